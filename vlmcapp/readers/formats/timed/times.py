"""This reads times as annotation tools write them, and tiers from outside Praat and ELAN."""

import re
from collections.abc import Sequence

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.choices import Choices, numbered_apart
from vlmcapp.readers.formats.timed import timeline
from vlmcapp.readers.formats.timed.timeline import Tiers

TIME = r"-?(?:[0-9]{1,6}:){0,3}(?:[0-9]{1,18}(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?"
_TIME = re.compile(TIME)


def is_time(text: str) -> bool:
    return _TIME.fullmatch(text) is not None


def seconds(text: str) -> float:
    """Return the seconds from ``75.5``, ``75,5`` or ``00:01:15.5``.

    A fourth part counts frames, 30 at the most.
    """
    parts = [float(part) for part in text.replace(",", ".").split(":")]
    frames = parts.pop() / 30 if len(parts) == 4 else 0.0
    return sum(part * 60**place for place, part in enumerate(reversed(parts))) + frames


def corpus_of(recordings: Sequence[tuple[str, Tiers]], choices: Choices) -> Corpus:
    """Read each recording as a TextGrid with these tiers would be."""
    names = numbered_apart(name for name, _ in recordings)
    in_order = {
        name: {
            tier: sorted(labels, key=lambda label: label.start) for tier, labels in tiers.items()
        }
        for name, (_, tiers) in zip(names, recordings, strict=True)
    }
    corpus = timeline.read([(name, b"") for name in names], choices, lambda name, _: in_order[name])
    choices.timed = True
    return corpus
