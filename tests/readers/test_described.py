"""The sentence that says how files were read."""

import pytest

from tests.helpers import reading
from tests.readers.samples import CHAT, CONLLU, FASTA, LONG, TEXTGRID, WIDE, zipped

LABELS = "0.0 0.5 a\n0.5 0.9 b\n0.9 1.4 a\n"


@pytest.mark.parametrize(
    ("files", "options", "sentence"),
    [
        (
            {"a.conllu": CONLLU},
            {},
            "a.conllu was read as CoNLL-U, with the symbols from UPOS and a sentence as a "
            "sequence.",
        ),
        (
            {"songs.zip": zipped({"1.txt": LABELS, "2.txt": LABELS})},
            {},
            "songs.zip was read as timed labels, with a stretch between blanks as a sequence.",
        ),
        (
            {"a.TextGrid": TEXTGRID},
            {"unit": "document", "end_symbol": "P"},
            "a.TextGrid was read as a Praat TextGrid, with the symbols from phones, a file as a "
            "sequence and P as the symbol for each pause.",
        ),
        (
            {"a.cha": CHAT},
            {"speakers": "CHI", "sentences": 2, "end_symbol": ""},
            "a.cha was read as a CHAT transcript, with only the utterances of CHI, the symbols "
            "from %mor and a passage of up to 2 parts (each an utterance) as a sequence.",
        ),
        (
            {"a.csv": WIDE},
            {"missing": "é"},
            "a.csv was read as a table, with the symbols from t1 to t4, a row as a sequence and "
            "each é counted as a gap.",
        ),
        (
            {"a.csv": LONG},
            {},
            "a.csv was read as a table, with the symbols from tag and the rows of one text as a "
            "sequence.",
        ),
        (
            {"a.csv": "speaker,tag\n" + "A,x\nA,y\nB,x\nB,x\n" * 2},
            {},
            "a.csv was read as a table, with the symbols from tag and a run of rows of one speaker "
            "as a sequence.",
        ),
        (
            {"a.txt": "0101", "b.txt": "0110", "c.pdf": "%PDF-"},
            {},
            "a.txt and b.txt were each read as plain text, with a character as a symbol and a line "
            "as a sequence.",
        ),
        (
            {"a.fasta": FASTA, "b.fasta": "ACGT"},
            {},
            "a.fasta was read as FASTA, with a record as a sequence.",
        ),
        (
            {"a.txt": "O menino comeu o bolo."},
            {"language": "pt"},
            "a.txt was read as prose, with the rhythm coded as Portuguese and a file as a "
            "sequence.",
        ),
    ],
)
def test_a_reading_is_described_in_one_sentence(files, options, sentence):
    assert reading(files, **options).description == sentence
