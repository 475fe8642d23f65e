"""Put the changes in words, with their figure and table."""

import math
from collections.abc import Iterator, Sequence

from vlmcapp.analyses.changes.chart import evidence_chart
from vlmcapp.analyses.changes.course import FEWEST_UNITS, OrderedUnits
from vlmcapp.analyses.changes.evidence import PILOTS, SIZE
from vlmcapp.analyses.changes.search import (
    LEVEL,
    MOST_CUTS,
    MOST_SHUFFLES,
    NEARLY,
    SHUFFLES,
    Cut,
    Search,
)
from vlmcapp.analyses.changes.sorting import about_sorting
from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted, listed, plural, shortened
from vlmcapp.corpus.sampling import SEQUENCE, these
from vlmcapp.findings.finding import Command, Figure, Finding
from vlmcapp.findings.options import setting_options
from vlmcapp.findings.table import COUNT, LOG10, P_VALUE, Column, Table
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.methods import about_model

_LONGEST_LIST = 70  # Characters of places in a headline.


def finding_of(search: Search, cuts: Sequence[Cut], settings: Settings) -> Finding:
    course = search.course
    units = counted(len(course.edges) - 1, course.noun)
    within = f" within each {course.within.noun}" if course.within else ""
    options = setting_options(settings, course.corpus, "smallest_size", "seed")
    detail = f"Shuffling its {units}{within} shows that its best cut may be chance. "
    detail += "A slight change could be missed."
    if cuts:
        detail = (
            f"The text has {units}. When they are shuffled{within}, chance matches "
            f"{'each' if cuts[1:] else 'the'} cut in at most {LEVEL:.0%} of tries. A slow drift "
            f"would also show as cuts, and so would a run of similar {plural(course.noun)}."
        )
    if course.within:
        detail += f" A mere difference between {plural(course.within.noun)} does not count."
    sentences = about_sorting(course) if cuts else []
    sentences += [_headline(course, cuts), detail]
    return Finding(
        "Changes",
        sentences[0],
        sentences[1:],
        [
            Figure(
                "evidence_for_a_cut",
                "The evidence for a cut",
                lambda: evidence_chart(course, cuts, search.curve(0, int(course.edges[-1]))),
            ),
            _table(course, cuts),
        ],
        list(cautions(course, cuts)),
        f"{about_model(course.corpus, settings)} The {units} were taken in {_order(course)}"
        f"{', each at the mean of its places' if course.order and course.field else ''}, and "
        "counted at the leaves of the most probable tree. A cut's score is the "
        "Dirichlet–multinomial Bayes factor of two parts against one, with priors centred on the "
        f"stretch's shares and a size of {SIZE} bits. Its logarithm was taken less its mean at "
        f"that place in {PILOTS} separate shuffles. "
        f"The best cut was kept if its p-value against each shuffle's best was at most {LEVEL}. "
        f"There were {SHUFFLES} shuffles, or {MOST_SHUFFLES:,} if any of those was as strong. Both "
        "parts were then searched, with no correction for their number. Lastly each cut was moved "
        "to the best place between its neighbours.",
        [Command("changes", [*([("order", course.order)] if course.order else []), *options])],
    )


def _order(course: OrderedUnits) -> str:
    return f"order of {course.order}" if course.order else "file order"


def _headline(course: OrderedUnits, cuts: Sequence[Cut]) -> str:
    along = f"In {_order(course)}"
    if not cuts:
        inside = f" within the {plural(course.within.noun)}" if course.within else ""
        return f"{along}, no change was found{inside} in what follows what."
    if course.confined_to:
        along = f"In {these(course.confined_to)}, taken in {_order(course)}"
    elif field := course.coinciding([cut.position for cut in cuts]):
        along = f"{along}, and only where {field} changes too"
    times = {1: "once", 2: "twice"}.get(len(cuts), f"{len(cuts)} times")
    if len(cuts) == MOST_CUTS:
        times = f"at least {times}"
    first, *others = (course.name(cut.position) for cut in cuts)
    shared = f"{course.named_by or 'symbol'} "
    if others and shared in ("symbol ", "document ", "file ") and first.startswith(shared):
        first = first.replace(" ", "s ", 1)
    places = listed([first, *(name.removeprefix(shared) for name in others)])
    if len(places) <= _LONGEST_LIST and len(cuts) <= 5:
        return f"{along}, the text changes {times}: at {places}."
    clearest = shortened(course.name(max(cuts, key=lambda cut: cut.score).position), _LONGEST_LIST)
    return f"{along}, the text changes {times}{', most clearly' if others else ':'} at {clearest}."


def cautions(course: OrderedUnits, cuts: Sequence[Cut]) -> Iterator[str]:
    units = len(course.edges) - 1
    if units < FEWEST_UNITS and not cuts:
        yield (
            Note(
                f"With only {counted(units, course.noun)} to shuffle, even a large change is "
                "unlikely to be found",
                code="changes-few-units",
            )
        )
    if close := [course.name(cut.position) for cut in cuts if cut.p_value > LEVEL / 2]:
        yield Note(
            f"Close to the line, so another seed may find no change at {listed(close, 3)}",
            code="changes-borderline",
        )
    if len(cuts) == MOST_CUTS:
        yield Note(
            f"The search stops at {MOST_CUTS} changes, and takes the strongest first",
            code="changes-limit",
        )
    if left_out := len(course.corpus) - len(course.sequences):
        yield Note(
            f"Left out for having no {course.order}: {counted(left_out, 'sequence')}",
            code="changes-left-out",
        )
    if cuts and (course.confined_to or (course.unit == SEQUENCE and course.order)):
        holder = course.confined_to.noun if course.confined_to else "text or speaker"
        if course.confined_to or not course.within:
            yield (
                Note(
                    f"Single {plural(course.noun)} were shuffled, so a mere difference between one "
                    f"{holder} and the next can count as a change",
                    code="changes-single-units",
                )
            )


def _table(course: OrderedUnits, cuts: Sequence[Cut]) -> Table:
    rows = [
        {
            "at": course.name(cut.position),
            "position": cut.position,
            "earliest": course.name(cut.low),
            "latest": course.name(cut.high),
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
