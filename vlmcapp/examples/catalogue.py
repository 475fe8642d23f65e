"""Each example brings its text, labels, prohibitions and settings."""

from collections.abc import Callable
from dataclasses import dataclass

from vlmcapp.base.paths import ASSETS
from vlmcapp.corpus import rhythm_code
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.examples import download
from vlmcapp.inference.settings import Settings


@dataclass(frozen=True)
class Example:
    title: str
    description: str
    file: str
    settings: Settings
    prepare: Callable[[Corpus], Corpus]

    def content(self) -> bytes:
        if self.file in download.SHA256:
            return download.fetch(self.file)
        return (ASSETS / "examples" / self.file).read_bytes()


def _binary(title: str, description: str, file: str) -> Example:
    """Return a binary example, with the depth of the paper's two models."""
    settings, labels = Settings.preset("graded", depth=6), {"0": "weak", "1": "strong"}
    return Example(title, description, file, settings, lambda corpus: corpus.label(labels))


def _portuguese(title: str, description: str, file: str) -> Example:
    return Example(title, description, file, Settings.preset("graded"), rhythm_code.apply)


# Of the ARPAbet symbols that are not the capitals of their IPA letters.
_IPA = {
    **{"AA": "ɑ", "AE": "æ", "AH": "ə/ʌ", "AO": "ɔ", "AW": "aʊ", "AY": "aɪ", "EH": "ɛ", "ER": "ɚ"},
    **{"EY": "eɪ", "IH": "ɪ", "IY": "i", "OW": "oʊ", "OY": "ɔɪ", "UH": "ʊ", "UW": "u", "CH": "tʃ"},
    **{"DH": "ð", "HH": "h", "JH": "dʒ", "NG": "ŋ", "SH": "ʃ", "TH": "θ", "Y": "j", "ZH": "ʒ"},
}

PHONEMES = Example(
    "English words as phonemes (real)",
    "Common words from the CMU Pronouncing Dictionary, without stress, names or most "
    "inflections. The earlier sounds matter after every phoneme.",
    "english_phonemes.dict",
    Settings.preset("graded"),
    lambda corpus: corpus.label(_IPA),
)

ALICE = Example(
    "Alice in phonemes (real)",
    "Six chapters of Lewis Carroll, a clause a sequence. The Blocks page hides the word "
    "boundaries, and looks for them.",
    "alice_phonemes.txt",
    Settings.preset("graded"),
    lambda corpus: corpus.drop(";eword"),
)

SIMULATED = (
    _portuguese(
        "Brazilian-like rhythm (simulated)",
        "40 texts drawn from the tree fitted to Brazilian newspaper prose, in which 2, 3 and 4 "
        "are renewal states.",
        "brazilian_like.txt",
    ),
    _portuguese(
        "European-like rhythm (simulated)",
        "40 texts drawn from the tree fitted to European newspaper prose, in which 3 and 4 are "
        "renewal states, and 2 narrowly fails.",
        "european_like.txt",
    ),
    _binary(
        "Model 1 (simulated)",
        "The paper's first test case: 10 runs of weak (0) and strong (1) beats, in which 0 is a "
        "renewal state.",
        "model1.txt",
    ),
    _binary(
        "Model 2 (simulated)",
        "Model 1 with one more branch, six symbols deep, which is enough to leave it no renewal "
        "state.",
        "model2.txt",
    ),
)

SHIPPED = (PHONEMES, ALICE, *SIMULATED)

REAL = (
    _portuguese("Brazilian Portuguese (real)", "40 articles from Folha de São Paulo.", "folha.txt"),
    _portuguese("European Portuguese (real)", "40 articles from Público.", "publico.txt"),
)
