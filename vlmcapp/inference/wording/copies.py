"""Say what restitched copies make of a refusal."""

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import p_text, plural
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.sampling import SEQUENCE, kind_of
from vlmcapp.inference.restitching.units import CORPUS, differing_units
from vlmcapp.inference.result import Verdicts, copies_made, exact_states
from vlmcapp.model.context_tree import ContextTree


def units_named(within: str) -> str:
    noun = within if within == SEQUENCE else kind_of(within)
    return plural(noun) if noun else f"groups by {within}"


def alternative(result: Verdicts) -> str:
    """Say what else can explain a refusal that does not hold."""
    within = result.within or CORPUS
    return "chance" if within == CORPUS else f"differences between {units_named(within)}"


def where(result: Verdicts) -> str:
    within = result.within or CORPUS
    return "over the whole corpus" if within == CORPUS else f"within {units_named(within)}"


def checked_verdict(result: Verdicts, symbol: str) -> str:
    """Return the verdict, once the copies have had their say."""
    state = exact_states(result)[symbol]
    if result.provisional and state.renewal is False:
        return f"{state.verdict} That is still being checked against restitched copies."
    if state.p_restitched_adjusted is None or state.restitched_log10_bf is None:
        return state.verdict
    copies, p = len(state.restitched_log10_bf), state.p_restitched_adjusted
    if state.holds_within:
        least = ", the least that so many can give" if round(p * (copies + 1)) == 1 else ""
        return (
            f"{state.verdict} That holds against {copies:,} copies restitched {where(result)} "
            f"(adjusted p = {p_text(p)}{least})."
        )
    return (
        f"After {result.corpus.coded.alphabet.name(symbol)}, what looks like memory cannot be told "
        f"from {alternative(result)}: {round(p * (copies + 1)) - 1:,} of {copies:,} restitched "
        f"copies, which have none, show as much after some symbol (adjusted p = {p_text(p)})."
    )


def about_method(result: Verdicts) -> str:
    if not (copies := copies_made(result)):
        return ""
    return (
        f"Each refuted state was checked against {copies:,} copies of the corpus, cut after every "
        f"occurrence of the state and restitched at random {where(result)}. A refusal holds if the "
        "corpus's graded Bayes factor ranks among those of the copies with p ≤ 0.05, adjusted for "
        "the number of states by Westfall and Young's single step. Copies were made for the other "
        "states too, and counted where they were refuted."
    )


def about_differing(within: str) -> Note:
    return Note(
        f"The {units_named(within)} plainly differ in what follows what, and such differences "
        "can pass for memory",
        Remedy("check each refusal against restitched copies", restitch=True),
        code="units-differ",
    )


def about_branches(coded: Coded, tree: ContextTree) -> list[str]:
    """Return a note, if a tree looks past some symbol and the corpus's units differ."""
    if not any(tree.inner_nodes) or not (units := differing_units(coded)):
        return []
    return [
        Note(
            f"Some branches may be only differences between {units_named(units.name)}: a long "
            "past can help to predict just by revealing which of them this is. The renewal "
            "test allows for that",
            code="branches-from-units",
        )
    ]
