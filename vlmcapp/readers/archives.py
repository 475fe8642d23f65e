"""Archives and compressed files are opened in memory."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from pathlib import PurePath, PurePosixPath

from vlmcapp.base import limits
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.decoding import composed

_MOST_MEMBERS = 100_000
DAMAGE = (
    zipfile.BadZipFile,
    tarfile.TarError,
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
_COMPRESSED: dict[bytes, Callable[[io.BytesIO], io.BufferedIOBase]] = {  # By their first bytes.
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY&SY": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_Member = tuple[str, Callable[[], bytes]]  # Its path, and how to get its content.


def unpack_all(files: Sequence[File], choices: Choices) -> list[File]:
    """Return the files with every archive unpacked.

    The limit on size is for all the files together.
    """
    total = 0

    def unpack(name: str, data: bytes) -> list[File]:
        nonlocal total
        members = _unpack(name, data, total, choices)
        total += sum(len(content) for _, content in members)
        if name in choices.paths:
            folder = PurePosixPath(choices.paths[name]).parent
            typed_folder = name.removesuffix(PurePath(name).name)
            for inner, _ in members:
                choices.paths[inner] = str(folder / inner.removeprefix(typed_folder))
        return members

    return [file for _, members in choices.each(files, unpack) for file in members]


def _unpack(name: str, data: bytes, before: int, choices: Choices) -> list[File]:
    """Return the files in an archive, or the file itself if it is none."""
    plain_name, data = _decompress(name, data, before)
    if _is_tar(data):
        members = _tar_members(name, data, before, choices)
    elif PurePosixPath(plain_name).suffix.lower() == ".zip":
        archive = open_zip(name, data, before)
        infos = [info for info in archive.infolist() if not info.is_dir()]
        members = [(_name(info), partial(archive.read, info)) for info in infos]
    else:
        return [(plain_name, data)]
    apart = _name_apart(name, members, choices)
    wanted = [(f"{name}/{path}", apart[path]) for path in data_files(list(apart), choices)]
    if not wanted:
        raise InputError(f"{name} holds no data files", Remedy("check what was zipped"))

    def member(path: str, read: Callable[[], bytes]) -> File:
        nonlocal before
        try:
            packed = read()
        except DAMAGE:
            raise InputError(
                f"{path} is damaged or has a password", Remedy("zip it again without")
            ) from None
        plain_path, content = _decompress(path, packed, before)
        if _is_tar(content):
            raise InputError(f"{path} is an archive inside an archive", Remedy("unpack it first"))
        require_room(name, before + len(content))
        before += len(content)
        return plain_path, content

    return [file for _, file in choices.each(wanted, member)]


def _name_apart(
    name: str, members: Sequence[_Member], choices: Choices
) -> dict[str, Callable[[], bytes]]:
    """Give each member its own name.

    An archive can hold one path twice. The number goes before the extensions, which tell the
    format.
    """
    uses = Counter(path for path, _ in members)
    if repeated := [path for path, count in uses.items() if count > 1]:
        choices.notices.append(
            Note(
                f"{name} holds more than one file called {listed(repeated, 3)}. All were kept, "
                "and the later ones are numbered",
                Remedy("if one replaces another, pack the files again"),
                code="repeated-file-names",
            )
        )
    apart: dict[str, Callable[[], bytes]] = {}
    last: Counter[str] = Counter()
    for path, read in members:
        extensions = "".join(PurePosixPath(path).suffixes)
        new = path
        while new in apart or (new != path and new in uses):
            last[path] += 1
            new = f"{path.removesuffix(extensions)} ({last[path] + 1}){extensions}"
        apart[new] = read
    return apart


def data_files(paths: list[str], choices: Choices) -> list[str]:
    """Return the paths of an archive or folder that are neither hidden nor about the data."""
    shown = [p for p in paths if not any(map(_SYSTEM_FILE.fullmatch, re.split(r"[/\\]", p)))]
    if about := {path for path in shown if _ABOUT.fullmatch(PurePosixPath(path).name)}:
        choices.notices.append(
            Note(
                f"Left out as notes or backups: {listed(sorted(about), 3)}", code="backups-left-out"
            )
        )
    return sorted(
        set(shown) - about, key=lambda path: re.sub(r"\d+", lambda n: n[0].zfill(20), path)
    )


def open_zip(name: str, data: bytes, before: int = 0) -> zipfile.ZipFile:
    """Open a zip file that is safe to unpack: ``zipfile`` never reads past a member's stated
    size."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except DAMAGE:
        raise InputError(
            f"{name} is damaged or cut short", Remedy("save or copy it again")
        ) from None
    _require_fit(name, [info.file_size for info in archive.infolist()], before)
    return archive


def _require_fit(name: str, sizes: Sequence[int], before: int) -> None:
    require_room(name, before + sum(sizes))
    if len(sizes) > _MOST_MEMBERS:
        raise InputError(
            f"{name} holds over {_MOST_MEMBERS:,} files", Remedy("join them into fewer")
        )


def _is_tar(data: bytes) -> bool:
    return data.startswith((b"ustar\x00", b"ustar  \x00"), 257)


def _tar_members(name: str, data: bytes, before: int, choices: Choices) -> list[_Member]:
    damaged = InputError(f"{name} is damaged or cut short", Remedy("save or copy it again"))
    try:
        archive = tarfile.TarFile(fileobj=io.BytesIO(data), encoding="utf-8", errors="replace")
        infos = list(islice(archive, _MOST_MEMBERS + 1))
    except DAMAGE:
        raise damaged from None
    _require_fit(name, [info.size for info in infos], before)
    if not data.startswith(bytes(512), archive.offset):  # tarfile takes any fault for the end.
        raise damaged
    if links := [info.name for info in infos if info.issym() or info.islnk()]:
        choices.notices.append(
            Note(
                f"Left out for being links, and not files: {listed(links, 3)}",
                code="links-left-out",
            )
        )

    def read(info: tarfile.TarInfo) -> bytes:
        stream = archive.extractfile(info)
        assert stream is not None
        return stream.read()

    files = (info for info in infos if info.isfile())
    return [(composed(info.name.removeprefix("./")), partial(read, info)) for info in files]


def _name(info: zipfile.ZipInfo) -> str:
    """Return a member's name. macOS writes names in UTF-8 without saying so."""
    try:
        said = info.flag_bits & _UTF8_NAMES
        return composed(info.filename if said else info.filename.encode("cp437").decode())
    except UnicodeError:
        return info.filename


def _decompress(name: str, data: bytes, before: int) -> File:
    """Decompress a single file.

    Such a file does not state its size reliably, so it is measured first, piece by piece.
    """
    opener = next((each for mark, each in _COMPRESSED.items() if re.match(mark, data)), None)
    if opener is None:
        return name, data
    try:
        with opener(io.BytesIO(data)) as stream:
            while stream.read(1 << 22) and stream.tell() <= limits.UNPACKED_MB.value * 10**6:
                pass
            size = stream.tell()
    except DAMAGE:
        raise InputError(f"{name} is damaged or cut short", Remedy("compress it again")) from None
    require_room(name, before + size)
    with opener(io.BytesIO(data)) as stream:
        return re.sub(r"(?i)\.(gz|bz2|xz)$", "", name), stream.read(size)


def require_room(name: str, size: int) -> None:
    limits.UNPACKED_MB.check(
        size / 10**6,
        f"With {name}, the data come to more than {{limit}} MB unpacked",
        "leave out recordings and whatever else is not data",
    )
