"""ELAN's .eaf.

An annotation on a dependent tier has no times: it points to a parent, and to the sibling before it.
No ELAN library that we know of gives that order, so the XML is read here.
"""

import re
from collections.abc import Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.readers import timeline
from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.choices import Choices, File, numbered_apart
from vlmcapp.readers.decoding import composed
from vlmcapp.readers.timeline import Label, Tiers

_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""")
_Span = tuple[float, float]


def read(files: Sequence[File], choices: Choices) -> Corpus:
    def parse(name: str, data: bytes) -> Tiers:
        declared = _DECLARED.match(data)
        text = choices.text(name, data, declared[1].decode() if declared else None)
        try:
            root = ElementTree.fromstring(text.lstrip())
        except ElementTree.ParseError as error:
            raise InputError(
                f"{name}, line {error.position[0]}: the XML is damaged or cut short; "
                "save it again from ELAN."
            ) from None
        try:
            return _tiers(root)
        except (KeyError, ValueError) as error:
            raise InputError(
                f"{name}: an annotation rests on {error}, which is missing or damaged; "
                "save the file again from ELAN."
            ) from None

    return timeline.read(files, choices, parse)


def _tiers(root: Element) -> Tiers:
    times = _times(root.findall("TIME_ORDER/TIME_SLOT"))
    tiers = root.findall("TIER")
    annotations = [tier.findall("ANNOTATION/*") for tier in tiers]
    spans = {
        a.attrib["ANNOTATION_ID"]: (
            times[a.attrib["TIME_SLOT_REF1"]],
            times[a.attrib["TIME_SLOT_REF2"]],
        )
        for found in annotations
        for a in found
        if a.tag == "ALIGNABLE_ANNOTATION"
    }
    waiting = [[a for a in found if a.tag == "REF_ANNOTATION"] for found in annotations]
    while waiting := [found for found in waiting if found]:
        # A tier can stand before its parent. If none is ready, placing the first names the fault.
        ready = (f for f in waiting if all(a.attrib["ANNOTATION_REF"] in spans for a in f))
        found = next(ready, waiting[0])
        spans |= _share_out(found, spans)
        waiting.remove(found)

    def label(annotation: Element) -> Label:
        text = composed(annotation.findtext("ANNOTATION_VALUE", ""))
        return Label(*spans[annotation.attrib["ANNOTATION_ID"]], tidy(text))

    names = numbered_apart(tidy(tier.attrib["TIER_ID"]) for tier in tiers)
    return {
        name: sorted(map(label, found), key=lambda label: label.start)
        for name, found in zip(names, annotations, strict=True)
    }


def _times(slots: Sequence[Element]) -> dict[str, float]:
    """Slots are listed in order, so one with no time lies between its neighbours."""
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
