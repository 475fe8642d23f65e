"""Symbols can stand in several places in a text: whole lines, a column, a tier and so on.

Every guess is tried on every file, and ``marks.follow`` keeps the one that gives the corpus. So a
new format needs a guess here only if it keeps its symbols in a new kind of place.
"""

import html
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import islice

from vlmcapp.readers.preview.marks import Stretch

Guess = tuple[str, Iterable[Stretch]]  # With the name that its tier would have.

_MOST_LINES, _MOST_COLUMNS, _MOST_TIERS = 600, 16, 100
_MOST_CHARACTERS, _MOST_TOKENS, _LONGEST_UTTERANCE = 400_000, 3000, 3000
_LINE = re.compile(r"\S(?:.*\S)?")
_COMMENT = re.compile(r"#|;|//|%|@")
_NO_ROW = re.compile(r"#|;;|<[^\t]*>$|-DOCSTART-|EOS$|\\|\"[^\t]*\"$|\.$|[0-9]+[-.][0-9]+\t\D")
_CONLLU = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_AFTER_NAME = re.compile(
    r"\s+(?:\[\S*\]\s+(?=[^\s\[]))?(?:[0-9]+\.[0-9]+\s+)*(.*?)(?:\s# \w{3}.*)?$"
)
_AFTER_TIMES = re.compile(r"(?:[-0-9.,:e]+\s+){2}(.*)")
_QUOTED = r'"((?:[^"]|"")*+)"'
_TIER_OR_VALUE = re.compile(r'<TIER\b[^>]*?TIER_ID="([^"]*)"|<ANNOTATION_VALUE>([^<]*)<')
_CHAT_LINE = re.compile(r"(?m)^([*%])([^\s:]+):(.*(?:\n[ \t].*)*)")
_UNSAID = r"(?:<[^<>]*>|\S+)(?:\s*\[[^\]/]*\])*\s*\[/[^\]]*\]|\[[^\]]*\]|\x15[^\x15]*\x15|[&0]\S*"
_UNSAID += r"|[0-9]+_[0-9]+(?!\S)"  # Times, without the marks around them.
_CHAT_WORD = re.compile(rf"{_UNSAID}|([^\s<>\[\]]+)")
_REPLACED = re.compile(r"(?:<[^<>]*>|\S+)\s*\[: ([^\]]*)\]")
_TAG = re.compile(r"(?<![^\s~$])(?:\w+#)*([^\s|~$]+)\|")
_UNTAGGED = re.compile(r"0.*|cm|beg|end|[be]q2?|unk|\?")


def guesses(text: str, speakers: Collection[str]) -> Iterator[Guess]:
    """Yield the guesses at where the symbols stand.

    Of two that fit as well, the earlier is the likelier.
    """
    lines = list(islice(_LINE.finditer(text, 0, _MOST_CHARACTERS), _MOST_LINES))
    if re.match(r'\s*(File type|"Praat)', text):
        yield from _quoted_tiers(text)
    elif "<ANNOTATION_DOCUMENT" in text[:5000]:
        yield from _annotation_tiers(text)
    elif text.lstrip().startswith("@"):
        yield from _chat_tiers(text[: lines[-1].end()], speakers)
    yield "", (_run(line) for line in lines)
    yield "", (_run(line) for line in lines if not line[0].startswith(">"))
    yield "", _after_names(text, lines)
    yield from _marked_tiers(lines)
    rows = [line for line in lines if line[0].count("\t") or not line[0].startswith("\\")]
    for column, name in enumerate([*_CONLLU, *[""] * (_MOST_COLUMNS - len(_CONLLU))]):
        yield name, _column(text, rows, column)
    yield "", (_last(_AFTER_TIMES.match(text, *row.span())) or _nothing(row) for row in rows)
    for mark in (mark for mark in "/_|" if mark in text[:5000]):
        for part, name in enumerate(("word", "tag", "tag", "tag", "both")):
            yield name, _parts_of_tokens(text, lines, mark, part)


def _run(line: re.Match[str]) -> Stretch:
    return Stretch(*line.span(), is_optional=bool(_COMMENT.match(line[0])))


def _last(match: re.Match[str] | None) -> Stretch | None:
    return Stretch(*match.span(1), match[1]) if match else None


def _nothing(line: re.Match[str]) -> Stretch:
    return Stretch(line.end(), line.end(), "")


def _after_names(text: str, lines: Iterable[re.Match[str]]) -> Iterator[Stretch]:
    for line in lines:
        name = line[0].partition("\t")[0] if "\t" in line[0] else line[0].split()[0]
        body = _AFTER_NAME.match(text, line.start() + len(name), line.end())
        if body and not re.match(r";;;|#(\s|#)", line[0]):
            yield Stretch(*body.span(1))


def _marked_tiers(lines: Iterable[re.Match[str]]) -> Iterable[Guess]:
    """Yield a guess for each marker that begins lines, as in interlinear glosses."""
    tiers: defaultdict[str, list[Stretch]] = defaultdict(list)
    own: list[Stretch] = []
    for line in lines:
        if marker := re.match(r"\\(\S+)", line[0]):
            own = tiers[marker[1]]
        own.append(Stretch(line.start() + (marker.end() if marker else 0), line.end()))
    return tiers.items()


def _column(text: str, rows: Iterable[re.Match[str]], column: int) -> Iterator[Stretch]:
    for row in rows:
        cell = re.compile(r"[^\t]+|(?<=\t)(?=\t)" if "\t" in row[0] else r"\S+")
        is_optional = bool(_NO_ROW.match(row[0]))
        is_comment = row[0].startswith("#") and (" = " in row[0] or row[0].count(" ") > 3)
        is_extra = re.match(r"[0-9]+[-.][0-9]+\t", row[0]) and row[0].count("\t") >= 9
        own = next(islice(cell.finditer(text, *row.span()), column, None), None)
        if own and not is_extra and not (is_comment and "\t" not in row[0]):
            yield Stretch(*own.span(), own[0], is_optional)


def _parts_of_tokens(
    text: str, lines: Iterable[re.Match[str]], mark: str, part: int
) -> Iterator[Stretch]:
    """Yield the word or the tag of ``word/TAG`` or ``word/TAG/lemma``, or else the whole token."""
    sign = re.escape(mark)
    piece = rf"[^\s{sign}]+"
    forms = (
        rf"(\S+){sign}{piece}",
        rf"\S+{sign}({piece})",
        rf"\S+{sign}({piece}){sign}{piece}",
        rf"({piece}){sign}{piece}{sign}{piece}",
        rf"(\S+{sign}{piece})",
    )
    form, token = re.compile(forms[part]), re.compile(r"<[^<>\n]*>(?!\S)|\S{1,200}")
    tokens = (each for line in lines for each in token.finditer(text, *line.span()))
    for each in islice(tokens, _MOST_TOKENS):
        if not each[0].startswith("<") and (own := _last(form.fullmatch(text, *each.span()))):
            yield own


def _quoted_tiers(text: str) -> Iterator[Guess]:
    """Guess at Praat's tiers: after its class comes a tier's name, and then its labels."""
    tiers: list[tuple[str, list[Stretch]]] = []
    strings = re.finditer(_QUOTED, text)
    for string in strings:
        if string[1] in ("IntervalTier", "TextTier"):
            tiers.append((next(strings, string)[1], []))
        elif tiers:
            tiers[-1][1].append(_stretch_in_quotes(string))
    if text.lstrip().startswith('"Praat chronological'):  # Each label follows its tier's number.
        for number, (name, _) in enumerate(tiers[:_MOST_TIERS], 1):
            labels = re.finditer(rf"(?m)^{number}(?: +[-0-9.e]+){{1,2}}\s+{_QUOTED}", text)
            yield name, map(_stretch_in_quotes, labels)
    else:
        yield from tiers[:_MOST_TIERS]


def _stretch_in_quotes(string: re.Match[str]) -> Stretch:
    return Stretch(*string.span(1), string[1].replace('""', '"'))


def _annotation_tiers(text: str) -> list[tuple[str, list[Stretch]]]:
    tiers: list[tuple[str, list[Stretch]]] = []
    for each in _TIER_OR_VALUE.finditer(text):
        if each[1] is not None:
            tiers.append((html.unescape(each[1]), []))
        elif tiers:
            tiers[-1][1].append(Stretch(*each.span(2), html.unescape(each[2])))
    return tiers[:_MOST_TIERS]


def _chat_tiers(text: str, speakers: Collection[str]) -> Iterator[Guess]:
    lines: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
    is_heard = True
    for line in _CHAT_LINE.finditer(text):
        if line[1] == "*":
            is_heard = not speakers or line[2] in speakers
        if is_heard:
            lines["words" if line[1] == "*" else f"%{line[2]}"].append(
                (line.start(3), min(line.end(3), line.start(3) + _LONGEST_UTTERANCE))
            )
    for name, spans in lines.items():
        if name == "words":
            yield name, (word for span in spans for word in _spoken_words(text, *span))
            continue
        tags = (tag for span in spans for tag in _TAG.finditer(text, *span))
        yield name, (Stretch(*t.span(1), t[1], bool(_UNTAGGED.fullmatch(t[1]))) for t in tags)
        ends = (end for span in spans for end in re.compile(r"[^\s|]+(?!\S)").finditer(text, *span))
        yield name, (Stretch(*end.span(), end[0]) for end in ends)
        yield name, (Stretch(*span) for span in spans)


def _spoken_words(text: str, start: int, end: int) -> Iterator[Stretch]:
    """Yield the words of an utterance, without what was retraced, and as they were corrected."""
    at = start
    for replaced in _REPLACED.finditer(text, start, end):
        yield from _words(text, at, replaced.start())
        yield from _words(text, *replaced.span(1))
        at = replaced.end()
    yield from _words(text, at, end)


def _words(text: str, start: int, end: int) -> Iterator[Stretch]:
    for word in _CHAT_WORD.finditer(text, start, end):
        if word[1] and any(map(str.isalnum, word[1])):
            yield Stretch(*word.span(1), re.sub(r"@.*|↫[^↫]*↫|[^\w'’+_-]|[ˈˌ]", "", word[1]))
        elif word[1]:
            yield Stretch(*word.span(1), word[1], is_optional=True)
