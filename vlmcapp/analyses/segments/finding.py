"""Present the units in words and tables."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

import numpy as np

from vlmcapp.analyses.segments.cutting import Cutting, Unit
from vlmcapp.analyses.segments.lattice import LONGEST, ROUNDS
from vlmcapp.analyses.segments.picture import cut_text
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed, rough_percent, shortened
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.corpus.boundaries import MOST_SOUNDS, are_marked, has_words_as_symbols
from vlmcapp.corpus.discovered import as_symbols
from vlmcapp.findings.finding import Command, Download, Figure, Finding
from vlmcapp.findings.table import BITS, COUNT, Column, Row, Table, as_csv, as_frame

_FEW_SEQUENCES = 500
_LONG_SEQUENCE, _LONG_WORD = 60, 4  # Symbols, on average.
_METHODS = (
    "The text was first cut by the symbols beside each gap: how much they resemble the ends of "
    "sequences, and how freely they combine. It was then taken for units of up to "
    f"{LONGEST} symbols, drawn independently from a lexicon with a spelling model for new units. "
    f"Lexicon and cuts were estimated from each other {ROUNDS} times, each occurrence being left "
    "out of its own count. A gap's strength is its probability of a cut under that model, and the "
    "text was cut where that is over one half."
)
_SCORING = (
    " The true boundaries were hidden throughout. A unit is right if it is exactly one true word; "
    "F is the harmonic mean of precision and recall, and boundary F leaves out the ends of "
    "sequences."
)


def finding_of(cutting: Cutting) -> Finding:
    headline, *details = _sentences(cutting)
    return Finding(
        "Units",
        headline,
        details,
        [
            Figure("cut_text", "The text, cut into units", partial(cut_text, cutting)),
            _lexicon(cutting),
            *_scores(cutting),
        ],
        list(cautions(cutting)),
        _METHODS + (_SCORING if cutting.hidden else ""),
        [Command("segment", [("gold", True)] if cutting.hidden else [])],
        [
            Download("The whole text, cut", "units.txt", partial(_as_text, cutting)),
            Download("Every gap's strength", "gaps.csv", partial(_gaps, cutting)),
        ],
        quotes=True,
    )


def _spell_unit(cutting: Cutting, unit: Unit) -> str:
    return cutting.text.alphabet.spell(unit)


def _sentences(cutting: Cutting) -> list[str]:
    units, places = len(cutting.units), cutting.places
    falls = f"The text falls into {counted(units, 'unit')}"
    if not (cutting.scores and cutting.hidden):
        repeated = [unit for unit in list(places)[:3] if len(places[unit]) > 1]
        commonest = listed(f"“{shortened(_spell_unit(cutting, unit), 30)}”" for unit in repeated)
        return [
            f"{falls} ({len(places):,} distinct), of {len(cutting.text.codes) / units:.1f} symbols "
            "on average.",
            *([f"Commonest: {commonest}."] if repeated else []),
            "These are guesses: any text gets cut, even a random one, and long words are split.",
        ]
    tokens, gaps = cutting.scores
    hidden = "Each word was spelled in characters, and the spaces"
    sentences = [
        f"{falls}, and {rough_percent(tokens.hits / units)} of them are true words.",
        f"{hidden if cutting.hidden.is_spelled else 'The true boundaries'} were hidden. "
        f"The cuts recover {rough_percent(tokens.hits / tokens.true)} of the "
        f"{counted(tokens.true, 'word')}.",
    ]
    if gaps.proposed:
        inner_gaps = len(cutting.text.codes) - len(cutting.text.names)
        sentences.append(
            f"Of the cuts, {rough_percent(gaps.hits / gaps.proposed)} fall between two words, "
            f"against {rough_percent(gaps.true / inner_gaps)} for random cuts."
        )
    return sentences


def cautions(cutting: Cutting) -> Iterator[str]:
    text, hidden, source = cutting.text, cutting.hidden, cutting.corpus.coded
    if len(text.names) < _FEW_SEQUENCES:
        yield (
            Note(
                f"With only {counted(len(text.names), 'sequence')}, the cuts may be poor: the "
                "method learns most from how sequences start and end, and wants many hundreds of "
                "short ones",
                code="segment-few-sequences",
            )
        )
    elif (mean := text.lengths.mean()) > _LONG_SEQUENCE:
        yield (
            Note(
                f"The sequences average {mean:,.0f} symbols, so there are few starts and ends to "
                "learn from. Clauses or utterances suit the method better",
                code="segment-long-sequences",
            )
        )
    if hidden and (mean := len(text.codes) / hidden.ends.sum()) > _LONG_WORD:
        yield (
            Note(
                f"The true words average {mean:.1f} symbols. The method suits short words, and "
                "splits long ones",
                code="segment-long-words",
            )
        )
    if hidden and hidden.is_spelled and len(source.alphabet) <= MOST_SOUNDS:
        yield (
            Note(
                f"Each of the corpus's {counted(len(source.alphabet), 'distinct symbol')} was "
                "taken for a word. If they are phonemes or tags, the scores mean nothing",
                code="segment-symbols-as-words",
            )
        )
    if not hidden and has_words_as_symbols(source):
        yield Note(
            "The symbols look like words, so these units are phrases",
            Remedy("to find the words themselves, hide the spaces", gold=True),
            code="segment-phrases",
        )
    elif not hidden and are_marked(source):
        yield Note(
            "The corpus marks its word boundaries",
            Remedy("you can score against them", gold=True),
            code="segment-has-boundaries",
        )


def _lexicon(cutting: Cutting) -> Table:
    units = {_spell_unit(cutting, unit): unit for unit in cutting.places}

    def rows() -> Iterator[Row]:
        for unit, places in cutting.places.items():
            hits = {"hits": int(cutting.are_words[places].sum())} if cutting.hidden else {}
            yield {"unit": _spell_unit(cutting, unit), "count": len(places), **hits}

    right = Column("hits", COUNT, "right", "How often it was a true word, where it was cut out.")
    return Table(
        "lexicon",
        "The lexicon",
        [Column("unit"), Column("count", COUNT), *([right] if cutting.hidden else [])],
        rows,
        pattern=lambda row: context_text(cutting.in_corpus(units[row["unit"]])),
    )


def _scores(cutting: Cutting) -> Sequence[Table]:
    if not cutting.scores:
        return []
    rows: list[Row] = [
        {
            "of": name,
            "hits": score.hits,
            "false": score.proposed - score.hits,
            "missed": score.true - score.hits,
            "F": score.f,
        }
        for name, score in zip(("words", "boundaries"), cutting.scores, strict=True)
    ]
    counts = (Column(key, COUNT) for key in ("hits", "false", "missed"))
    caption = (
        "A word is a hit only if it is cut out whole. The ends of sequences are no boundaries. "
        "F weighs the hits against both kinds of error, and 1 is perfect. Papers call these two "
        "token F and boundary F."
    )
    columns = [Column("of"), *counts, Column("F", BITS)]
    return [Table("hits", "Hits and misses", columns, lambda: rows, caption)]


def _as_text(cutting: Cutting) -> str:
    symbols = iter(as_symbols(cutting.units))
    return "".join(f"{' '.join(islice(symbols, len(units)))}\n" for units in cutting.by_sequence())


def _gaps(cutting: Cutting) -> bytes:
    """Give a row for each symbol, about the gap after it."""
    text = cutting.text
    owners = np.repeat(np.arange(len(text.names)), text.lengths)
    columns = {
        "sequence": np.array(text.names, object)[owners],
        "position": np.arange(len(owners)) - text.starts[owners] + 1,
        "symbol": np.array(text.alphabet.symbols, object)[text.codes],
        "strength": cutting.strengths.round(4),
        "cut": cutting.cuts,
    } | ({"true boundary": cutting.hidden.ends} if cutting.hidden else {})
    return as_csv(as_frame((), ()).assign(**columns))
