"""Zip and gzip files, opened in memory."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from pathlib import PurePosixPath

from vlmcapp.errors import InputError
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.decoding import composed
from vlmcapp.words import listed

MOST_UNPACKED = 500 * 10**6  # Bytes.
_MOST_MEMBERS = 100_000
DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    OSError,
    EOFError,
    RuntimeError,
    ValueError,
)
_SYSTEM_FILE = re.compile(r"(?i)__MACOSX|\.[^./].*|~\$.*|thumbs\.db|desktop\.ini")
_ABOUT = re.compile(r"(?i)(readme|leia-?me|licen[cs]e|copying|changelog)([._-].*)?|.*\.eaf\.[0-9]+")
_UTF8_NAMES = 0x800


def unpack(name: str, data: bytes, choices: Choices) -> list[File]:
    """The files in an archive, or the file itself if it is none."""
    suffix = PurePosixPath(name).suffix.lower()
    if data.startswith(b"\x1f\x8b"):
        return [(name[:-3] if suffix == ".gz" else name, _gunzip(name, data))]
    if suffix != ".zip":
        return [(name, data)]
    with open_zip(name, data) as archive:
        members = {_name(info): info for info in archive.infolist() if not info.is_dir()}
        wanted = [(f"{name}/{path}", members[path]) for path in data_files(list(members), choices)]
        if not wanted:
            raise InputError(f"{name} holds no data files; check what was zipped.")
        return choices.each(wanted, lambda path, info: _member(archive, path, info))


def data_files(paths: list[str], choices: Choices) -> list[str]:
    """Of the paths in an archive or folder, those that are not hidden or about the data."""
    shown = [p for p in paths if not any(map(_SYSTEM_FILE.fullmatch, re.split(r"[/\\]", p)))]
    if about := {path for path in shown if _ABOUT.fullmatch(PurePosixPath(path).name)}:
        choices.notices.append(f"Left out as notes or backups: {listed(sorted(about), 3)}.")
    return sorted(
        set(shown) - about, key=lambda path: re.sub(r"\d+", lambda n: n[0].zfill(20), path)
    )


def open_zip(name: str, data: bytes) -> zipfile.ZipFile:
    """A zip file that is safe to unpack: ``zipfile`` never reads past a member's stated size."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except DAMAGE:
        raise InputError(f"{name} is damaged or cut short; save or copy it again.") from None
    members = archive.infolist()
    if sum(info.file_size for info in members) > MOST_UNPACKED or len(members) > _MOST_MEMBERS:
        raise _too_large(name)
    return archive


def _member(archive: zipfile.ZipFile, path: str, info: zipfile.ZipInfo) -> bytes:
    try:
        return archive.read(info)
    except DAMAGE:
        raise InputError(f"{path} is damaged or has a password; zip it again without.") from None


def _name(info: zipfile.ZipInfo) -> str:
    """macOS writes names in UTF-8 without saying so."""
    try:
        said = info.flag_bits & _UTF8_NAMES
        return composed(info.filename if said else info.filename.encode("cp437").decode())
    except UnicodeError:
        return info.filename


def _gunzip(name: str, data: bytes) -> bytes:
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MOST_UNPACKED + 1)
    except DAMAGE:
        raise InputError(f"{name} is damaged or cut short; compress it again.") from None
    if len(content) > MOST_UNPACKED:
        raise _too_large(name)
    return content


def _too_large(name: str) -> InputError:
    return InputError(
        f"{name} unpacks to over {MOST_UNPACKED // 10**6} MB or {_MOST_MEMBERS:,} files; "
        "leave out recordings and whatever else is not data."
    )
