"""The text of a Word file is read in one pass over its XML.

The libraries for this build the whole document in memory, at several seconds a megabyte, and pass
over text in elements that they do not know. Here all text counts unless it is known not to.
"""

import posixpath
import re
import zipfile
from collections import Counter
from xml.etree import ElementTree

from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted, listed
from vlmcapp.readers.formats.prose.paragraphs import HEADING, LINK_END, LINK_START, PARAGRAPH

_SIGNS = {"br": "\n", "cr": "\n", "tab": " ", "ptab": " ", "noBreakHyphen": "-"}
# Tracked deletions, ruby, and what an alternative's Fallback holds again.
_UNSEEN = {"del", "moveFrom", "rt", "Choice", "tabs", "pPrChange"}
_UNREAD = {
    "footnoteReference": "footnote",
    "endnoteReference": "endnote",
    "oMath": "equation",
    "sym": "symbol-font character",
    "OLEObject": "embedded object",
    "altChunk": "embedded document",
}
_HEADING_STYLE = re.compile(r"(?i)heading ?[1-9]|title|subtitle")
_ASIDE_STYLE = re.compile(r"(?i)toc ?([1-9]|heading)|caption|table of figures")


def parts(archive: zipfile.ZipFile) -> list[str]:
    """Return the paths of the document, and of its styles if it has any."""
    names, main = set(archive.namelist()), "word/document.xml"
    if main not in names:  # Word on the web writes document2.xml.
        main = min(name for name in names if re.fullmatch(r"word/document[0-9]+\.xml", name))
    styles = posixpath.join(posixpath.dirname(main), "styles.xml")
    return [main, styles] if styles in names else [main]


def marked_text(name: str, notices: list[str], document: bytes, styles: bytes = b"") -> str:
    """Return the text with the marks of ``paragraphs``, and with tracked changes accepted."""
    body = _Body(_style_names(styles) if styles else {})
    parser = ElementTree.XMLParser(target=body)
    parser.feed(document)
    parser.close()
    if words := len("".join(body.asides).split()):
        body.unread["word"] = words
    if body.unread:
        amounts = (
            counted(count, noun) + (" of captions and contents" if noun == "word" else "")
            for noun, count in body.unread.items()
        )
        notices.append(
            Note(
                f"{name}: notes, captions and the like were left out ({listed(amounts)})",
                code="document-extras-left-out",
            )
        )
    return "".join(body.pieces)


def _style_names(styles: bytes) -> dict[str, str]:
    """Map each style's id to its name.

    A style's id is in the language of the writer's Word, while its name is in English.
    """
    return {
        _attribute(style.attrib, "styleId"): _attribute(name.attrib, "val")
        for style in ElementTree.fromstring(styles).iterfind("{*}style")
        for name in style.iterfind("{*}name")
    }


def _attribute(attributes: dict[str, str], name: str) -> str:
    return next((value for key, value in attributes.items() if key.endswith(f"}}{name}")), "")


class _Paragraph:
    def __init__(self) -> None:
        self.style = ""
        self.pieces: list[str] = []
        self.boxes: list[str] = []  # The paragraphs of its text boxes, which follow it.
        self.runs_on = False  # Its end is a tracked deletion.


class _Body:
    """Collects what an XML parser tells of each element."""

    def __init__(self, style_names: dict[str, str]):
        self.pieces: list[str] = []
        self.asides: list[str] = []
        self.unread: Counter[str] = Counter()
        self._style_names = style_names
        self._path: list[str] = []
        self._skipped = 0  # How deep inside an element that is not read.
        self._open: list[_Paragraph] = []
        self._runs_on = False

    def doctype(self, *_: object) -> None:
        raise ValueError("Word declares no entities, which could unfold to any size.")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        element = tag.rpartition("}")[2]
        if self._skipped or element in _UNSEEN or element in _UNREAD:
            if not self._skipped and element in _UNREAD:
                self.unread[_UNREAD[element]] += 1
            if element == "del" and self._open and self._path[-2:] == ["pPr", "rPr"]:
                self._open[-1].runs_on = True
            self._skipped += 1
            return
        self._path.append(element)
        if element == "p":
            self._open.append(_Paragraph())
        elif self._open and element == "pStyle":
            style = _attribute(attributes, "val")
            self._open[-1].style = self._style_names.get(style, style)
        elif self._open and element in _SIGNS:
            self._open[-1].pieces.append(_SIGNS[element])
        elif self._open and element == "hyperlink" and _attribute(attributes, "anchor"):
            self._open[-1].pieces.append(LINK_START)

    def data(self, text: str) -> None:
        if self._open and not self._skipped and self._path[-1] == "t":
            self._open[-1].pieces.append(text)

    def end(self, _: str) -> None:
        if self._skipped:
            self._skipped -= 1
            return
        element = self._path.pop()
        if element == "hyperlink" and self._open:
            self._open[-1].pieces.append(LINK_END)
        elif element == "p":
            self._close(self._open.pop())

    def _close(self, paragraph: _Paragraph) -> None:
        text = "".join(paragraph.pieces)
        if _ASIDE_STYLE.fullmatch(paragraph.style):
            self.asides += [text, " "]
            return
        mark = HEADING if _HEADING_STYLE.fullmatch(paragraph.style) else PARAGRAPH
        into = self._open[0].boxes if self._open else self.pieces
        into += ["" if self._runs_on and mark == PARAGRAPH else mark, text, *paragraph.boxes]
        self._runs_on = paragraph.runs_on and mark == PARAGRAPH and bool(text)
