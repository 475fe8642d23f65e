"""Write a file so that an interruption leaves its earlier copy whole."""

import os
import re
import secrets
from os import PathLike
from pathlib import Path

from vlmcapp.base.errors import InputError

DRAFT = re.compile(r"\.vlmcapp-[0-9a-f]{16}\.part")


def write(path: str | PathLike[str], content: bytes, private: bool = False) -> None:
    """Write a draft beside the target, then rename it. A ``private`` file is its owner's alone."""
    target = Path(path).resolve()
    draft = target.parent / f".vlmcapp-{secrets.token_hex(8)}.part"
    try:
        if target.exists() and not target.is_file():  # A device or a pipe cannot be replaced.
            Path(path).write_bytes(content)
            return
        try:
            draft.touch(0o600 if private else 0o666, exist_ok=False)
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}); choose another place."
        ) from None
