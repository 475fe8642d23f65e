"""Zip and gzip files, opened in memory."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import PurePosixPath

from vlmcapp import limits
from vlmcapp.errors import InputError
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.decoding import composed
from vlmcapp.words import listed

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


def unpack_all(files: Sequence[File], choices: Choices) -> list[File]:
    """The limit on size is for all the files together."""
    total = 0

    def unpack(name: str, data: bytes) -> list[File]:
        nonlocal total
        found = _unpack(name, data, total, choices)
        total += sum(len(content) for _, content in found)
        return found

    return [file for _, found in choices.each(files, unpack) for file in found]


def _unpack(name: str, data: bytes, before: int, choices: Choices) -> list[File]:
    """The files in an archive, or the file itself if it is none."""
    suffix = PurePosixPath(name).suffix.lower()
    if data.startswith(b"\x1f\x8b"):
        return [(name[:-3] if suffix == ".gz" else name, _gunzip(name, data, before))]
    if suffix != ".zip":
        return [(name, data)]
    with open_zip(name, data, before) as archive:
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


def open_zip(name: str, data: bytes, before: int = 0) -> zipfile.ZipFile:
    """A zip file that is safe to unpack: ``zipfile`` never reads past a member's stated size."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except DAMAGE:
        raise InputError(f"{name} is damaged or cut short; save or copy it again.") from None
    members = archive.infolist()
    require_room(name, before + sum(info.file_size for info in members))
    if len(members) > _MOST_MEMBERS:
        raise InputError(f"{name} holds over {_MOST_MEMBERS:,} files; join them into fewer.")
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


def _gunzip(name: str, data: bytes, before: int) -> bytes:
    """A gzip file does not state its size reliably, so it is measured first, piece by piece."""
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while stream.read(1 << 22) and stream.tell() <= limits.UNPACKED_MB.value * 10**6:
                pass
            size = stream.tell()
    except DAMAGE:
        raise InputError(f"{name} is damaged or cut short; compress it again.") from None
    require_room(name, before + size)
    return gzip.decompress(data)


def require_room(name: str, size: int) -> None:
    limits.UNPACKED_MB.check(
        size / 10**6,
        f"With {name}, the data come to more than {{limit}} MB unpacked",
        "leave out recordings and whatever else is not data",
    )
