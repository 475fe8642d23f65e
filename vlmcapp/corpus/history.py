"""Add to a corpus's list of steps, go through it again, and write it down."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from itertools import pairwise
from typing import Any, NamedTuple

from vlmcapp.base.errors import InputError, errors_prefixed_with
from vlmcapp.base.notes import Note, Remedy, prefix_note
from vlmcapp.base.plain_data import from_plain_data
from vlmcapp.base.words import listed, shortened
from vlmcapp.corpus import edits, steps
from vlmcapp.corpus.bulk_recoding import Replace
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.derivation import Derivation
from vlmcapp.corpus.discovered import CutIntoUnits, Stretches
from vlmcapp.corpus.fields import Filter
from vlmcapp.corpus.relative import JoinRelative
from vlmcapp.corpus.repeats import Distinct
from vlmcapp.corpus.sampling import SampledBy
from vlmcapp.corpus.step import Step

KINDS: dict[str, type[Step]] = {
    each.kind: each
    for each in (
        *(Derivation, Filter, steps.Recode, steps.Merge, Replace, steps.MergeCase),
        *(steps.Drop, steps.Only, steps.Join, steps.Pool, steps.CollapseRepeats, steps.MarkEnds),
        *(steps.Cut, steps.Label, steps.Prohibit, JoinRelative, CutIntoUnits, Stretches),
        *(Distinct, SampledBy),
    )
}
WHOLE_TEXT = "whole"  # The field in which other text keeps what it was before a tier was taken.
_MOST_KEPT = 120  # Characters.
UNKNOWN_EDITS = Note(
    "The corpus was saved with edits that were not recorded, so they were not made in the new text",
    Remedy("write that in the corpus's present symbols"),
    Remedy("take back the unknown edits and make them again"),
    code="unknown-edits",
)


class History(NamedTuple):
    """A history is a corpus as it stands, and the steps that led there from its reading."""

    coded: Coded
    steps: tuple[Step, ...] = ()

    def after(self, step: Step) -> "History":
        edited, earlier = step.apply(self.coded), self.steps
        if earlier and (both := _as_one(earlier[-1], step)):
            earlier, step = earlier[:-1], both
        if not (said := step.sentence(self.coded, edited)):
            return History(edited, earlier)
        in_full = step.full_sentence(self.coded, edited)
        return History(edited, (*earlier, replace(step, said=said, said_in_full=in_full)))

    def noting(self, note: str) -> "History":
        return self._replace(coded=replace(self.coded, notices=(*self.coded.notices, note)))


def _as_one(first: Step, then: Step) -> Step | None:
    """Combine two successive steps, if they count as one. Labels and prohibitions are set a click
    at a time, and listed together. A choice of sampling unit replaces the one before."""
    if isinstance(first, SampledBy) and isinstance(then, SampledBy):
        return then
    if isinstance(first, steps.Label) and isinstance(then, steps.Label):
        return steps.Label(tuple(dict(first.labels + then.labels).items()))
    if isinstance(first, steps.Prohibit) and isinstance(then, steps.Prohibit):
        added, lifted = {*first.pairs, *then.pairs}, {*first.lifted, *then.lifted}
        return steps.Prohibit(tuple(sorted(added - lifted)), tuple(sorted(lifted - added)))
    return None


def replay_steps(done: Iterable[Step], other: History) -> History:
    """Take other text through the same steps, but for those that pick or gather sequences."""
    for step in done:
        if isinstance(step, steps.Unrecorded):
            other = other.noting(UNKNOWN_EDITS)
        elif isinstance(step, Derivation):
            other = _with_field(step, other)
        elif not isinstance(step, Filter | Stretches | Distinct | SampledBy):
            if isinstance(step, steps.Only) and WHOLE_TEXT not in other.coded.fields:
                other = other._replace(coded=_with_whole_text(other.coded))
            with errors_prefixed_with(
                f"The new text cannot take the step “{step.kind.replace('_', ' ')}”"
            ):
                other = other.after(step)
    return other


def _with_whole_text(coded: Coded) -> Coded:
    openings = (coded.stretch(a, min(b, a + _MOST_KEPT)) for a, b in pairwise(coded.starts))
    texts = (shortened(" ".join(symbols), _MOST_KEPT) for symbols in openings)
    return edits.with_field(coded, WHOLE_TEXT, texts)


def _with_field(step: Derivation, other: History) -> History:
    """Derive a field in other text, or note why not. Other text is often named otherwise, and
    seldom needs the field."""
    try:
        return other.after(step)
    except InputError as problem:
        opening = f"The field {step.name} was not made. "
        return other.noting(prefix_note(opening, problem.note, code="field-not-made"))


def reapply_steps(reading: Coded, done: Iterable[Step]) -> tuple[History, list[Step]]:
    """Apply to a reading each of the steps that still fit. Return it, and those that do not."""
    history, unfit = History(reading), []
    for step in done:
        if step.named and set(step.named).isdisjoint(history.coded.alphabet.symbols):
            unfit.append(step)
            continue
        try:
            longer = history.after(step.afresh(history.coded))
        except InputError:
            unfit.append(step)
            continue
        if isinstance(step, steps.Prohibit) and longer.steps == history.steps:
            unfit.append(step)  # None of its transitions is left to prohibit or allow.
        history = longer
    return history, unfit


def about_differing(ours: Sequence[Step], theirs: Sequence[Step], said: Sequence[str]) -> list[str]:
    """Return a warning, if a corpus's symbols and those of new text were not prepared alike.
    ``said`` has the text's own warnings."""
    own, other = ([step for step in each if step.changes_text] for each in (ours, theirs))
    if own == other:
        return []
    if [step for step in own if not isinstance(step, steps.Unrecorded)] == other:
        return [] if UNKNOWN_EDITS in said else [UNKNOWN_EDITS]

    def kinds(done: Sequence[Step]) -> str:
        return listed(step.kind.replace("_", " ") for step in done) or "none"

    return [
        Note(
            f"The corpus and the new text went through different steps (the corpus: {kinds(own)}; "
            f"the new text: {kinds(other)}), so their symbols may not correspond",
            Remedy("score corpus.replay(new) in its place"),
            code="different-steps",
        )
    ]


def as_data(step: Step) -> dict[str, Any]:
    """Return a step as data for JSON. It says what to do, and not what came of it."""
    sentences = ("said", "said_in_full")
    return {"step": step.kind} | {k: v for k, v in asdict(step).items() if k not in sentences}


def from_data(data: Any) -> Step:
    return from_plain_data(KINDS[data["step"]], {k: v for k, v in data.items() if k != "step"})


def from_json(text: str) -> Step:
    try:
        return from_data(json.loads(text))
    except (LookupError, TypeError, ValueError):
        example = '{"step": "drop", "symbols": ["SIL"]}'
        advice = f"write it as in {example}, where the step is one of {', '.join(KINDS)}"
        raise InputError(f"{text} is no step", Remedy(advice, step=None)) from None
