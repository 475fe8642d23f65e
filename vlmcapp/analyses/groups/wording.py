"""Put a comparison of groups into words."""

from collections.abc import Collection

import numpy as np

from vlmcapp.analyses.groups.design import are_pieces, coarser_fields
from vlmcapp.analyses.groups.differences import FEW, GroupDifference, extremes
from vlmcapp.analyses.groups.measures import Measures
from vlmcapp.analyses.patterns.pattern import Pattern
from vlmcapp.analyses.patterns.places import Places, among, places_of
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.permutation import LEVEL
from vlmcapp.base.words import counted, listed, p_text, percent, plural, rough_percent
from vlmcapp.corpus.alphabet import START, short_context_text
from vlmcapp.corpus.sampling import SEQUENCE, levels, noun_for, these

_FEW_UNITS = 5
_ROOM_FOR_NAMES = 50  # Letters, in a headline.
_ROUNDING = 1e-6  # Of a G² that is 0.
_ASIDE = 0.001  # The level for a second claim in a headline, which must add little to its errors.


def is_shown(difference: GroupDifference) -> bool:
    """Is it beyond chance, allowing for all the others that were looked at?"""
    return difference.p_adjusted is not None and difference.p_adjusted < LEVEL


def unit_noun(groups: Measures) -> str:
    design = groups.workings.design
    if design.joins_repeats:
        return "distinct sequence"
    if design.units.name == SEQUENCE and len(design) < len(groups.workings.grouping.corpus):
        return "unbroken sequence"
    if design.within == design.units.name:
        return "part"
    return design.units.noun


def verdict(groups: Measures) -> str:
    design, names = groups.workings.design, groups.workings.grouping.labels
    who = f"the {len(names)} groups"
    if len(names) == 2:
        who = listed(names)
    elif len(", ".join(names)) <= _ROOM_FOR_NAMES:
        who += f" ({', '.join(names)})"
    if groups.p_value is None:
        too_few = f"too few {plural(unit_noun(groups))} ({len(design)})"
        return f"There are {too_few} to test whether {who} differ. They are only described."
    p = f"p = {p_text(groups.p_value)}"
    reach = f"In {these(design.confined_to)}, " if design.confined_to else ""
    if groups.p_value < LEVEL:
        subject = who if reach or len(names) == 2 else who[0].upper() + who[1:]
        return f"{reach}{subject} differ in what follows what ({p})."
    finds = f"{reach}the test finds" if reach else "The test finds"
    opening = f"{finds} no overall difference between {who} in what follows what ({p})"
    respects = []
    if _differ_in_length(groups) and (groups.p_length or 1) <= _ASIDE:
        respects.append("the length of their sequences")
    if any((each.p_adjusted or 1) <= _ASIDE for each in groups.symbol_differences):
        respects.append("how common some symbols are")
    if respects:
        return f"{opening}, but they differ in {' and in '.join(respects)}."
    return f"{opening}. That does not make them alike."


def _differ_in_length(groups: Measures) -> bool:
    is_beyond_chance = groups.p_length is not None and groups.p_length < LEVEL
    return is_beyond_chance and not are_pieces(groups.workings.grouping)


def about_lengths(groups: Measures) -> str:
    """Name the two groups most above and below the mean, for their sizes, if the test bears it
    out."""
    if not _differ_in_length(groups):
        return ""
    grouping, means = groups.workings.grouping, np.array(groups.mean_length)
    residuals = (means - grouping.corpus.lengths.mean()) * np.sqrt(np.bincount(grouping.group))
    labels, high, low = grouping.labels, residuals.argmax(), residuals.argmin()
    whose = "p" if len(labels) == 2 else f"over all {len(labels)} groups, p"
    return (
        f"A sequence averages {means[high]:,.1f} symbols in {labels[high]}, against "
        f"{means[low]:,.1f} in {labels[low]} ({whose} = {p_text(groups.p_length or 0)})."
    )


def about_length_test(groups: Measures) -> str:
    if groups.p_length is None:
        return f"There are too few {plural(unit_noun(groups))} to test the lengths."
    p = f"p = {p_text(groups.p_length)}"
    if are_pieces(groups.workings.grouping):
        return f"Most sequences are pieces of longer ones, so their lengths say little ({p})."
    if groups.p_length < LEVEL:
        return f"The groups differ in the length of their sequences ({p})."
    return f"The test finds no difference in the length of the groups' sequences ({p})."


def about_left_out(groups: Measures, drawn: Collection[int] = ()) -> str:
    """Name the groups that a figure lacks. By default it has those with ample text."""
    grouping, drawn = groups.workings.grouping, drawn or groups.workings.ample_groups
    missing = [
        f"{label} ({counted(int(size), 'symbol')})"
        for group, (label, size) in enumerate(zip(grouping.labels, grouping.sizes, strict=True))
        if group not in drawn
    ]
    return f"Too little text to be drawn: {listed(missing, 4)}." if missing else ""


def method(groups: Measures) -> str:
    if groups.workings.shuffled is None:
        return ""
    design, shuffles = groups.workings.design, len(groups.workings.shuffled.overall.largest)
    place = f" within each {noun_for(design.within)} that they share" if design.within else ""
    unmatched = ", and no shuffle differed as much" if groups.p_value == 1 / (shuffles + 1) else ""
    sentence = (
        f"{counted(len(design), unit_noun(groups))} were shuffled between the groups{place}, "
        f"{shuffles:,} times{unmatched}."
    )
    if design.confined_to:
        sentence += f" That says nothing of other {plural(design.confined_to.noun)}."
    return sentence


def about_units(groups: Measures) -> list[str]:
    """Say where other units would give a test, or a sounder one."""
    if groups.workings.shuffled is None:
        singly = Remedy("you can shuffle single sequences instead", shuffle=SEQUENCE)
        if len(groups.workings.design) == len(groups.workings.grouping.corpus):
            cutting = "if the sequences are long, you can cut them into blocks and shuffle those"
            singly = Remedy(cutting, blocks=None, shuffle=SEQUENCE)
        caveat = (
            "A test needs about four in each group. One with smaller units would be about these "
            "texts only, not about others of their kind"
        )
        return [Note(caveat, singly, code="groups-no-test")]
    grouping, design = groups.workings.grouping, groups.workings.design
    known = [units.name for units in levels(grouping.corpus.coded)]
    return [
        Note(
            f"Some {plural(unit_noun(groups))} have the same {each.name}, and the shuffles ignore "
            "that",
            Remedy("to allow for it, make that the sampling unit", sampling_unit=each.name),
            code="groups-coarser-field",
        )
        for each in coarser_fields(grouping, design)[:1]
        if each.name not in known
    ]


def about_pooling(groups: Measures) -> list[str]:
    design = groups.workings.design
    if not design.within or not design.stratum.any():
        return []
    within = noun_for(design.within)
    return [
        Note(
            f"The p-values allow for differences from one {within} to another. The shares, "
            f"memories and assignment do not: they also reflect which {within} each group has "
            "most text in",
            code="groups-pooled-strata",
        )
    ]


def _share_text(difference: GroupDifference, group: int) -> str:
    count, total = difference.counts[group], difference.occurrences[group]
    return percent(count / total) if total >= FEW else f"{count / total:.0%} ({count} of {total})"


def describe_difference(difference: GroupDifference, groups: Measures) -> str:
    """Word one difference as a sentence, with the two groups that it sets furthest apart."""
    high, low = extremes(difference)
    share, other = (_share_text(difference, group) for group in (high, low))
    labels = groups.workings.grouping.labels
    ending = f"in {labels[high]}, against {other} in {labels[low]}"
    if difference.p_adjusted is not None:
        whose = "this context's " if difference.context else ""
        ending += f" ({whose}adjusted p = {p_text(difference.p_adjusted)})"
    symbol = groups.workings.grouping.corpus.coded.alphabet.name(difference.symbol)
    context = difference.context
    if not context:
        return f"{symbol} makes up {share} of the symbols {ending}."
    if context == (START,):
        return f"{symbol} opens {share} of the sequences {ending}."
    past = short_context_text(context)
    return f"Where anything follows “{past}”, it is {symbol} in {share} of cases {ending}."


def highlights(groups: Measures) -> list[str]:
    """Return the clearest context and the clearest symbol, if the test bears them out or there is
    none."""
    firsts = [*groups.differences[:1], *groups.symbol_differences[:1]]
    if groups.p_value is None:
        return [describe_difference(first, groups) for first in firsts if first.g2 > _ROUNDING]
    if sentences := [describe_difference(first, groups) for first in firsts if is_shown(first)]:
        return sentences
    return ["No single context or symbol stands out."]


def details(groups: Measures) -> list[str]:
    """Return the sentences that follow the verdict. What bears out the verdict comes first."""
    if groups.p_value is not None and groups.p_value >= LEVEL:
        return [method(groups), about_lengths(groups), *highlights(groups)]
    return [method(groups), *highlights(groups), about_lengths(groups)]


def about_assignment(groups: Measures) -> str:
    noun = unit_noun(groups)
    if groups.accuracy is None or groups.accuracy_by_frequency is None:
        return f"Some group has only one {noun}, so none can be held out and assigned."
    caveat = "".join(f" {sentence}" for sentence in about_pooling(groups))
    sizes = np.bincount(groups.workings.design.group)
    if sizes.min() < _FEW_UNITS < sizes.max() / 4:
        smallest = groups.workings.grouping.labels[sizes.argmin()]
        caveat += (
            f" {smallest} weighs as much as any group, with only {counted(sizes.min(), noun)}."
        )
    return (
        f"A held-out {noun} is assigned to its own group in {rough_percent(groups.accuracy)} of "
        f"cases, averaged over the groups. Symbol frequencies alone get "
        f"{rough_percent(groups.accuracy_by_frequency)}, and guessing "
        f"{rough_percent(1 / len(groups.workings.grouping.labels))}.{caveat}"
    )


def about_memory(groups: Measures) -> str:
    grouping, drawn = groups.workings.grouping, groups.workings.ample_groups
    measured, labels = groups.workings.memories.symbols[drawn], [grouping.labels[g] for g in drawn]
    sampled = [labels[i] for i in np.flatnonzero(measured < grouping.sizes[drawn])]
    opening = "Memory grows with the data that it is measured on"
    if measured.max() > 2 * measured.min():
        smallest = labels[measured.argmin()]
        return (
            f"{opening}: here from {measured.min():,} symbols ({smallest}) "
            f"to {measured.max():,}. Compare only groups of like size."
        )
    if sampled:
        return (
            f"{opening}, so it was measured on a random sample from {listed(sampled, 4)}: about "
            f"{counted(int(measured.max()), 'symbol')}{' each' if len(sampled) > 1 else ''}."
        )
    return ""


def examples(groups: Measures, difference: GroupDifference) -> dict[str, Places]:
    """Find the context and its symbol in the two groups that lie furthest apart, with a caption."""
    grouping = groups.workings.grouping
    places = places_of(grouping.corpus, Pattern.of([*difference.context, difference.symbol]))
    return {
        f"{grouping.labels[g]}: {difference.counts[g]:,} of {difference.occurrences[g]:,}": among(
            places, grouping.group[places.owners] == g
        )
        for g in extremes(difference)
    }
