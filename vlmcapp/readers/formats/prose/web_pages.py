"""HTML becomes paragraphs and headings, without what only surrounds the text."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.formats.prose import paragraphs
from vlmcapp.readers.formats.prose.paragraphs import HEADING, LINK_END, LINK_START, PARAGRAPH

if TYPE_CHECKING:
    from selectolax.lexbor import LexborNode

_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BLOCKS = {
    *("p", "div", "section", "article", "main", "header", "blockquote", "pre", "hr", "body"),
    *("ul", "ol", "li", "dl", "dt", "dd", "table", "tr", "td", "th", "caption", "center"),
    *("address", "details", "summary", "figure", "form", "fieldset", "legend"),
}
_UNSEEN = {
    *("title", "script", "style", "template", "noscript", "noframes", "noembed", "iframe"),
    *("svg", "math", "rt", "rp"),
}
_ASIDES = {"nav", "aside", "footer", "figcaption", "button", "select", "textarea"}
# Marks in an id, a class or a role, as Word, EPUB, Project Gutenberg and Wikipedia write them.
_ASIDE_MARK = re.compile(
    r"(doc-)?((foot|end|rear)notes?(-ref)?|noteref|toc|pagebreak)(-[0-9]+)?|navigation|pagenum"
    r"|pg-boilerplate|mw-editsection|references?|navbox|infobox"
)
_DECLARED = re.compile(
    rb"(?i)<(?:\?xml\s[^<>]*?encoding|meta\s[^<>]*?charset)\s*=\s*[\"']?\s*([\w:.-]+)"
)
_DECLARED_WITHIN = 10_000  # Bytes.
_TO_A_PLACE = re.compile(r"#.")
_TO_A_PAGE = re.compile(r"[^:]+$")

_TAG = re.compile(r"<(/?)([A-Za-z][\w:-]*+)[^<>]*+>")
_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "wbr"}
_NEVER_NESTED = {*_VOID, "a", "p", "li", "dt", "dd", "tr", "td", "th", "option", "rt", "rp"}
_REOPENED = {"b", "big", "code", "em", "font", "i", "s", "small", "strike", "strong", "tt", "u"}
_USUAL_FORMATTING = 3  # Pieces that are open at once.
_COST_OF_REOPENING, _MOST_COST = 1000, 2 * 10**8  # In looks at an open element: a few seconds.


def decode_page(name: str, data: bytes, choices: Choices) -> str:
    """Decode a page.

    Browsers take a page that says Latin-1 to be Windows-1252, and so does this.
    """
    declaration = _DECLARED.search(data, 0, _DECLARED_WITHIN)
    declared = declaration[1].decode().lower() if declaration else None
    if declared in ("iso-8859-1", "latin1", "latin-1"):
        declared = "cp1252"
    return choices.text(name, data, None if _is_unicode(data, declared) else declared)


def _is_unicode(data: bytes, declared: str | None) -> bool:
    """Tell whether a page is in Unicode after all.

    A page that was saved again keeps a declaration that is no longer true.
    """
    try:
        data.decode("utf-8")
    except UnicodeError:
        return declared is None or declared.startswith("utf")
    return True


def running_text(
    name: str, pages: Sequence[str], notices: list[str], contents: Collection[int] = ()
) -> str:
    """Return the pages' text.

    ``contents`` has the places of the pages that a book says hold its table of contents.
    """
    from selectolax.lexbor import LexborHTMLParser

    pages = [_TAG.sub(_close_empty_tag, page) for page in pages]
    _require_shallow(name, pages)
    inward = _TO_A_PAGE if len(pages) > 1 else _TO_A_PLACE
    asides: list[str] = []
    roots = (LexborHTMLParser(page).root for page in pages)
    marked = ["".join(_pieces(root, inward, asides)) for root in roots]
    if words := len(" ".join(asides).split()):
        notices.append(
            Note(
                f"{name}: menus, notes, captions and the like were left out "
                f"({counted(words, 'word')})",
                code="page-extras-left-out",
            )
        )
    return paragraphs.lay_out(name, marked, notices, contents)


def _close_empty_tag(tag: re.Match[str]) -> str:
    """Give an empty element its closing tag.

    XHTML's ``<title/>`` is empty. As HTML it would take in the rest of the page.
    """
    is_empty = tag[0].endswith(('"/>', "'/>", " />", f"<{tag[2]}/>"))
    return f"{tag[0][:-2]}></{tag[2]}>" if is_empty and tag[2].lower() not in _VOID else tag[0]


def _require_shallow(name: str, pages: Sequence[str]) -> None:
    """Refuse pages that nest too deep.

    At each tag, the standard has a parser look through the open elements, and open again each
    distinct piece of formatting that was cut off. So that work is estimated first.
    """
    cost = 0
    for page in pages:
        unclosed: defaultdict[str, list[str]] = defaultdict(list)
        formatting: Counter[str] = Counter()
        depth = 0
        for tag in _TAG.finditer(page):
            element, is_end = tag[2].lower(), bool(tag[1])
            if not is_end and element not in _NEVER_NESTED:
                depth += 1
                unclosed[element].append(tag[0])
                if element in _REOPENED:
                    formatting[tag[0]] += 1
            elif is_end and unclosed[element]:
                depth -= 1
                start = unclosed[element].pop()
                formatting[start] -= 1
                if formatting[start] <= 0:
                    del formatting[start]
            cost += depth + _COST_OF_REOPENING * max(len(formatting) - _USUAL_FORMATTING, 0)
            if cost > _MOST_COST:
                raise InputError(
                    f"{name} leaves too many tags unclosed to be read",
                    Remedy("open it in a browser, and save its text as plain text"),
                )


def _pieces(root: "LexborNode | None", inward: re.Pattern[str], asides: list[str]) -> Iterator[str]:
    """Yield the text in order, with marks at its breaks.

    Unclosed tags nest too deep for recursion.
    """
    waiting: list[tuple[LexborNode | str, bool]] = [(root or "", False)]
    while waiting:
        node, preformatted = waiting.pop()
        if isinstance(node, str):
            yield node
        elif node.is_text_node:
            text = paragraphs.strip_marks(node.text_content or "")
            yield text if preformatted else text.replace("\n", " ")
        elif node.is_element_node and (tag := node.tag) not in _UNSEEN:
            attributes = node.attributes
            if "hidden" in attributes:
                continue
            if tag in _HEADINGS or tag in _BLOCKS:
                yield HEADING if tag in _HEADINGS else PARAGRAPH
                waiting.append((PARAGRAPH, False))
            if tag not in ("html", "body") and (tag in _ASIDES or _marks_aside(attributes)):
                asides.append(node.text(separator=" "))
                continue
            if tag == "br":
                yield "\n"
            elif tag == "a" and inward.match(attributes.get("href") or ""):
                yield LINK_START
                waiting.append((LINK_END, False))
            inside = preformatted or tag == "pre"
            waiting += [(child, inside) for child in reversed([*node.iter(include_text=True)])]


def _marks_aside(attributes: dict[str, str | None]) -> bool:
    marks = filter(None, map(attributes.get, ("class", "id", "role", "epub:type")))
    return any(map(_ASIDE_MARK.fullmatch, " ".join(marks).split()))
