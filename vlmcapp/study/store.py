"""Studies kept on disk between visits, each under the secret id that its browser holds."""

import hashlib
import os
import re
import secrets
import time
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

from vlmcapp import limits
from vlmcapp.errors import InputError
from vlmcapp.study import file
from vlmcapp.study.study import Study
from vlmcapp.writing import DRAFT, write

_ID = re.compile(r"[\w-]{43}", re.ASCII)
_DRAFT_SECONDS = 3600  # An older draft was left by a process that was killed.


def new_id() -> str:
    return secrets.token_urlsafe(32)


def is_id(text: object) -> bool:
    return isinstance(text, str) and bool(_ID.fullmatch(text))


def folder() -> Path:
    return Path(os.environ.get("VLMCAPP_STUDY_DIR") or user_data_path("vlmcapp") / "studies")


def _path(id: str) -> Path:
    """Named by a hash, so that a listing of the folder gives away no id."""
    return folder() / (hashlib.sha256(id.encode()).hexdigest() + file.EXTENSION)


def _kept_files() -> list[tuple[Path, os.stat_result]]:
    """Only what this module writes, in case the folder has other uses."""
    found = []
    for path in folder().glob("*"):
        ours = re.fullmatch(r"[0-9a-f]{64}(\.unopened-\d+)?\.vlmc", path.name)
        with suppress(OSError):
            found += [(path, path.stat())] if ours or DRAFT.fullmatch(path.name) else []
    return found


def _has_expired(path: Path, status: os.stat_result) -> bool:
    life = _DRAFT_SECONDS if DRAFT.fullmatch(path.name) else 86_400 * limits.KEEP_DAYS.value
    return time.time() - status.st_mtime > life


def load(id: str) -> Study | None:
    """A file that will not open is set aside, so that the next save cannot overwrite it."""
    path = _path(id)
    try:
        if _has_expired(path, path.stat()):
            return None
    except OSError:
        return None
    renew(id)
    try:
        return file.load(path)
    except InputError as problem:
        aside = path.with_suffix(f".unopened-{time.time_ns()}{file.EXTENSION}")
        with suppress(OSError):
            path.rename(aside)
        reason = str(problem).replace(path.name, "Its file")
        raise InputError(
            "Your kept study could not be opened, and was set aside in the folder of kept "
            f"studies. {reason}"
        ) from None


def renew(id: str) -> None:
    with suppress(OSError):
        os.utime(_path(id))


def save(id: str, study: Study) -> None:
    """When the store is full, the new study is refused: nobody's is pushed out."""
    if not limits.KEEP_DAYS.value:
        return
    content, path = file.to_bytes(study), _path(id)
    others = sum(status.st_size for kept, status in _kept_files() if kept != path)
    full = "The store of studies is full ({limit} MB)"
    limits.STORE_MB.check((others + len(content)) / 10**6, full, "erase some")
    with suppress(OSError):  # Writing reports it.
        folder().mkdir(0o700, parents=True, exist_ok=True)
    write(path, content, private=True)


def erase(id: str) -> None:
    for path in folder().glob(f"{_path(id).stem}.*"):
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(
                f"The kept study could not be erased ({error.strerror}); ask whoever runs the "
                "server."
            ) from None


def erase_expired() -> None:
    for path, status in _kept_files():
        if _has_expired(path, status):
            with suppress(OSError):
                path.unlink()
