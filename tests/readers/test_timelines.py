"""TextGrid and ELAN: which tier is read, in what order, and what the user is told."""

import shlex
from itertools import permutations

import pytest

from tests.helpers import notices, read, rows
from tests.readers.samples import textgrid
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of

SONG = ["u", "", "v", "", "v", "", "w", "", "u", ""]
CHRONOLOGICAL = """"Praat chronological TextGrid text file"
0 3   ! Time domain.
2   ! Number of tiers.
"IntervalTier" "phones" 0 3
"TextTier" "tones" 0 3

! phones:
1 0 1 "m"
2 0.5 "H*"
1 1 2 "o"
2 1.5 "L%"
1 2 3 "m"
"""


def test_labels_that_all_stand_alone_come_with_the_way_to_join_them():
    text = textgrid([("notes", SONG), ("bouts", ["first", "second"])])
    assert "mostly-pauses" in codes_of(read("a.TextGrid", text).warnings)
    assert "(--unit document --end-symbol '')" in notices(read("a.TextGrid", text))
    assert rows(read("a.TextGrid", text, unit="document", end_symbol="")) == ["u v v w u"]


@pytest.mark.parametrize(
    "other",
    [
        ["", "cough", "", "laugh"] * 4,
        ["#", "", "##", ""] * 4,
        ["silent", "sounding"] * 8,
        ["x"] * 9,
    ],
)
def test_the_default_tier_has_transitions_to_study(other):
    corpus = read("a.TextGrid", textgrid([("other", other), ("words", ["a", "cat", "a", "dog"])]))
    assert rows(corpus) == ["a cat a dog"]
    assert "among tiers with transitions" in notices(corpus)


def test_a_stray_control_character_in_a_label_is_reported():
    corpus = read("a.TextGrid", textgrid([("t", ["a", "b\x7f", "b"]), ("notes", ["ok\x08"])]))
    assert rows(corpus) == ["a b b"]
    assert "stray control characters were ignored (2; the first is U+007F" in notices(corpus)


def test_trigraphs_are_pointed_out_in_the_tier_that_is_read():
    text = textgrid([("praat", ["\\sh", "b\\sw", "ʃ"]), ("sampa", ["r\\", "r\\Ed", "r\\`"])])
    assert "as typed: \\sh and b\\sw." in notices(read("a.TextGrid", text, tier="praat"))
    assert read("a.TextGrid", text, tier="sampa").warnings == ()


def test_a_chronological_textgrid():
    corpus = read("a.TextGrid", CHRONOLOGICAL, tier="phones")
    assert (rows(corpus), corpus.warnings) == (["m o m"], ())
    assert rows(read("a.TextGrid", CHRONOLOGICAL, tier="tones")) == ["H* L%"]
    assert "unfinished-tiers" in codes_of(
        read("a.TextGrid", CHRONOLOGICAL.removesuffix('1 2 3 "m"\n')).warnings
    )
    with pytest.raises(InputError, match="line 11: a tier's number"):
        read("a.TextGrid", CHRONOLOGICAL.replace("2 1.5", "3 1.5"))


def eaf(slots, *tiers):
    """A slot is ``name`` or ``name=time``; a tier is a name, a parent and ``from-to:label``s."""
    out = "<ANNOTATION_DOCUMENT><TIME_ORDER>"
    for name, _, time in (slot.partition("=") for slot in slots):
        value = f' TIME_VALUE="{time}"' if time else ""
        out += f'<TIME_SLOT TIME_SLOT_ID="{name}"{value}/>'
    out += "</TIME_ORDER>"
    for name, parent, annotations in tiers:
        out += f'<TIER TIER_ID="{name}"' + (f' PARENT_REF="{parent}">' if parent else ">")
        for span, label in (each.split(":") for each in annotations.split()):
            start, end = span.split("-")
            out += (
                f'<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="{name}{span}" '
                f'TIME_SLOT_REF1="{start}" TIME_SLOT_REF2="{end}"><ANNOTATION_VALUE>{label}'
                "</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>"
            )
        out += "</TIER>"
    return out + "</ANNOTATION_DOCUMENT>"


def test_untimed_slots_are_ordered_by_their_annotations_and_not_by_the_list():
    tiers = (
        ("phones", "words", "d-e:u b-c:o a-b:n c-d:t"),
        ("words", "speech", "c-e:two a-c:no"),
        ("speech", "", "a-e:all"),
    )
    for slots in permutations(["a=0", "b", "c", "d", "e=900"]):
        corpus = read("a.eaf", eaf(slots, *tiers), tier="phones", group="words")
        assert rows(corpus) == ["n o", "t u"]


def test_a_chain_with_no_time_at_all_keeps_its_order():
    assert rows(read("a.eaf", eaf("dcba", ("t", "", "c-d:z a-b:x b-c:y")))) == ["x y z"]


@pytest.mark.parametrize("tier", ["words@Ana", "words of all speakers"])
def test_utterances_that_touch_are_offered_as_groups(tier):
    text = eaf(
        ["a=0", "b", "c=500", "d", "e=900"],
        ("speech@Ana", "", "a-c:one c-e:two"),
        ("words@Ana", "speech@Ana", "a-b:we b-c:go c-d:we d-e:stay"),
        ("speech@Rui", "", ""),
    )
    parent = tier.replace("words", "speech")
    joined, grouped = read("a.eaf", text, tier=tier), read("a.eaf", text, tier=tier, group=parent)
    assert rows(joined) == ["we go we stay"]
    assert f"(--group {shlex.quote(parent)})" in notices(joined)
    assert rows(grouped) == ["we go", "we stay"]
    assert "--group" not in notices(grouped)
