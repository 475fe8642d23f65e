"""Writing a file so that an interruption leaves its earlier copy whole."""

import os
import secrets
from os import PathLike
from pathlib import Path

from vlmcapp.errors import InputError


def write(path: str | PathLike[str], content: bytes) -> None:
    target = Path(path).resolve()
    draft = target.parent / f".{secrets.token_hex(8)}.part"
    try:
        if target.exists() and not target.is_file():  # A device or a pipe cannot be replaced.
            Path(path).write_bytes(content)
            return
        try:
            with draft.open("xb") as file:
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
