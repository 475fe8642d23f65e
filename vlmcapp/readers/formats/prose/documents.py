"""The running text is taken out of Word files, e-books, web pages and subtitles.

It comes out as a plain-text book has it: paragraphs between blank lines, and headings after #.
"""

import html
import posixpath
import re
import warnings
import zipfile
from collections.abc import Sequence
from pathlib import PurePosixPath
from urllib.parse import unquote
from xml.etree import ElementTree

from vlmcapp.base import limits
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed
from vlmcapp.readers.archives import DAMAGE, open_zip
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.decoding import opening
from vlmcapp.readers.formats.prose import paragraphs, web_pages, word_files

_EXTENSIONS = {
    "word": (".docx", ".docm"),
    "e-book": (".epub",),
    "page": (".html", ".htm", ".xhtml"),
    "subtitles": (".srt", ".vtt", ".ass", ".ssa"),
}
_OPENINGS = {
    "page": re.compile(r"(?is)\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*+<(!doctype html|html\b)"),
    "subtitles": re.compile(
        r"\s*(WEBVTT\b|\[Script Info\]|([0-9]+\s+)?[0-9]+:[0-9:,.]+ *--> *[0-9]"
        r"|\{[0-9]+\}\{[0-9]+\})"
    ),
}
_DAMAGE = (*DAMAGE, LookupError, ElementTree.ParseError)
_SMALLER = "save it as plain text, or in parts"
# The library takes any number that ends a cue for that of the next. One that follows text or the
# times, and that no times follow, is spoken.
_SPOKEN_NUMBER = re.compile(r"(?m)(?<=[^\n]\n)( *[0-9]+) *$(?!\n.*-->)")
_UNSPOKEN = re.compile(r"\[[^\[\]]*\]|\([^()]*\)|[♪♫]+|^-? ?[A-Z][A-Z .0-9]+:(?!\S)", re.MULTILINE)


def kind(name: str, head: str) -> str | None:
    """Return the kind of document, by the file's extension or, failing that, its opening."""
    suffix = PurePosixPath(name).suffix.lower()
    by_name = (kind for kind, suffixes in _EXTENSIONS.items() if suffix in suffixes)
    by_opening = (kind for kind, pattern in _OPENINGS.items() if pattern.match(head))
    return next(by_name, None) or next(by_opening, None)


def text(name: str, data: bytes, choices: Choices) -> str:
    sort = kind(name, opening(data))
    if sort == "word":
        running = _word(name, data, choices)
    elif sort == "e-book":
        running = _e_book(name, data, choices)
    else:
        _require_size(name, len(data))
        _require_few_tags(name, [data])
        if sort == "subtitles":
            running = _subtitles(name, choices.text(name, data), choices)
        else:
            page = web_pages.decode_page(name, data, choices)
            running = web_pages.running_text(name, [page], choices.notices)
    problem = f"{name} has more than {{limit}} characters of text"
    limits.DOCUMENT_CHARACTERS.check(len(running), problem, _SMALLER)
    return running


def _require_size(name: str, size: int) -> None:
    problem = f"The text and markup of {name} come to more than {{limit}} MB"
    limits.DOCUMENT_MB.check(size / 10**6, problem, _SMALLER)


def _require_few_tags(name: str, parts: Sequence[bytes]) -> None:
    tags = sum(part.count(b"<") for part in parts)
    limits.DOCUMENT_TAGS.check(tags, f"{name} has more than {{limit}} tags of markup", _SMALLER)


def _unpack_members(name: str, archive: zipfile.ZipFile, paths: Sequence[str]) -> list[bytes]:
    """Unpack the members at these paths. Pictures and fonts stay packed, and do not count."""
    _require_size(name, sum(archive.getinfo(path).file_size for path in paths))
    parts = list(map(archive.read, paths))
    _require_few_tags(name, parts)
    return parts


def _word(name: str, data: bytes, choices: Choices) -> str:
    damaged = InputError(
        f"{name} is damaged, has a password, or is no Word file",
        Remedy("save it again as .docx or as plain text"),
    )
    if not data.startswith(b"PK"):
        raise damaged
    with open_zip(name, data) as archive:
        try:
            parts = _unpack_members(name, archive, word_files.parts(archive))
            marked = word_files.marked_text(name, choices.notices, *parts)
        except InputError:
            raise
        except _DAMAGE:
            raise damaged from None
    return paragraphs.lay_out(name, [marked], choices.notices)


def _e_book(name: str, data: bytes, choices: Choices) -> str:
    with open_zip(name, data) as archive:
        try:
            paths, contents = _reading_order(name, archive)
            parts = _unpack_members(name, archive, paths)
            locked = _encrypted_paths(name, archive)
        except InputError:
            raise
        except _DAMAGE:
            raise InputError(
                f"{name} is damaged, or is no EPUB book", Remedy("save its text as plain text")
            ) from None
    if locked.intersection(paths):
        raise InputError(f"{name} is locked against copying", Remedy("use a copy without DRM"))
    pages = [
        web_pages.decode_page(f"{name}/{path}", part, choices)
        for path, part in zip(paths, parts, strict=True)
    ]
    places = {place for place, path in enumerate(paths) if path in contents}
    return web_pages.running_text(name, pages, choices.notices, places)


def _listing(name: str, archive: zipfile.ZipFile, path: str) -> ElementTree.Element:
    return ElementTree.fromstring(_unpack_members(name, archive, [path])[0])


def _reading_order(name: str, archive: zipfile.ZipFile) -> tuple[list[str], set[str]]:
    """Return the pages in the book's spine, without those that it marks as asides; and those that
    it names as its table of contents."""
    container = _listing(name, archive, "META-INF/container.xml")
    root = container.findall(".//{*}rootfile")[0].attrib["full-path"]
    package = _listing(name, archive, root)

    def path(item: ElementTree.Element) -> str:
        link = unquote(item.get("href", "").partition("#")[0])
        return posixpath.normpath(posixpath.join(posixpath.dirname(root), link))

    items = {item.attrib["id"]: item for item in package.findall(".//{*}manifest/{*}item")}
    spine = [ref for ref in package.findall(".//{*}itemref") if ref.get("linear") != "no"]
    contents = [item for item in items.values() if "nav" in item.get("properties", "").split()]
    contents += package.findall(".//{*}guide/{*}reference[@type='toc']")
    pages = dict.fromkeys(path(items[ref.attrib["idref"]]) for ref in spine)
    return list(pages), set(map(path, contents))


def _encrypted_paths(name: str, archive: zipfile.ZipFile) -> set[str]:
    if "META-INF/encryption.xml" not in archive.namelist():
        return set()
    listing = _listing(name, archive, "META-INF/encryption.xml")
    return {unquote(each.get("URI", "")) for each in listing.findall(".//{*}CipherReference")}


def _subtitles(name: str, content: str, choices: Choices) -> str:
    """Return the spoken lines in order of time. A sentence can run on from one cue to the next."""
    import pysubs2

    content = content.replace("\xa0", " ")
    rolling = re.search(r"<[0-9:.]+>", content) is not None  # Automatic captions repeat lines.
    if content.lstrip().startswith("WEBVTT"):  # The library would take notes and names for text.
        cues = re.findall(r"^.*-->.*(?:\n(?!.*-->).+)*", content, re.MULTILINE)
        content = re.sub(r"<[0-9:.]+>", "", "\n\n".join(["WEBVTT", *cues]))
    if "-->" in content:
        content = _SPOKEN_NUMBER.sub(r"\1{}", re.sub(r"(?m)^[ \t]+$(?=\n *[0-9]+ *$)", "", content))
    try:
        with warnings.catch_warnings(action="ignore"):
            events = pysubs2.SSAFile.from_string(content, fps=25)
    except Exception:  # Each of the library's formats fails in a way of its own.
        raise InputError(
            f"{name} is damaged, or holds no subtitles",
            Remedy("save it again as .srt or as plain text"),
        ) from None
    spoken: list[str] = []
    unspoken: list[str] = []
    for event in sorted(events.get_text_events(), key=lambda event: event.start):
        cue = html.unescape(event.plaintext)
        unspoken += _UNSPOKEN.findall(cue)
        for line in _UNSPOKEN.sub("", cue).split("\n"):
            said = " ".join(line.split()).lstrip("-–—> ")
            if said and not (rolling and spoken[-1:] == [said]):
                spoken.append(said)
    if unspoken:
        choices.notices.append(
            Note(
                f"{name}: left out as not spoken ({counted(len(unspoken), 'time')}): "
                f"{listed(dict.fromkeys(' '.join(each.split()) for each in unspoken), 4)}",
                code="unspoken-left-out",
            )
        )
    return re.sub(r"(?<![.!?…\"”»])\n", " ", "\n".join(spoken))
