"""Turn the command line's options into steps, in the order in which they apply, and back."""

import json
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import takewhile
from operator import eq
from typing import Any

import numpy as np

from vlmcapp.base.errors import InputError, errors_prefixed_with
from vlmcapp.base.notes import Remedy, flag, prefix_note
from vlmcapp.base.options import Argument
from vlmcapp.corpus import bulk_recoding, derivation, edits, history, steps, validation
from vlmcapp.corpus.alphabet import Alphabet, in_natural_order
from vlmcapp.corpus.corpus import Corpus, after, with_coded_parts
from vlmcapp.corpus.discovered import CutIntoUnits
from vlmcapp.corpus.fields import Filter
from vlmcapp.corpus.step import Step

ORDER = (
    *("step", "derive", "where", "recode", "replace", "merge_case", "drop", "only", "join"),
    *("join_relative", "keep", "collapse_repeats", "mark_ends", "distinct", "blocks"),
    "sampling_unit",
)
_REPEATABLE = ("step", "derive", "where", "replace", "drop", "only", "join", "join_relative")
_ONE_STEP = ("where", "drop", "only")  # Their values are taken together.


def after_options(
    named: Sequence[tuple[str, Corpus]], options: Mapping[str, Sequence[Any]]
) -> list[Corpus]:
    """Apply the options' steps to each corpus. ``options`` has the values given for each; that of
    ``recode`` is a table's name and text. Corpora that will be compared take the same steps, by
    their counts together."""
    corpora = [corpus for _, corpus in named]
    for option in ORDER:
        values = options.get(option, ())
        for value in [values] if values and option in _ONE_STEP else values:
            counts = sum((Counter(corpus.frequencies) for corpus in corpora), Counter())
            edit = _edit(option, value, counts)
            for i, (name, _) in enumerate(named):
                with errors_prefixed_with(name):
                    corpora[i] = edit(corpora[i])
    return corpora


def _apply_filters(corpus: Corpus, conditions: Sequence[str]) -> Corpus:
    """Keep the sequences that meet the conditions. A value need only occur in the whole corpus, and
    not among what another field has left."""
    wanted: dict[str, list[str]] = {}
    for field, value in (_condition(text, corpus) for text in conditions):
        wanted.setdefault(field, []).append(value)
    filters = [Filter(field, tuple(values)) for field, values in wanted.items()]
    if not np.logical_and.reduce([each.matches(corpus.coded) for each in filters]).any():
        together = " and whose ".join(each.condition for each in filters)
        raise InputError(f"There is no sequence whose {together}; leave out a condition.")
    for field, values in wanted.items():
        left = set(corpus.coded.fields[field])
        corpus = corpus.where(field, *(value for value in values if value in left))
    return corpus


def _condition(text: str, corpus: Corpus) -> tuple[str, str]:
    """Split ``FIELD=VALUE`` in two. Either side can hold an = of its own."""
    splits = [(text[:i], text[i + 1 :]) for i, letter in enumerate(text) if letter == "="]
    if not splits:
        raise InputError(f"{text} has no =", Remedy("write it as FIELD=VALUE", where=None))
    return next((pair for pair in splits if pair[0] in corpus.coded.fields), splits[0])


def _edit(option: str, value: Any, counts: Mapping[str, int]) -> Callable[[Corpus], Corpus]:
    alphabet = Alphabet(in_natural_order(counts))
    notes: list[str] = []
    step: Step
    match option:
        case "where":
            return lambda corpus: _apply_filters(corpus, value)
        case "join":
            return lambda corpus: corpus.join(value)
        case "join_relative":
            return lambda corpus: corpus.join(value, relative=True)
        case "collapse_repeats":
            return Corpus.collapse_repeats
        case "mark_ends":
            return lambda corpus: corpus.mark_ends(steps.END if value is True else value)
        case "blocks":
            return lambda corpus: corpus.cut(value)
        case "distinct":
            return Corpus.distinct
        case "sampling_unit":
            return lambda corpus: corpus.with_sampling_unit(value)
        case "step":
            step = history.from_json(value)
        case "derive":
            step = derivation.parse_derivation(value)
        case "merge_case":
            step = steps.MergeCase.by(counts)
        case "keep":
            step = steps.Pool.by(counts, value)
        case "drop" | "only":
            step = (steps.Drop if option == "drop" else steps.Only)(
                validation.symbols(alphabet, value)
            )
        case _:
            step, notes = _recoding_step(option, value, list(counts))
    return lambda corpus: after(
        with_coded_parts(corpus, notices=(*corpus.coded.notices, *notes)), step
    )


def _recoding_step(option: str, value: Any, symbols: Sequence[str]) -> tuple[Step, list[str]]:
    """Return the step for a recoding option, with what its author should know."""
    subject = f"{flag(option)} {value[0] if option == 'recode' else value}"
    with errors_prefixed_with(subject):
        if option == "recode":
            recoding = bulk_recoding.names_from_table(value[1], symbols)
        elif "=" in value:
            pattern, _, replacement = value.rpartition("=")
            recoding = bulk_recoding.names_from_pattern(pattern, replacement, symbols)
        else:
            raise InputError("It has no =; write it as PATTERN=TEXT.")
    return recoding.step, [prefix_note(f"{subject}: ", note) for note in recoding.notes]


def options_for(start: Corpus, corpus: Corpus) -> list[Argument] | None:
    """Return options that lead from the one to the other, but for labels and added prohibitions;
    None if there are none. Each way is tried out, the everyday options first."""
    shared = sum(takewhile(bool, map(eq, start.steps, corpus.steps)))
    since = list(corpus.steps[shared:])
    if shared < len(start.steps):  # Its last prohibitions were changed, which rewrites their step.
        since.insert(0, steps.Prohibit((), tuple(sorted(start.forbidden - corpus.forbidden))))
    done = [
        step
        for step in since
        if (step.lifted if isinstance(step, steps.Prohibit) else not isinstance(step, steps.Label))
    ]
    if any(isinstance(step, steps.Unrecorded | CutIntoUnits) for step in done):  # Too long to type.
        return None
    everyday = [option for step in done for option in step.options or [_as_step_option(step)]]
    for options in everyday, list(map(_as_step_option, done)):
        if _leads_to(corpus, start, options):
            return sorted(options, key=lambda option: ORDER.index(option[0]))
    return None


def _as_step_option(step: Step) -> Argument:
    return "step", json.dumps(history.as_data(step), ensure_ascii=False, separators=(",", ":"))


def _leads_to(corpus: Corpus, start: Corpus, options: Sequence[Argument]) -> bool:
    given = {name: [value for each, value in options if each == name] for name in ORDER}
    try:
        (reached,) = after_options(
            [("", start)], {n: v if n in _REPEATABLE else v[-1:] for n, v in given.items()}
        )
    except InputError:
        return False
    prohibited = edits.with_prohibitions(reached.coded, reached.forbidden | corpus.forbidden)
    is_sampled_alike = prohibited.sampling_unit == corpus.coded.sampling_unit
    return is_sampled_alike and prohibited.fingerprint == corpus.coded.fingerprint
