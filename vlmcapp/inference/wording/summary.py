"""Sum up a whole test in a few sentences that can be quoted. They give the exact answer, even where
the test was sampled."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vlmcapp.base.permutation import LEVEL
from vlmcapp.base.words import bits, listed, rough_bits
from vlmcapp.corpus.alphabet import legible
from vlmcapp.corpus.repeats import beyond_chance
from vlmcapp.inference.engines.exact import LN10
from vlmcapp.inference.restitching.units import differing_units
from vlmcapp.inference.result import (
    GRADES,
    RARE,
    StateResult,
    Verdicts,
    answer,
    deciding_factor,
    doubt,
    exact_states,
    in_order,
    reliable_memory,
)
from vlmcapp.inference.wording.copies import alternative, units_named
from vlmcapp.inference.wording.extremes import extremes
from vlmcapp.model.context_tree import ContextTree

_MOST_NAMED, _LONGEST_LIST = 5, 90  # Symbols, and characters.


class Summary(NamedTuple):
    lead: str
    rest: str


def _renewal_states(result: Verdicts) -> list[str]:
    """Return the renewal states, commonest first. A flat prior can call a rare state renewal, but
    that is no finding."""
    states = exact_states(result)
    common = [s for s, state in states.items() if state.renewal and state.occurrences >= RARE]
    return sorted(common, key=lambda symbol: -states[symbol].occurrences)


def supported_states(result: Verdicts) -> list[str]:
    """Return the states that may be shown as renewal states without more ado, commonest first."""
    states = exact_states(result)
    return [symbol for symbol in _renewal_states(result) if doubt(states[symbol]) != "contradicted"]


def by_support(test: Verdicts) -> list[str]:
    """Return the states that the test supports, best first. A flat prior's own figure is highest
    where data are fewest, so the graded prior's ranks them wherever there is one."""
    states = exact_states(test)

    def evidence(symbol: str) -> float:
        return states[symbol].graded_log10_bf or deciding_factor(states[symbol]) or 0.0

    return sorted(supported_states(test), key=evidence, reverse=True)


def starred_symbols(tree: ContextTree, result: Verdicts) -> list[str]:
    """Return the symbols to star in a tree. A tree leaves a symbol unsplit for mere lack of data
    too, so the test must agree."""
    confirmed = supported_states(result)
    return [symbol for symbol in tree.renewal_states if symbol in confirmed]


def about_stars(tree: ContextTree, result: Verdicts) -> str:
    """Say which symbols a tree never looks past, and what the test makes of them."""
    alphabet = result.corpus.coded.alphabet
    unsplit = [symbol for symbol in tree.renewal_states if (symbol,) in tree.contexts]
    if not unsplit:
        return "It looks further back after every symbol."
    unsplit.sort(key=lambda symbol: -result[symbol].occurrences if symbol in result.states else 0)
    stars = starred_symbols(tree, result)
    sentences = []
    if stars:
        names = listed(map(alphabet.name, stars))
        sentences.append(f"It never looks past {names}, and the test supports renewal there (★).")
    if others := [symbol for symbol in unsplit if symbol not in stars]:
        are_rare = all(s in result.states and result[s].occurrences < RARE for s in others)
        cause = (
            f"seen under {RARE} times"
            if are_rare
            else "where looking further gains too little in these data"
        )
        sentences.append(
            f"It {'also ' if stars else ''}stops at {listed(map(alphabet.name, others), 4)}, "
            f"{cause}; that is no evidence of renewal."
        )
    return " ".join(sentences)


def leading_state(result: Verdicts) -> str:
    """Return the state to explain first: where the past matters most, or else the clearest
    refusal."""
    if ends := extremes(result):
        return ends.most[0]
    states, order = exact_states(result), in_order(result)
    refuted = [symbol for symbol in order if states[symbol].renewal is False]
    return min(refuted, key=lambda symbol: states[symbol].holds_within is False, default=order[0])


def summary(result: Verdicts, example: str = "") -> Summary:
    """Say first what was found, then the ``example``, then what renews and what is left open."""
    renewing = _renewal_states(result)
    lead, *rest = (
        *_leading_sentences(result, renewing),
        *_refusals(result),
        *_open_questions(result, renewing),
    )
    rest.insert(1 if renewing else 0, example)
    if conditions := list(_conditions(result)):
        lead = f"With {' and '.join(conditions)}: {lead}"
    lead = f"Partial result: {lead}" if result.partial else lead
    lead = f"Provisional: {lead}" if result.provisional and not result.partial else lead
    return Summary(lead, " ".join(filter(None, rest)))


def _conditions(result: Verdicts) -> Iterator[str]:
    """Name what the refusals may owe themselves to."""
    if not _states_with_answer(result, "not renewal"):
        return
    if beyond_chance(result.corpus.coded):
        yield "repeats counted"
    if not (result.within or result.provisional) and (
        units := differing_units(result.corpus.coded)
    ):
        yield f"{units_named(units.name)} pooled"


def _may_be_chance(result: Verdicts) -> bool:
    """Say whether unchecked refusals are no more than chance gives among so many states.

    If all states renew, the mean of their Bayes factors against renewal reaches 20 in at most 5% of
    corpora, by Markov's inequality.
    """
    factors = [f for f in map(deciding_factor, exact_states(result).values()) if f is not None]
    if result.within or len(factors) < 2:
        return False
    return bool(np.logaddexp.reduce(-np.array(factors) * LN10) < np.log(len(factors) / LEVEL))


def _few(names: list[str]) -> str:
    """List names, but never with "and 1 more", which is as long as the name."""
    return listed(names, len(names) if len(names) <= _MOST_NAMED + 1 else _MOST_NAMED - 1)


def _list_of(result: Verdicts, symbols: list[str]) -> str:
    """List symbols with their labels, if those leave the list short."""
    names = _few(list(map(result.corpus.coded.alphabet.name, symbols)))
    is_short = len(symbols) == 1 or len(names) <= _LONGEST_LIST
    return names if is_short else _few(list(map(legible, symbols)))


def _names_of(result: Verdicts, symbols: list[str]) -> str:
    if len(symbols) <= _MOST_NAMED:
        return _list_of(result, sorted(symbols, key=result.corpus.coded.alphabet.code))
    return _list_of(result, sorted(symbols, key=lambda symbol: -result[symbol].occurrences))


def _after(result: Verdicts, symbols: list[str]) -> str:
    least = rough_bits(min(result[symbol].memory_low or 0 for symbol in symbols))
    label = result.corpus.labels.get(symbols[0]) if len(symbols) == 1 else None
    names = _few(list(map(legible, symbols)))
    return f"after {names} ({f'{label}; ' if label else ''}at least {least} bits)"


def _share(result: Verdicts, symbols: list[str]) -> str:
    """Give a few symbols by name, and more as a share of all."""
    tested = len(result.states)
    of_all = "symbols" if tested == len(result.corpus.symbols) else "symbols chosen"
    if len(symbols) <= 3:
        return _names_of(result, symbols)
    if len(symbols) == tested:
        return f"all {tested:,} {of_all}"
    return f"{len(symbols):,} of the {tested:,} {of_all}"


def _states_with_answer(result: Verdicts, wanted: str) -> list[str]:
    return [symbol for symbol, state in exact_states(result).items() if answer(state) == wanted]


def _leading_sentences(result: Verdicts, renewing: list[str]) -> Iterator[str]:
    """Say where the past matters more than elsewhere, and where not at all."""
    ends, states, more = extremes(result), exact_states(result), ""
    if ends:
        more = f"matters more {_after(result, ends.most)} than after {_list_of(result, ends.least)}"
    if not renewing:
        if more:
            yield f"The earlier past {more}."
        return
    claim = f"stops mattering after {_names_of(result, renewing)}"
    if wrong := [symbol for symbol in renewing if doubt(states[symbol]) == "contradicted"]:
        which = "" if wrong == renewing else f" for {_names_of(result, wrong)}"
        yield f"The earlier past {claim} by this preset, but the graded prior refutes that{which}."
        return
    yield f"The earlier past {f'{more}, and ' if more else ''}{claim}."
    grades = [name for name in GRADES if any(states[s].evidence == name for s in renewing)]
    what = "that renewal state" if len(renewing) == 1 else "those renewal states"
    yield f"The evidence for {what} is {' to '.join(dict.fromkeys([grades[0], grades[-1]]))}."


def _refusals(result: Verdicts) -> Iterator[str]:
    states, refuted = exact_states(result), _states_with_answer(result, "not renewal")
    if not refuted:
        return
    which = _share(result, refuted)
    if _may_be_chance(result):
        yield (
            f"The evidence is against renewal after {which}, but among {len(states):,} symbols "
            "chance can give as much."
        )
        return
    decisive = sum(states[symbol].evidence == "decisive" for symbol in refuted)
    if decisive < len(refuted):
        which += f", decisively after {decisive:,}" if decisive else ", though not decisively"
    if len(refuted) == len(result.corpus.symbols):
        yield f"No symbol is a renewal state: the earlier past still matters after {which}."
    else:
        yield f"The earlier past still matters after {which}."
    if lone := [symbol for symbol in refuted if states[symbol].rests_on]:
        each = " each" if len(lone) > 1 else ""
        yield f"After {_names_of(result, lone)}, that rests on one sequence{each}."


def _open_questions(result: Verdicts, renewing: list[str]) -> Iterator[str]:
    if unconfirmed := _states_with_answer(result, "unconfirmed"):
        yield (
            f"What looks like memory after {_share(result, unconfirmed)} cannot be told from "
            f"{alternative(result)}."
        )
    if rare := [s for s in _states_with_answer(result, "renewal") if s not in renewing]:
        yield f"This preset calls {_names_of(result, rare)} renewal on too few cases to mean much."
    undecided = _states_with_answer(result, "undecided")
    untested = _states_with_answer(result, "not tested")
    if undecided:
        seldom = sum(result[symbol].occurrences < RARE for symbol in undecided)
        which = "each is" if seldom == len(undecided) else f"{seldom:,} of those are"
        cause = f"; {which} seen under {RARE} times" if seldom > 1 else ""
        yield f"The evidence leaves {_share(result, undecided)} undecided{cause}."
    if len(untested) == len(result.states):
        yield "No state could be tested."
    elif untested:
        yield f"{_share(result, untested)} cannot be tested."


def about_memory(state: StateResult) -> str:
    """Return a sentence to go with the verdict, where the memory was measured."""
    if not (memory := reliable_memory(state)):
        return ""
    worth, low, high = map(rough_bits, memory)
    if low == high:
        low, high = map(bits, memory[1:])
    if not float(low):
        return f"No memory is clear ({worth} bits measured, 95% interval {low} to {high})."
    return f"Its memory is at least {low} bits ({worth} measured, 95% interval {low} to {high})."
