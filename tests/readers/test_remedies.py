"""Advice that can be carried out, and warnings that go once they are answered."""

import pytest

from tests.helpers import notices, read, reading, rows
from tests.readers.samples import FASTA, textgrid
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of, remedies_of, statement
from vlmcapp.corpus.grouping import grouping_fields

ENGLISH = "It was the best of times, and it was the worst of times that we had in the town.\n" * 9
WRAPPED = ("01" * 30 + "\n") * 3 + "011\n"


def note_coded(code, corpus):
    (note,) = (note for note in corpus.warnings if note.code == code)
    return note


def note_with(words, corpus):
    (note,) = (note for note in corpus.warnings if words in note)
    return note


def ready(note):
    return next(remedy.options for remedy in remedies_of(note) if remedy.is_ready)


@pytest.mark.parametrize(
    ("name", "content", "code", "first"),
    [
        ("a.txt", "a\nb\na\nb\n", "line-as-symbol", "a"),
        ("a.txt", "01>10\n11>00", "split-at-headers", "0 1 > 1 0"),
        ("a.txt", "0101 0\n0110\n1100\n0011", "spaces-ignored", "0101 0"),
        (
            "a.txt",
            "backchannel\nanswer\n" * 5,
            "repeated-lines",
            " ".join(["backchannel answer"] * 5),
        ),
        ("a.txt", " ".join(f"{n:05b}" for n in range(20)), "mostly-unique-tokens", None),
        ("a.txt", WRAPPED, "wrapped-lines-joined", " ".join("01" * 30)),
        ("a.txt", "a,b,a,\nb,b,a", "separators-as-symbols", "a b a"),
        ("a.txt", "s1 a b\ns2 b a\ns3 a a\n", "line-names", "s1 a b"),
        ("a.txt", "a b NA b", "gap-kept", "a b"),
        ("a.csv", "p,q,r\n" + "a,b,a\nb,a,a\n" * 50, "row-as-sequence", " ".join("ab" * 50)),
        (
            "a.TextGrid",
            textgrid([("t", ["a", "b", "", "a", "b"])]),
            "broken-at-pauses",
            "a b EOS a b",
        ),
        ("a.TextGrid", textgrid([("t", ["a", "", "b", "", "a"])]), "mostly-pauses", "a b a"),
    ],
)
def test_a_ready_remedy_does_what_it_says(name, content, code, first):
    again = read(name, content, **ready(note_coded(code, read(name, content))))
    assert rows(again)[0] == (first or " ".join(content.replace(" ", "")))
    assert code not in codes_of(again.warnings)


@pytest.mark.parametrize("given", [{}, {"format": "text"}])
def test_prose_is_offered_its_rhythm_code(given):
    options = ready(note_coded("looks-like-prose", read("a.txt", ENGLISH, **given)))
    assert reading({"a.txt": ENGLISH}, **given | options).prose


def test_a_refusal_carries_its_remedy():
    with pytest.raises(InputError) as refusal:
        read("a.csv", "t1,t2,t3\n")
    assert rows(read("a.csv", "t1,t2,t3\n", **ready(refusal.value.note))) == ["t1 t2 t3"]


def test_a_file_that_is_left_out_keeps_its_remedies_apart():
    note = note_coded("file-left-out", reading({"a.fasta": FASTA, "b.fasta": "ACGT\n"}).corpus)
    assert statement(note) == (
        "A file was left out. b.fasta is not FASTA, which has a >title line before each run of "
        "residues."
    )
    assert ready(note) == {"format": "text"}


def test_each_likely_gap_has_a_note_of_its_own():
    corpus = read("a.txt", "a SIL b NA a b")
    note = note_with("SIL", corpus)
    assert statement(note) == "SIL was kept as a symbol."
    assert [remedy.options for remedy in note.remedies] == [{"missing": "SIL"}, {"drop": "SIL"}]
    assert list(map(statement, corpus.drop("SIL").warnings)) == ["NA was kept as a symbol."]


@pytest.mark.parametrize(
    ("content", "code", "offending"),
    [
        ("a b </p> a b &amp; b a", "markup", ["</p>", "&amp;"]),
        (" ".join(f"0:1{n} a b" for n in range(6)), "timestamps", [f"0:1{n}" for n in range(6)]),
        (" ".join(f"{n} a b" for n in range(8)), "running-numbers", list("01234567")),
        ("a , b b , a a b ,", "separators-as-symbols", [","]),
    ],
)
def test_a_doubt_stands_until_its_last_symbol_is_gone(content, code, offending):
    corpus = read("a.txt", content, format="text", symbols="token")
    assert code in codes_of(corpus.drop(offending[1:]).warnings)
    assert code not in codes_of(corpus.drop(offending).warnings)
    assert code not in codes_of(corpus.merge(offending, "a").warnings)


def test_markup_that_was_cut_into_characters_is_still_pointed_out():
    corpus = read("a.txt", "ab</p>ba", format="text", symbols="character")
    assert "markup" in codes_of(corpus.warnings)


def test_a_silence_between_all_syllables_is_offered_only_to_be_dropped():
    corpus = read("a.txt", "SIL a SIL b SIL b SIL a SIL c SIL a SIL\n" * 2)
    assert [remedy.options for remedy in note_with("SIL", corpus).remedies] == [{"drop": "SIL"}]


def test_many_repeats_are_offered_to_be_collapsed_until_they_are():
    corpus = read("a.txt", "aaaaaabbbbbbcccccc" * 5)
    assert ready(note_coded("repeated-symbols", corpus)) == {"collapse_repeats": True}
    assert not corpus.collapse_repeats().warnings
    assert not read("a.txt", "aaaaaaaaab" * 9).warnings  # No more than chance gives.


def test_a_phonemic_transcript_is_offered_characters_and_no_merging_of_case():
    words = [a + b + c for a in "tTdDsS" for b in "iIuU&6" for c in "ntTk"]
    text = "\n".join(" ".join(words[i : i + 3]) for i in range(len(words)))
    options = ready(note_coded("spelled-words", read("a.txt", text)))
    assert options == {"symbols": "character"}
    for corpus in read("a.txt", text), read("a.txt", text, **options):
        assert "case-variants" not in codes_of(corpus.warnings)


def test_boundary_tags_are_named_and_can_end_sequences():
    text = "k a ;esyll t a ;esyll ;eword m u ;esyll ;eword\n"
    corpus = read("a.txt", text)
    assert "table" not in notices(corpus)
    as_gap = note_with(";eword", corpus).remedies[1].options
    assert rows(read("a.txt", text, **as_gap).drop(";esyll")) == ["k a t a", "m u"]


def test_a_common_full_stop_is_offered_as_the_separator():
    text = "kan.ta\nlum.pi.ra\nsol.ti\n"
    assert rows(read("a.txt", text, **ready(note_with("dot", read("a.txt", text)))))[0] == "kan ta"


def test_a_stray_comment_makes_no_groups():
    remarks = {3: "# checked = yes\n", 7: "# checked = no\n"}
    sentences = (
        f"# sent_id = {n}\n# genre = {'ab'[n % 2]}\n{remarks.get(n, '')}"
        "1\tgo\tgo\tVERB\t_\t_\t0\troot\t_\t_\n\n"
        for n in range(12)
    )
    corpus = read("a.conllu", "".join(sentences))
    assert "checked" in corpus.fields
    assert {"genre", "checked"} & set(grouping_fields(corpus)) == {"genre"}
