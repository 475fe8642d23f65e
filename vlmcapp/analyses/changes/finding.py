"""Put the changes in words, with their figure and table."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from vlmcapp.analyses.changes.chart import evidence_chart
from vlmcapp.analyses.changes.evidence import PILOTS, SIZE
from vlmcapp.analyses.changes.ordering import FEWEST_UNITS, OrderedUnits
from vlmcapp.analyses.changes.search import (
    LEVEL,
    MOST_CUTS,
    MOST_SHUFFLES,
    NEARLY,
    SHUFFLES,
    Cut,
    Search,
)
from vlmcapp.base.arrays import Ints
from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted, listed, plural, rough_percent, shortened
from vlmcapp.corpus.sampling import SEQUENCE, these
from vlmcapp.findings.finding import Command, Figure, Finding
from vlmcapp.findings.options import setting_options
from vlmcapp.findings.table import COUNT, LOG10, P_VALUE, Column, Table
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.methods import about_model

_LONGEST_LIST = 70  # Characters of places in a headline.
_FEWEST_SORTED = 20  # Sequences.
_LIKELIEST = 0.4  # The chance that two sequences agree. Above it, there is little to sort by.


def finding_of(search: Search, cuts: Sequence[Cut], settings: Settings) -> Finding:
    units = search.units
    unit_count = counted(len(units.edges) - 1, units.noun)
    within = f" within each {units.within.noun}" if units.within else ""
    options = setting_options(settings, units.corpus, "smallest_size", "seed")
    detail = f"Shuffling its {unit_count}{within} shows that its best cut may be chance. "
    detail += "A slight change could be missed."
    if cuts:
        detail = (
            f"The text has {unit_count}. When they are shuffled{within}, chance matches "
            f"{'each' if cuts[1:] else 'the'} cut in at most {LEVEL:.0%} of tries. A slow drift "
            f"would also show as cuts, and so would a run of similar {plural(units.noun)}."
        )
    if units.within:
        detail += f" A mere difference between {plural(units.within.noun)} does not count."
    sentences = _about_sorting(units) if cuts else []
    sentences += [_headline(units, cuts), detail]
    return Finding(
        "Changes",
        sentences[0],
        sentences[1:],
        [
            Figure(
                "evidence_for_a_cut",
                "The evidence for a cut",
                lambda: evidence_chart(units, cuts, search.curve(0, int(units.edges[-1]))),
            ),
            _table(units, cuts),
        ],
        list(cautions(units, cuts)),
        f"{about_model(units.corpus, settings)} The {unit_count} were taken in {_order(units)}"
        f"{', each at the mean of its places' if units.order and units.field else ''}, and "
        "counted at the leaves of the most probable tree. A cut's score is the "
        "Dirichlet–multinomial Bayes factor of two parts against one, with priors centred on the "
        f"stretch's shares and a size of {SIZE} bits. Its logarithm was taken less its mean at "
        f"that place in {PILOTS} separate shuffles. "
        f"The best cut was kept if its p-value against each shuffle's best was at most {LEVEL}. "
        f"There were {SHUFFLES} shuffles, or {MOST_SHUFFLES:,} if any of those was as strong. Both "
        "parts were then searched, with no correction for their number. Lastly each cut was moved "
        "to the best place between its neighbours.",
        [Command("changes", [*([("order", units.order)] if units.order else []), *options])],
    )


def _order(units: OrderedUnits) -> str:
    return f"order of {units.order}" if units.order else "file order"


def _headline(units: OrderedUnits, cuts: Sequence[Cut]) -> str:
    along = f"In {_order(units)}"
    if not cuts:
        inside = f" within the {plural(units.within.noun)}" if units.within else ""
        return f"{along}, no change was found{inside} in what follows what."
    if units.confined_to:
        along = f"In {these(units.confined_to)}, taken in {_order(units)}"
    elif field := units.coinciding_field([cut.position for cut in cuts]):
        along = f"{along}, and only where {field} changes too"
    times = {1: "once", 2: "twice"}.get(len(cuts), f"{len(cuts)} times")
    if len(cuts) == MOST_CUTS:
        times = f"at least {times}"
    first, *others = (units.name(cut.position) for cut in cuts)
    shared = f"{units.named_by or 'symbol'} "
    if others and shared in ("symbol ", "document ", "file ") and first.startswith(shared):
        first = first.replace(" ", "s ", 1)
    places = listed([first, *(name.removeprefix(shared) for name in others)])
    if len(places) <= _LONGEST_LIST and len(cuts) <= 5:
        return f"{along}, the text changes {times}: at {places}."
    clearest = shortened(units.name(max(cuts, key=lambda cut: cut.score).position), _LONGEST_LIST)
    return f"{along}, the text changes {times}{', most clearly' if others else ':'} at {clearest}."


def cautions(units: OrderedUnits, cuts: Sequence[Cut]) -> Iterator[str]:
    unit_count = len(units.edges) - 1
    if unit_count < FEWEST_UNITS and not cuts:
        yield (
            Note(
                f"With only {counted(unit_count, units.noun)} to shuffle, even a large change is "
                "unlikely to be found",
                code="changes-few-units",
            )
        )
    if close := [units.name(cut.position) for cut in cuts if cut.p_value > LEVEL / 2]:
        yield Note(
            f"Close to the line, so another seed may find no change at {listed(close, 3)}",
            code="changes-borderline",
        )
    if len(cuts) == MOST_CUTS:
        yield Note(
            f"The search stops at {MOST_CUTS} changes, and takes the strongest first",
            code="changes-limit",
        )
    if left_out := len(units.corpus) - len(units.sequences):
        yield Note(
            f"Left out for having no {units.order}: {counted(left_out, 'sequence')}",
            code="changes-left-out",
        )
    if cuts and (units.confined_to or (units.unit == SEQUENCE and units.order)):
        holder = units.confined_to.noun if units.confined_to else "text or speaker"
        if units.confined_to or not units.within:
            yield (
                Note(
                    f"Single {plural(units.noun)} were shuffled, so a mere difference between one "
                    f"{holder} and the next can count as a change",
                    code="changes-single-units",
                )
            )


def _table(units: OrderedUnits, cuts: Sequence[Cut]) -> Table:
    rows = [
        {
            "at": units.name(cut.position),
            "position": cut.position,
            "earliest": units.name(cut.low),
            "latest": units.name(cut.high),
            "log10_evidence": cut.score / math.log(10),
            "p_value": cut.p_value,
        }
        for cut in cuts
    ]
    columns = [
        Column("at", heading="new stretch starts at"),
        Column("earliest"),
        Column("latest"),
        Column("position", COUNT, "symbols before"),
        Column(
            "log10_evidence",
            LOG10,
            "evidence",
            "The log10 Bayes factor, less that of shuffled text.",
        ),
        Column("p_value", P_VALUE, "p"),
    ]
    caption = (
        f"Earliest and latest bound the places whose evidence is at least 1/{NEARLY} of the "
        "best. They are no confidence interval, and the true place often lies outside them. The "
        "p-value is that of the cut where it was first found."
    )
    return Table(
        "changes", "The changes", columns, lambda: rows, caption if cuts else "", most=MOST_CUTS
    )


def _about_sorting(units: OrderedUnits) -> list[str]:
    """Return a headline and its grounds, if the sequences look sorted in either direction.
    A sorted list changes at every initial, or ending, or length, and that is no finding."""
    if units.order or units.unit != SEQUENCE or len(units.edges) <= _FEWEST_SORTED:
        return []
    codes, firsts, lasts = units.corpus.coded.codes, units.edges[:-1], units.edges[1:] - 1
    if (codes[lasts] == codes[-1]).all():  # A mark for the end.
        lasts = np.maximum(lasts - 1, firsts)
    keys = [
        (codes[firsts], ", as in a dictionary", "initial", "begin like"),
        (codes[lasts], " from their ends, as in a reverse dictionary", "ending", "end like"),
        (np.diff(units.edges), " by length", "length", "are as long as"),
    ]
    for key, how, what, agree in keys:
        alike, by_chance = _agreement(key)
        if by_chance <= _LIKELIEST and alike >= (1 + by_chance) / 2:
            return [
                f"The sequences look sorted{how}, so a change may only mark a new {what}.",
                f"{rough_percent(alike)} {agree} the one before, where chance gives "
                f"{rough_percent(by_chance)}.",
            ]
    return []


def _agreement(key: Ints) -> tuple[float, float]:
    """Return the share of neighbours that agree, and that of any two."""
    shares = np.unique(key, return_counts=True)[1] / len(key)
    return float(np.mean(key[1:] == key[:-1])), float(shares @ shares)
