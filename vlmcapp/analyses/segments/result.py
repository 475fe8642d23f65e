"""Find the units of a text, and hold the result."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from vlmcapp.analyses import questions
from vlmcapp.analyses.segments.cutting import Cutting, Unit, cut
from vlmcapp.analyses.segments.finding import cautions, finding_of
from vlmcapp.analyses.segments.picture import cut_text
from vlmcapp.base.arrays import Floats
from vlmcapp.base.checks import require
from vlmcapp.base.threads import Tick, reporting
from vlmcapp.corpus.corpus import CORPUS, Corpus, after, corpus_of
from vlmcapp.corpus.discovered import CutIntoUnits
from vlmcapp.figures.style import Plot
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.result import Result

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Segmentation(Result):
    """A segmentation is a text cut into units. A unit is a tuple of symbols.

    Attributes
    ----------
    sequences
        The units of each.
    lexicon
        Each distinct unit's count, the commonest first.
    strengths
        For each symbol, with the sequences end to end: the probability that a unit ends with it.
    token_f, boundary_f
        From 0 to 1, against the true boundaries; None without ``gold``.
    warnings
        What to know before quoting the result.
    """

    sequences: tuple[tuple[Unit, ...], ...]
    lexicon: dict[Unit, int]
    strengths: Floats
    token_f: float | None
    boundary_f: float | None
    warnings: tuple[str, ...]
    workings: Cutting

    def to_corpus(self) -> Corpus:
        """Return the corpus with each unit as one symbol, and a step that says so.

        Returns
        -------
        Corpus
            Its sequences keep their names and fields. A unit's symbols are run together, or
            have _ between them if they are tags or words.

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.Corpus(["thedog", "adog", "thecat", "acat", "dog", "cat"] * 9)
        >>> vlmcapp.segment(corpus).to_corpus().symbols
        ('a', 'cat', 'dog', 'the')
        """
        corpus, hidden = self.workings.corpus, bool(self.workings.hidden)
        return after(corpus, CutIntoUnits.of(corpus.coded, self.workings.cuts, hidden))

    def to_frame(self) -> pd.DataFrame:
        """Return the lexicon as a table. With ``gold``, ``hits`` counts a unit's times as a true
        word.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> list(vlmcapp.segment(vlmcapp.Corpus(["thedog", "adog"])).to_frame().columns)
        ['unit', 'count']
        """
        return self.finding().tables["lexicon"].frame()

    def figure(self) -> Plot:
        """Draw the opening of the text, with its units and each gap's strength.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> figure = vlmcapp.segment(vlmcapp.Corpus(["thedog", "adog"])).figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return self._figure("cut_text")

    def as_json(self) -> Json:
        scores = {"token_f": self.token_f, "boundary_f": self.boundary_f}
        return {
            "warnings": self.warnings,
            **({} if self.token_f is None else scores),
            "sequences": self.sequences,
            "lexicon": [{"unit": unit, "count": count} for unit, count in self.lexicon.items()],
        }

    def finding(self) -> Finding:
        return finding_of(self.workings)


def segment(corpus: Corpus, *, gold: bool = False, progress: Tick | None = None) -> Segmentation:
    """Find the breaks of a text whose units, such as words, carry no mark.

    Parameters
    ----------
    corpus
        Many short sequences suit it, such as utterances in phonemes.
    gold
        Hide the corpus's own word boundaries, and score against them. They are its ``;eword``
        tags, or the ends of its words. With neither, each symbol is a word, and is spelled in
        characters.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Segmentation
        It has the units of the ``sequences``, the ``lexicon`` and, with ``gold``, ``token_f``.

    Examples
    --------
    >>> import vlmcapp
    >>> lines = ["the dog", "a dog", "the cat", "a cat", "dog", "cat"] * 9
    >>> result = vlmcapp.segment(vlmcapp.Corpus(map(str.split, lines)), gold=True)
    >>> result.sequences[0], result.token_f
    ((('t', 'h', 'e'), ('d', 'o', 'g')), 1.0)
    """
    require(CORPUS, corpus=corpus)
    with reporting(progress) as tick:
        cutting = cut(corpus, questions.Segment(gold=gold).gold, tick)
    token_f, boundary_f = [score.f for score in cutting.scores] if cutting.scores else (None, None)
    return Segmentation(
        tuple(map(tuple, cutting.by_sequence())),
        {unit: len(places) for unit, places in cutting.places.items()},
        cutting.strengths,
        token_f,
        boundary_f,
        tuple(cautions(cutting)),
        cutting,
    )


def finding_from(result: Segmentation, first: int) -> Finding:
    """Return the finding with its text shown from this sequence, counted from 0."""
    return result.finding().showing("cut_text", cut_text(result.workings, first))


def warnings_of_text(result: Segmentation) -> tuple[str, ...]:
    """Return the corpus's warnings for the symbols that were cut, which may be its characters."""
    return corpus_of(result.workings.text).warnings
