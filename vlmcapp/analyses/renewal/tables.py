"""Tabulate the figures of a renewal test."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from vlmcapp.findings.table import BITS, COUNT, LOG10, P_VALUE, SHARE, Column, Row, Table
from vlmcapp.inference.result import (
    GRADED,
    MEANINGS,
    MEMORY,
    MOST_STATES,
    RESTITCHED,
    STATISTICS,
    StateResult,
    Verdicts,
    answer,
    commonest_states,
    companion_statistics,
    copies_made,
    doubt,
    in_order,
)
from vlmcapp.inference.settings import described, preset_of
from vlmcapp.inference.wording.copies import checked_verdict, where

_HEADINGS = STATISTICS | MEMORY | GRADED
_LOG10 = "Factors and odds are log10; above 0 they favour renewal."
_EVERY_STATE = 10**6


def figure_columns(keys: Iterable[str]) -> list[Column]:
    return [
        Column(key, BITS if key in MEMORY else LOG10, _HEADINGS[key], MEANINGS[key]) for key in keys
    ]


def _by_engine(test: Verdicts) -> Iterator[tuple[str, str, StateResult]]:
    for symbol in in_order(test):
        state = test[symbol]
        yield symbol, "exact" if test.settings.engine == "exact" else "sampled", state
        if state.exact:
            yield symbol, "exact", state.exact


def all_figures(test: Verdicts) -> list[Column]:
    return figure_columns([*companion_statistics(test.settings), *STATISTICS])


def state_rows(test: Verdicts) -> Iterator[Row]:
    """Give a row for each state and engine. The figures are named as in the JSON."""
    labels, keys = test.corpus.labels, [column.key for column in all_figures(test)]
    for symbol, engine, state in _by_engine(test):
        row: dict[str, Any] = {"state": symbol, "label": labels.get(symbol, ""), "engine": engine}
        row |= {"answer": answer(state), "evidence": state.evidence or ""}
        if test.settings.prior == "flat":
            row["by_graded_prior"] = doubt(state) or ""
        row |= {key: getattr(state, key) for key in keys}
        row["occurrences"] = state.occurrences
        if test.within:
            row |= {key: getattr(state, key) for key in RESTITCHED[1:]}
        if state.acceptance_rates:
            row["accepted_renewal"], row["accepted_otherwise"] = state.acceptance_rates
        yield row


def verdict_tables(test: Verdicts) -> list[Table]:
    """Tabulate first what the verdicts rest on, then the other figures. A CSV of either has them
    all, with the settings, so that it stands alone."""
    settings, subsets = test.settings, len(test.training_subsets)
    used = described(settings, test.corpus.coded.alphabet)
    used |= {"forbid": " ".join(used["forbid"]), "preset": preset_of(settings)}
    del used["engine"]
    used = {"subsets": subsets, "partial": test.partial, **used}

    def rows() -> Iterator[Row]:
        rates = dict.fromkeys(column.key for column in accepted)
        return ({**row, **{k: row.get(k) for k in rates}, **used} for row in state_rows(test))

    state, accepted = [Column("state")], []
    if settings.engine == "mh":
        state.append(Column("engine"))
        accepted = [
            Column(f"accepted_{key}", SHARE, f"accepted ({key})", "Of the chains' proposed moves.")
            for key in ("renewal", "otherwise")
        ]
    words = [Column("answer"), Column("evidence")]
    if test.corpus.labels:
        words.insert(0, Column("label"))
    if any(map(doubt, test.states.values())):
        words.append(Column("by_graded_prior", heading="by the graded prior"))
    own = "log10_gibf_trimmed" if subsets else "log10_bf"
    main = figure_columns([*MEMORY, own] if settings.prior == "graded" else [own, *GRADED])
    if copies_made(test):
        meaning = (
            f"Against restitched copies, {where(test)}, allowing for the number of symbols. Above "
            "0.05, a refusal is unconfirmed."
        )
        main.append(Column("p_restitched_adjusted", P_VALUE, "adjusted p", meaning))
    others = figure_columns(key for key in STATISTICS if key != own and (subsets or "odds" in key))
    seen = Column("occurrences", COUNT, "times followed", "By a counted symbol.")

    def table(name: str, title: str, columns: list[Column], figures: list[Column]) -> Table:
        key = " ".join([_LOG10, *(f"{each.title}: {each.help}" for each in figures)])
        return Table(name, title, [*state, *columns, *figures], rows, key, most=_EVERY_STATE)

    return [
        table("verdicts", "Verdicts", [*words, seen], main),
        table("other_figures", "The other figures", [], [*others, *accepted]),
    ]


def in_words(test: Verdicts, reasons: Mapping[str, str]) -> Table:
    def rows() -> Iterator[Row]:
        for symbol in commonest_states(test):
            verdict = f"{checked_verdict(test, symbol)} {reasons.get(symbol, '')}"
            yield {"state": symbol, "verdict": verdict.strip()}

    title = "State by state" + (
        f" (the {MOST_STATES} commonest)" if len(test.states) > MOST_STATES else ""
    )
    return Table("in_words", title, [Column("state"), Column("verdict")], rows, most=MOST_STATES)


def every_point(test: Verdicts) -> Iterator[Row]:
    """Give a row for each state, engine and training subset."""
    trained_on = ["; ".join(test.corpus.names[i] for i in row) for row in test.training_subsets]
    for symbol, engine, state in _by_engine(test):
        if state.log10_pbf is not None:
            for names, value in zip(trained_on, state.log10_pbf.tolist(), strict=True):
                point = {"trained_on": names, "log10_pbf": value, "partial": test.partial}
                yield {"state": symbol, "engine": engine, **point}
