"""This reads ELAN's .eaf files.

An annotation on a dependent tier has no times: it points to a parent, and to the sibling before it.
No ELAN library that we know of gives that order, so the XML is read here.
"""

import re
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import missing
from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.choices import Choices, File, numbered_apart
from vlmcapp.readers.decoding import STRAY_CONTROLS, composed, without_controls
from vlmcapp.readers.fields import NONE, SPEAKER, Fields
from vlmcapp.readers.format import SIGNED, Format
from vlmcapp.readers.formats.timed import timeline
from vlmcapp.readers.formats.timed.timeline import Label, Tiers

_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""")
_INSTANT = 0.001  # Seconds.
_Span = tuple[float, float]


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parents: dict[str, str] = {}

    def parse(name: str, data: bytes) -> Tiers:
        declared = _DECLARED.match(data)
        text = choices.text(name, data, declared[1].decode() if declared else None, STRAY_CONTROLS)
        text = without_controls(name, text, choices.notices)
        try:
            root = ElementTree.fromstring(text.lstrip())
        except ElementTree.ParseError as error:
            raise InputError(
                f"{name}, line {error.position[0]}: the XML is damaged or cut short",
                Remedy("save it again from ELAN"),
            ) from None
        parents.update(_parents(root))
        try:
            return _tiers(root)
        except (KeyError, ValueError) as error:
            raise InputError(
                f"{name}: an annotation rests on {error}, which is missing or damaged",
                Remedy("save the file again from ELAN"),
            ) from None

    return timeline.read(files, choices, parse, parents)


def _parents(root: Element) -> dict[str, str]:
    dependent = root.findall("TIER[@TIER_ID][@PARENT_REF]")
    return {tidy(tier.attrib["TIER_ID"]): tidy(tier.attrib["PARENT_REF"]) for tier in dependent}


def _tiers(root: Element) -> Tiers:
    times = _times(root)
    tiers = root.findall("TIER")
    annotations = [tier.findall("ANNOTATION/*") for tier in tiers]
    spans = {
        a.attrib["ANNOTATION_ID"]: (
            times[a.attrib["TIME_SLOT_REF1"]],
            times[a.attrib["TIME_SLOT_REF2"]],
        )
        for on_tier in annotations
        for a in on_tier
        if a.tag == "ALIGNABLE_ANNOTATION"
    }
    waiting = [[a for a in on_tier if a.tag == "REF_ANNOTATION"] for on_tier in annotations]
    while waiting := [on_tier for on_tier in waiting if on_tier]:
        # A tier can stand before its parent. If none is ready, placing the first names the fault.
        ready = (f for f in waiting if all(a.attrib["ANNOTATION_REF"] in spans for a in f))
        on_tier = next(ready, waiting[0])
        spans |= _share_out(on_tier, spans)
        waiting.remove(on_tier)

    def label(annotation: Element, fields: Fields) -> Label:
        text = composed(annotation.findtext("ANNOTATION_VALUE", ""))
        return Label(*spans[annotation.attrib["ANNOTATION_ID"]], tidy(text), fields)

    names = numbered_apart(tidy(tier.attrib["TIER_ID"]) for tier in tiers)
    return {
        name: sorted((label(a, own) for a in on_tier), key=lambda label: label.start)
        for name, on_tier, own in zip(names, annotations, _speakers(root), strict=True)
    }


def _speakers(root: Element) -> Iterator[Fields]:
    """Yield each tier's participant, or that of the nearest tier that it depends on."""
    tiers = [(tidy(t.attrib["TIER_ID"]), t.get("PARTICIPANT", "")) for t in root.findall("TIER")]
    stated, parents = dict(tiers), _parents(root)
    for name, own in tiers:
        inherited = (stated.get(each, "") for each in reversed(timeline.ancestors(name, parents)))
        speaker = next(filter(None, map(tidy, [own, *inherited])), None)
        yield {SPEAKER: composed(speaker)} if speaker else NONE


def _times(root: Element) -> dict[str, float]:
    """Return the time of each slot.

    Annotations that follow each other share a slot. So slots with no time form chains between those
    that have one, in whatever order they are listed.
    """
    slots = root.findall("TIME_ORDER/TIME_SLOT")
    listed = _times_as_listed(slots)
    timed = [slot.attrib["TIME_SLOT_ID"] for slot in slots if slot.get("TIME_VALUE")]
    times = {slot: listed[slot] for slot in timed}
    parents = _parents(root)

    def depth(tier: Element) -> int:
        return len(timeline.ancestors(tidy(tier.attrib["TIER_ID"]), parents))

    for tier in sorted(root.findall("TIER"), key=depth):  # A tier divides its parent's times.
        for chain in _untimed_chains(tier, set(times)):
            first, last = chain[0], chain[-1]
            start, end = times.get(first, listed[first]), times.get(last, listed[last])
            if last not in times:
                end = max(end, start + _INSTANT)
            elif first not in times:
                start = min(start, end - _INSTANT)
            times.update(zip(chain, np.linspace(start, end, len(chain)).tolist(), strict=True))
    return listed | times


def _untimed_chains(tier: Element, timed: set[str]) -> Iterator[list[str]]:
    """Yield each run of slots with no time, with the slots on either side where there are any."""
    following = {
        a.attrib["TIME_SLOT_REF1"]: a.attrib["TIME_SLOT_REF2"]
        for a in tier.findall("ANNOTATION/ALIGNABLE_ANNOTATION")
    }
    ends = set(following.values())
    for first in [slot for slot in following if slot in timed or slot not in ends]:
        chain = [first, following.pop(first)]
        while chain[-1] not in timed and chain[-1] in following:
            chain.append(following.pop(chain[-1]))
        if not timed.issuperset(chain):
            yield chain


def _times_as_listed(slots: Sequence[Element]) -> dict[str, float]:
    """Return the slots' times by their order.

    Where nothing else places a slot with no time, it lies between its neighbours in the list.
    """
    known = {i: float(s.attrib["TIME_VALUE"]) for i, s in enumerate(slots) if s.get("TIME_VALUE")}
    times = np.arange(len(slots), dtype=float)
    if known:
        times = np.interp(times, list(known), list(known.values())) / 1000
    return dict(zip((slot.attrib["TIME_SLOT_ID"] for slot in slots), times.tolist(), strict=True))


def _share_out(annotations: Sequence[Element], spans: dict[str, _Span]) -> dict[str, _Span]:
    """Divide each parent's time equally among its children, in their stated order."""
    children: dict[str, dict[str, str | None]] = {}
    for a in annotations:
        siblings = children.setdefault(a.attrib["ANNOTATION_REF"], {})
        siblings[a.attrib["ANNOTATION_ID"]] = a.get("PREVIOUS_ANNOTATION")
    shares: dict[str, _Span] = {}
    for parent, previous in children.items():
        following = {before: child for child, before in previous.items()}
        chain = [following.pop(None, "")]
        while chain[-1] in following:
            chain.append(following.pop(chain[-1]))
        order = chain if set(chain) == set(previous) else list(previous)
        edges = np.linspace(*spans[parent], len(order) + 1).tolist()
        shares |= {child: (edges[i], edges[i + 1]) for i, child in enumerate(order)}
    return shares


FORMAT = Format(
    "elan",
    "an ELAN file",
    read,
    lambda file: SIGNED if re.search(r"<ANNOTATION_DOCUMENT\b", file.head) else 0,
    (".eaf",),
    gap_marks=missing.in_time,
)
