"""Hold and present each symbol's surprisal, in a corpus or in new text."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from vlmcapp.analyses.surprisal.items import about_ratings, item_table
from vlmcapp.analyses.surprisal.reach import (
    NEARLY_ALL,
    about_reach,
    depth_curve,
    draw_depth_curve,
    sufficient_depth,
)
from vlmcapp.analyses.surprisal.surprisals import ScoredSequence, Surprisals
from vlmcapp.analyses.surprisal.word_ends import end_mark
from vlmcapp.base.errors import one_of
from vlmcapp.base.frozen import read_only_copy
from vlmcapp.base.words import counted
from vlmcapp.figures.style import Chart, Plot
from vlmcapp.findings.finding import Command, Download, Figure, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.result import Result, standing_alone
from vlmcapp.findings.table import BITS, COUNT, Column, Table, as_csv
from vlmcapp.prediction.predictor import held_out_noun

if TYPE_CHECKING:
    import pandas as pd


_PREDICTOR = (
    "Each symbol's surprisal is −log2 of its probability given at most {depth} symbols before it, "
    "under a predictor whose smoothing draws on Kneser and Ney (1995). {training}"
)


@dataclass(frozen=True, eq=False, repr=False)
class Scores(Result):
    """The scores say how surprising a text is, in bits.

    Each of ``sequences`` has its ``name``, a ``surprisal`` for each symbol, their sum ``bits``, and
    ``bits_per_symbol``. With groups it has ``bits_by_group``, where a value is None if there is
    none to give, and the ``group`` with the fewest.

    Attributes
    ----------
    bits_by_depth
        Item d is the mean surprisal when the past is cut to d symbols.
    warnings
        What to know before quoting the result.
    """

    bits_by_depth: list[float]
    warnings: tuple[str, ...]
    workings: Surprisals

    @property
    def bits_per_symbol(self) -> float:
        """Return the mean surprisal."""
        return self.bits_by_depth[-1]

    @cached_property
    def sequences(self) -> list[ScoredSequence]:
        """Return the scores of each sequence, in the corpus's order."""
        return read_only_copy(list(map(self.workings.sequence, range(len(self.workings.corpus)))))

    @property
    def pearson(self) -> float | None:
        """Return Pearson's correlation of the field ``against`` with the sequences' log
        probabilities."""
        return self.workings.ratings.pearson.value if self.workings.ratings else None

    @property
    def spearman(self) -> float | None:
        """Return Spearman's correlation of the same two. Either is None where there is none."""
        return self.workings.ratings.spearman.value if self.workings.ratings else None

    @property
    def pearson_interval(self) -> tuple[float, float] | None:
        """Return the 95% interval of ``pearson``."""
        return self.workings.ratings.pearson.interval if self.workings.ratings else None

    @property
    def spearman_interval(self) -> tuple[float, float] | None:
        """Return the 95% interval of ``spearman``."""
        return self.workings.ratings.spearman.interval if self.workings.ratings else None

    @cached_property
    def likeliest_next(self) -> list[dict[str, float]]:
        """Return the five likeliest symbols after each sequence of new text, with their chances."""
        if self.workings.new is None:
            return read_only_copy([])
        return read_only_copy(self.workings.training.likeliest_next(self.workings.new))

    def to_frame(self, of: str = "sequences") -> pd.DataFrame:
        """Return the scores as a table, with the sequences' fields.

        Parameters
        ----------
        of
            "sequences" for a row a sequence, or "symbols" for a row a symbol of the text. "items"
            has a row a sequence too, with its text and its log probability.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> scores = vlmcapp.score(vlmcapp.Corpus(["abab"] * 9), vlmcapp.Corpus(["abab", "abba"]))
        >>> len(scores.to_frame()), len(scores.to_frame("symbols"))
        (2, 8)
        """
        one_of("of", of, ("sequences", "symbols", "items"))
        if of == "items":
            return item_table(self.workings).frame()
        return self.workings.frame(of)

    def figure(self) -> Plot:
        """Draw the bits a symbol at each depth or, with ``against``, that field's scatter plot.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> scores = vlmcapp.score(vlmcapp.Corpus(["abab"] * 9), vlmcapp.Corpus(["abab", "abba"]))
        >>> figure = scores.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        if self.workings.ratings:
            return self._figure("ratings")
        return standing_alone(depth_curve(self.bits_by_depth, advised_depth(self)))

    def as_json(self, with_next: bool = False) -> Json:
        sequences = [
            {key: value for key, value in vars(each).items() if value is not None}
            | {"surprisal": each.surprisal.tolist()}
            for each in self.sequences
        ]
        if with_next:
            for sequence, chances in zip(sequences, self.likeliest_next, strict=True):
                sequence["next"] = chances
        keys = ["warnings", "bits_per_symbol", "bits_by_depth"]
        if self.workings.ratings:
            keys += ["pearson", "pearson_interval", "spearman", "spearman_interval"]
        figures = {key: getattr(self, key) for key in keys}
        return {"depth": self.workings.training.depth, **figures, "sequences": sequences}

    def finding(self, shortest: int = 1) -> Finding:
        """Describe the ratings, if any, or else the most surprising sequences of at least this
        length."""
        text, depth = self.workings, len(self.bits_by_depth) - 1
        ranked = text.rank_by_surprisal(shortest)
        highest = text.sequence(int(ranked[0])).bits_per_symbol
        among = f" of {shortest} symbols or more" if shortest > 1 else ""
        subject = "A symbol, or an end," if end_mark(text.corpus) else "A symbol"
        training = "It was trained on the whole corpus."
        if text.is_held_out:
            unit = held_out_noun(text.corpus)
            training = f"Each {unit} was held out, and predicted from all the others."

        if weight := text.training.weight:
            times = f"as many times as its {weight} says"
            if text.training.log_weights:
                times = f"by ln(1 + {weight}), scaled to a mean of 1"
            training += f" In training, each sequence counted {times}."

        against, is_log = text.ratings and text.ratings.field, text.training.log_weights
        named = {"by": text.by, "weight": weight, "log_weights": is_log, "against": against}
        options = [("depth", depth), *((name, value) for name, value in named.items() if value)]
        if shortest > 1:
            options.append(("json", True))
        finding = Finding(
            "Surprising sequences",
            f"{subject} brings {self.bits_per_symbol:.2f} bits of surprise on average, and "
            f"{highest:.2f} in the oddest of the {counted(len(ranked), 'sequence')}{among}.",
            [training] if text.is_held_out else [],
            [text.table(ranked)],
            self.warnings,
            _PREDICTOR.format(depth=depth, training=training),
            [Command("score", options)],
            [
                Download(
                    "A row a symbol", "surprisal.csv", lambda: as_csv(self.to_frame("symbols"))
                ),
                Download("A row a sequence", "sequences.csv", lambda: as_csv(self.to_frame())),
            ],
            quotes=True,
        )
        return about_ratings(text, finding) if text.ratings else finding


def advised_depth(scores: Scores) -> int:
    return sufficient_depth(scores.bits_by_depth, len(scores.workings.surprisal))


def about_depths(scores: Scores) -> Finding:
    bits, enough = scores.bits_by_depth, advised_depth(scores)
    lead, rest = about_reach(bits, enough)
    caption = (
        f"Lower is better. ◆ is the least depth with {NEARLY_ALL:.0%} of the gain. With more "
        "data the past may help further back."
    )
    curve = Chart(
        caption, partial(depth_curve, bits, enough), partial(draw_depth_curve, bits, enough)
    )
    rows = [{"depth": depth, "bits_per_symbol": value} for depth, value in enumerate(bits)]
    columns = [Column("depth", COUNT), Column("bits_per_symbol", BITS, "bits a symbol")]
    title = "Held-out bits a symbol at each depth"
    return replace(
        scores.finding(),
        title="How far back the past helps",
        headline=lead,
        details=[rest],
        parts=[
            Figure("depths", title, lambda: curve),
            Table("depths", title, columns, lambda: rows, most=len(rows)),
        ],
        downloads=(),
        quotes=False,
    )
