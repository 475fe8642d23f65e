"""A document's text, with marks at its breaks and links, is laid out as a plain-text book."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted, shortened

PARAGRAPH, HEADING = "\0", "\0\1"
LINK_START, LINK_END = "\2", "\3"  # Around a link to another place in the document.
_MARK = re.compile("[\0-\3]")
_LINK = re.compile("\2([^\2\3]*)")
_CONTENTS = re.compile(r"(?i)\W*([íi]ndice|sum[áa]rio|contenidos?|(table of )?contents)\W*")
_LONGEST_HEADING, _LONGEST_ENTRY = 60, 100
_FEWEST_ENTRIES = 3
_MOST_BETWEEN = 2  # Cells between two links of a table of contents: a title and a page number.


def strip_marks(text: str) -> str:
    return _MARK.sub("", text)


def lay_out(
    name: str, pages: Sequence[str], notices: list[str], contents: Collection[int] = ()
) -> str:
    """Return paragraphs between blank lines and headings after #, without any table of contents."""
    kept: list[str] = []
    entries = 0
    for number, page in enumerate(pages):
        blocks = [block for block in page.split(PARAGRAPH) if strip_marks(block).strip()]
        is_titled = blocks and _CONTENTS.fullmatch(strip_marks(blocks[0]))
        if len(pages) > 1 and (is_titled or number in contents) and all(map(_is_short, blocks)):
            entries += len(blocks)
            continue
        listing = {place for run in _runs_of_links(blocks) for place in run}
        entries += len(listing)
        kept += (_format_block(block) for place, block in enumerate(blocks) if place not in listing)
    if entries:
        notices.append(
            Note(
                f"{name}: a table of contents was left out ({counted(entries, 'line')})",
                code="contents-left-out",
            )
        )
    return "\n\n".join(kept)


def _format_block(block: str) -> str:
    text = strip_marks(block).strip()
    if _is_heading(block):
        return f"# {shortened(' '.join(text.split()), _LONGEST_HEADING)}"
    return "\n".join(" ".join(line.split()) for line in text.split("\n"))


def _is_heading(block: str) -> bool:
    return block.startswith(HEADING[-1])


def _is_short(block: str) -> bool:
    return all(len(line.strip()) <= _LONGEST_ENTRY for line in block.split("\n"))


def _is_entry(block: str) -> bool:
    """Tell whether a block is mostly links, or lines that each begin with the link of a chapter's
    number."""
    if LINK_START not in block:
        return False
    linked = "".join("".join(_LINK.findall(block)).split())
    lines = filter(None, map(str.strip, block.split("\n")))
    begins = all(re.match(rf"{LINK_START}\s*(\w+ \w|[IVXLC]+\b)", line) for line in lines)
    return 2 * len(linked) >= len("".join(strip_marks(block).split())) or (
        begins and _is_short(block)
    )


def _runs_of_links(blocks: Sequence[str]) -> Iterator[range]:
    runs: list[list[int]] = []
    for place in (place for place, block in enumerate(blocks) if _is_entry(block)):
        last = runs[-1][-1] if runs else None
        is_near = last is not None and place - last <= _MOST_BETWEEN + 1
        if last is not None and is_near and all(map(_is_short, blocks[last + 1 : place])):
            runs[-1].append(place)
        else:
            runs.append([place])
    for run in runs:
        # A chapter's heading may link back to the contents.
        run = [place for place in run if not _is_heading(blocks[place])]
        if len({link for place in run for link in _LINK.findall(blocks[place])}) < _FEWEST_ENTRIES:
            continue
        start, stop = run[0], run[-1] + 1
        step = min((b - a for a, b in pairwise(run)), default=1)
        for block in blocks[stop : stop + step - 1]:  # The rest of the last entry's row.
            if _is_heading(block) or not _is_short(block):
                break
            stop += 1
        if start and _CONTENTS.fullmatch(strip_marks(blocks[start - 1])):
            start -= 1
        yield range(start, stop)
