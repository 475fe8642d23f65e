"""Keep studies on disk between visits, each under the secret id that its browser holds.

Cookies ignore ports, so two running copies of the app get the same id. Therefore no file is ever
written twice: a save makes a new one, and then removes the one that it went on from. Copies that
part ways leave a file each, with no need for a lock.
"""

import hashlib
import json
import os
import re
import secrets
import time
import zipfile
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_data_path

from vlmcapp.base import limits
from vlmcapp.base.errors import InputError
from vlmcapp.base.writing import DRAFT, write
from vlmcapp.readers.archives import DAMAGE
from vlmcapp.study import file
from vlmcapp.study.study import Study

_ID = re.compile(r"[\w-]{43}", re.ASCII)
# Earlier releases named a file by its owner alone.
_NAME = re.compile(
    r"(?P<owner>[0-9a-f]{64})"
    r"(\.(?P<port>\d+)-(?P<written>\d+)-[0-9a-f]{8}|(?P<unopened>\.unopened-\d+))?\.vlmc"
)
_DRAFT_SECONDS = 3600  # An older draft was left by a process that was killed.


@dataclass(frozen=True)
class Kept:
    """A kept study is a file, with the port of the copy that wrote it and the time, in seconds."""

    path: Path
    port: int | None
    written: float

    def belongs_to(self, id: str) -> bool:
        return self.path.name.startswith(_hash_id(id))

    def corpora(self) -> list[str]:
        """Read the names of its corpora, without the rest of the study. There are none if the file
        will not open."""
        with suppress(*DAMAGE, LookupError, TypeError), zipfile.ZipFile(self.path) as archive:
            return [str(each["name"]) for each in json.loads(archive.read("study.json"))["corpora"]]
        return []


def new_id() -> str:
    return secrets.token_urlsafe(32)


def is_id(text: object) -> bool:
    return isinstance(text, str) and bool(_ID.fullmatch(text))


def folder() -> Path:
    return Path(os.environ.get("VLMCAPP_STUDY_DIR") or user_data_path("vlmcapp") / "studies")


def _hash_id(id: str) -> str:
    """Files are named by a hash, so that a listing of the folder gives away no id."""
    return hashlib.sha256(id.encode()).hexdigest()


def _list_files(id: str | None = None) -> list[tuple[Path, os.stat_result]]:
    """List only what this module writes, in case the folder has other uses."""
    files = []
    for path in folder().glob(f"{_hash_id(id)}.*" if id else "*"):
        if _NAME.fullmatch(path.name) or DRAFT.fullmatch(path.name):
            with suppress(OSError):
                files.append((path, path.stat()))
    return files


def _has_expired(path: Path, status: os.stat_result) -> bool:
    """Keeping no new study is no order to delete those that were kept before."""
    life = _DRAFT_SECONDS if DRAFT.fullmatch(path.name) else 86_400 * limits.KEEP_DAYS.value
    return 0 < life < time.time() - status.st_mtime


def kept(id: str | None) -> list[Kept]:
    """Return the studies of one id or, with None, of everyone. The newest is first."""
    copies = []
    for path, status in _list_files(id):
        name = _NAME.fullmatch(path.name)
        if not name or name["unopened"] or _has_expired(path, status):
            continue
        if name["port"]:
            copies.append(Kept(path, int(name["port"]), int(name["written"]) / 1e9))
        else:
            copies.append(Kept(path, None, status.st_mtime))
    return sorted(copies, key=lambda each: each.written, reverse=True)


def resume(id: str, port: int = 0) -> tuple[Study, Path | None]:
    """Return the study last kept from this port or else the newest, with its file; or else a new
    study."""
    while copies := kept(id):
        path = next((each for each in copies if each.port == port), copies[0]).path
        try:
            study = file.load(path)
        except InputError as problem:
            if path.exists():  # If not, another copy has just gone on from it.
                raise _set_aside(id, path, problem) from None
        else:
            renew(id)
            return study, path
    return Study(), None


def _set_aside(id: str, path: Path, problem: InputError) -> InputError:
    """A file that will not open is kept, under a name that is not tried again."""
    with suppress(OSError):
        os.utime(path)
        path.rename(path.with_name(f"{_hash_id(id)}.unopened-{time.time_ns()}{file.EXTENSION}"))
    reason = str(problem).replace(path.name, "Its file")
    return InputError(
        "Your kept study could not be opened, and was set aside in the folder of kept "
        f"studies. {reason}"
    )


def load(id: str) -> Study | None:
    study, path = resume(id)
    return study if path else None


def renew(id: str) -> None:
    for each in kept(id):
        with suppress(OSError):
            os.utime(each.path)


def save(id: str, study: Study, replacing: Path | None = None, port: int = 0) -> Path | None:
    """Save a study and return its new file, if studies are kept. When the store is full, the new
    study is refused: nobody's is pushed out."""
    if not limits.KEEP_DAYS.value:
        return None
    content = file.to_bytes(study)
    others = sum(status.st_size for path, status in _list_files() if path != replacing)
    full = "The store of studies is full ({limit} MB)"
    limits.STORE_MB.check((others + len(content)) / 10**6, full, "erase some")
    with suppress(OSError):  # Writing reports it.
        folder().mkdir(0o700, parents=True, exist_ok=True)
    path = (
        folder() / f"{_hash_id(id)}.{port}-{time.time_ns()}-{secrets.token_hex(4)}{file.EXTENSION}"
    )
    write(path, content, private=True)
    if replacing:
        with suppress(OSError):  # It is then listed as another study.
            replacing.unlink()
    return path


def erase(id: str, sparing: Collection[Path] = ()) -> None:
    """Erase an id's files, with any that were set aside."""
    for path, _ in _list_files(id):
        if path not in sparing:
            erase_file(path)


def erase_file(path: Path) -> None:
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"The kept study could not be erased ({error.strerror}); ask whoever runs the server."
        ) from None


def erase_expired() -> None:
    for path, status in _list_files():
        if _has_expired(path, status):
            with suppress(OSError):
                path.unlink()
