"""This detects what a symbol and a sequence are in plain text."""

import re
from collections.abc import Sequence

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.readers.formats.table.contents import are_spaced_phones
from vlmcapp.readers.options import SPLITS

_SAMPLE = 200_000  # Characters of each file that detection looks at.
_LONGEST_MEAN_TOKEN = 12
_LONGEST_TAG, _LONGEST_NUMBER = 10, 3
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n\s*")
_MARKER_INSIDE_TOKEN = re.compile(r"<[^\s<>]*>|[-=]>")


def pieces(text: str, split: str) -> list[str]:
    """Return the text of each sequence, empty ones included."""
    if split == "file":
        return [text]
    if split == "paragraph":
        return _BLANK_LINE.split(text)
    return text.split(">" if split == "marker" else "\n")


def detect(
    texts: Sequence[str], symbols: str | None, split: str | None
) -> tuple[str, str, list[str]]:
    """Fill in what was not given. A guess that could well be wrong comes with a notice.

    All files are read one way, so that they share an alphabet.
    """
    sample = "\n".join(text[:_SAMPLE] for text in texts)
    has_markers = any(">" in text for text in texts) and not _MARKER_INSIDE_TOKEN.search(sample)
    marked = split == "marker" or (split is None and has_markers)
    lines = [line.split() for line in (sample.replace(">", "\n") if marked else sample).split("\n")]
    lines = [line for line in lines if line]
    tokens = [token for line in lines for token in line]
    short_tokens = sum(map(len, tokens)) <= _LONGEST_MEAN_TOKEN * len(tokens)

    notices: list[str] = []
    if split not in ("line", "marker") and not marked and _is_column(lines, symbols):
        symbols = symbols or "token"
        if split is None:
            has_groups = any(_BLANK_LINE.search(text.strip()) for text in texts)
            split = "paragraph" if has_groups else "file"
            notices.append(
                Note(
                    f"Each line was read as one symbol, and {SPLITS[split]} as one sequence",
                    Remedy("if each line is a sequence, change what a sequence is", split="line"),
                    code="line-as-symbol",
                )
            )
    elif symbols is None and len(tokens) == len(lines) >= 10 and len(set(tokens)) <= len(lines) / 2:
        notices.append(
            Note(
                "The same few lines repeat, and were read letter by letter",
                Remedy("if each line is one symbol, change what a symbol is", symbols="token"),
                code="repeated-lines",
            )
        )
    elif symbols is None and len(lines) >= 10 and {len(line) for line in lines} in ({2}, {3}, {4}):
        notices.append(
            Note(
                f"Every line has {len(lines[0])} tokens, and was read as a sequence",
                Remedy("if they are columns, read the file as a table", format="table"),
                code="equal-lines",
            )
        )
    if symbols is None:
        is_spaced = len(tokens) >= 1.5 * len(lines) or are_spaced_phones(list(map(" ".join, lines)))
        symbols = "token" if short_tokens and is_spaced else "character"
    if split is None:
        split = "marker" if marked else "line"
        wrapped = [] if marked else list(map(_is_wrapped, texts))
        if any(wrapped):
            split = "paragraph" if all(wrapped) else "line"
            notices.append(
                Note(
                    "The lines are all of one width but the last, so they were joined as "
                    "wrapped text",
                    Remedy("if each line is a sequence, change what a sequence is", split="line"),
                    code="wrapped-lines-joined",
                )
                if all(wrapped)
                else Note(
                    "Some files look like wrapped text, but each line was read as a sequence",
                    Remedy("to join the lines, change what a sequence is", split="file"),
                    code="wrapped-lines-kept",
                )
            )
        if marked and any("\n" in piece.strip() for text in texts for piece in text.split(">")):
            notices.append(
                Note(
                    "Sequences were split at each > and run on over line breaks",
                    Remedy("if each line is a sequence, change what a sequence is", split="line"),
                    code="split-at-headers",
                )
            )
    return symbols, split, notices


def _is_column(lines: list[list[str]], symbols: str | None) -> bool:
    """Tell whether there is one symbol a line: single characters, or a few tags over and over."""
    if len(lines) < 2 or any(len(line) > 1 for line in lines):
        return False
    tokens = {line[0] for line in lines}
    if symbols == "token" or all(len(token) == 1 for token in tokens):
        return True
    like_tags = all(len(t) <= (_LONGEST_NUMBER if t.isdigit() else _LONGEST_TAG) for t in tokens)
    # Tags draw on many letters, while short sequences repeat a few.
    like_tags &= len(set().union(*tokens)) >= max(map(len, tokens))
    return symbols is None and like_tags and 1 < len(tokens) <= len(lines) / 5


def _is_wrapped(text: str) -> bool:
    """Tell whether the text has unspaced lines of one screen width, but for a shorter last one in
    each paragraph."""
    paragraphs = [p.strip().split("\n") for p in _BLANK_LINE.split(text[:_SAMPLE].strip())]
    widths = {len(line.strip()) for lines in paragraphs for line in lines[:-1]}
    if len(widths) != 1 or sum(len(lines) - 1 for lines in paragraphs) < 2:
        return False
    width, ends = widths.pop(), [len(lines[-1].strip()) for lines in paragraphs]
    cut_short = len(text) > _SAMPLE and len(text.rstrip().rpartition("\n")[2].strip())
    ends[-1] = cut_short or ends[-1]
    return 50 <= width <= 132 and max(ends) <= width and min(ends) < width
