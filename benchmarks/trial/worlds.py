"""Generate corpora whose truth is known, with the nuisances that real corpora have."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import rel_entr, softmax

from vlmcapp import Corpus
from vlmcapp.base.arrays import Floats, Ints

LAG = 7  # How far back an echo reaches: further than any tree is asked to look.


@dataclass(frozen=True)
class Nuisance:
    """A nuisance describes how a corpus was gathered. By default, 24 speakers who are alike say 25
    sentences each."""

    sentences: tuple[int, ...] = (25,) * 24  # By speaker.
    noise: float = 0  # The spread of each speaker's log probabilities.
    drift: float = 0  # How much of that a speaker shares with the one before.
    symbols: int = 17
    zipf: bool = False  # For the frequencies of the symbols.
    groups: int = 2
    blocked: bool = False  # Are the long speakers one group? Otherwise groups are dealt at random.
    thinned: bool = False  # Is the later half of the groups cut to a tenth?
    shares_files: bool = False
    listing: str = ""  # For a word list with no speakers: "twice", "tokens" or "sorted".


NUISANCES = {
    "plain": Nuisance(),
    "speakers differ": Nuisance(noise=0.5),
    "unequal units": Nuisance((60,) * 6 + (6,) * 42, noise=0.3, blocked=True),
    "unequal groups": Nuisance((50,) * 24, noise=0.3, thinned=True),
    "shared files": Nuisance((36, 12) * 12, noise=0.5, shares_files=True),
    "listed twice": Nuisance((40,) * 24, listing="twice"),
    "Zipf tokens": Nuisance((60,) * 24, listing="tokens"),
    "rare symbols": Nuisance(zipf=True),
    "40 symbols, 20 groups": Nuisance((15,) * 80, noise=0.3, symbols=40, groups=20),
    "sorted": Nuisance((40,) * 24, listing="sorted"),
    "drifting": Nuisance(noise=0.5, drift=0.8),
}


@dataclass(frozen=True)
class Truth:
    """The truth describes what the source is like. By default it is a first-order chain, the same
    throughout."""

    order: float = 1  # The spread of the log probabilities that one symbol of the past makes.
    memory: tuple[float, ...] = (0,)  # Bits, for the symbols in turn.
    groups: float = 0  # The spread between groups, whose sentences then differ in length too.
    alike: tuple[int, ...] = ()  # Groups that share their source all the same.
    change: float = 0  # The spread between the two halves of the text.
    staying: tuple[float, float] = (0, 0)  # A lift for repeating a symbol, and for a third time.
    echo: float = 0  # The chance of copying the symbol ``LAG`` back.
    size: int = 1  # A factor for the number of sentences.


class Speech(NamedTuple):
    """Speech holds sentences, with who said each."""

    codes: list[Ints]
    speaker: Ints


class World:
    def __init__(self, nuisance: Nuisance, truth: Truth, seed: int):
        self.nuisance, self.truth, self.random = nuisance, truth, np.random.default_rng(seed)
        self.names = np.array([f"s{code:02}" for code in range(nuisance.symbols)])
        self.logits = self._source()

    def _spread(self, *shape: int) -> Floats:
        """Draw log probabilities by last symbol, or the start, and next symbol."""
        m = self.nuisance.symbols
        return self.random.normal(size=(*shape, m + 1, m))

    def _source(self) -> Floats:
        """Return log probabilities by the two last symbols and the next."""
        m, (once, again) = self.nuisance.symbols, self.truth.staying
        first = self.truth.order * self._spread() + once * np.eye(m + 1, m)
        first -= np.log(np.arange(1, m + 1)) * self.nuisance.zipf
        logits = np.tile(first, (m + 1, 1, 1))
        logits[np.arange(m), np.arange(m), np.arange(m)] += again
        if not any(self.truth.memory):
            return logits
        wanted, second = np.resize(self.truth.memory, m), self._spread(m + 1)
        second[:, m], scale = 0, np.ones(m + 1)
        for _ in range(30):
            bits = self.memories(logits + scale[:, None] * second)
            scale[:m] *= np.sqrt(wanted / np.maximum(bits, 1e-9))
        return logits + scale[:, None] * second

    def memories(self, logits: Floats | None = None) -> Floats:
        """Return, by symbol, what the symbol before it tells about the next, in bits."""
        chances = softmax(self.logits if logits is None else logits, axis=-1)
        m = self.nuisance.symbols
        pairs, seen = np.zeros((2, m + 1, m + 1))
        pairs[m, m] = 1
        for _ in range(self._mean_length - 1):
            pairs = np.pad(np.einsum("ab,abc->bc", pairs, chances), ((0, 0), (0, 1)))
            seen += pairs
        before = seen[:, :m] / seen[:, :m].sum(axis=0)
        usual = np.einsum("ab,abc->bc", before, chances[:, :m])
        return (before * rel_entr(chances[:, :m], usual).sum(axis=-1)).sum(axis=0) / np.log(2)

    @property
    def _mean_length(self) -> int:
        return 7 if self.nuisance.listing else 11

    @cached_property
    def group_of_speaker(self) -> Ints:
        sentences, groups = np.array(self.nuisance.sentences), self.nuisance.groups
        in_turn = np.arange(len(sentences)) % groups
        if self.nuisance.blocked:
            return in_turn // 2 * 2 + (sentences < sentences.max())
        return in_turn if self.nuisance.shares_files else self.random.permutation(in_turn)

    def _habits(self, speakers: int) -> Floats:
        habits, drift = self._spread(speakers), self.nuisance.drift
        for speaker in range(1, speakers):
            habits[speaker] = drift * habits[speaker - 1] + np.sqrt(1 - drift**2) * habits[speaker]
        return self.nuisance.noise * habits

    def _spoken(self, habits: Floats, speaker: Ints, longer: Ints | int = 0) -> Speech:
        lengths = 3 + longer + self.random.poisson(self._mean_length - 3, len(speaker))
        text = np.full((len(speaker), lengths.max() + 2), self.nuisance.symbols)
        for at in range(2, text.shape[1]):
            logits = (
                self.logits[text[:, at - 2], text[:, at - 1]] + habits[speaker, text[:, at - 1]]
            )
            text[:, at] = (logits + self.random.gumbel(size=logits.shape)).argmax(axis=1)
            if at >= LAG + 2:
                echoes = self.random.random(len(text)) < self.truth.echo
                text[echoes, at] = text[echoes, at - LAG]
        return Speech([row[2 : 2 + n] for row, n in zip(text, lengths, strict=True)], speaker)

    def population(self, of_own_speakers: bool = False, sentences: int = 24_000) -> Corpus:
        """Draw so much speech that its shares can stand for the truth."""
        habits = self.habits if of_own_speakers else self._habits(sentences // 6)
        speaker = np.arange(sentences) % len(habits)
        if of_own_speakers:
            speaker = self.random.choice(self._speakers, len(speaker))
        return Corpus(self.names[row].tolist() for row in self._spoken(habits, speaker).codes)

    @cached_property
    def habits(self) -> Floats:
        """Return each speaker's departures from the source, with those of the group and of the
        half."""
        group, truth = self.group_of_speaker, self.truth
        by_group = truth.groups * self._spread(self.nuisance.groups)
        by_group[list(truth.alike)] = by_group[min(truth.alike, default=0)]
        habits = self._habits(len(group)) + by_group[group]
        habits[len(group) // 2 :] += truth.change * self._spread()
        return habits

    @property
    def _speakers(self) -> Ints:
        """Return each sentence's speaker."""
        sentences = np.array(self.nuisance.sentences) * self.truth.size
        if self.nuisance.thinned:
            sentences[self.group_of_speaker >= self.nuisance.groups / 2] //= 10
        return np.repeat(np.arange(len(sentences)), sentences)

    def _speech(self) -> Speech:
        speaker = self._speakers
        longer = (self.truth.groups > 0) * (self.group_of_speaker[speaker] % 2)
        return self._spoken(self.habits, speaker, longer)

    def _list_sentences(self, speech: Speech) -> Ints:
        """Return the sentences that the corpus has, in its order."""
        every, listing = np.arange(len(speech.codes)), self.nuisance.listing
        if listing == "twice":
            return np.repeat(every, 1 + (self.random.random(len(every)) < 0.3))
        if listing == "sorted":
            way = self.random.choice([1, -1])
            return np.array(sorted(every, key=lambda i: speech.codes[i][::way].tolist()))
        if listing == "tokens":  # One lexicon serves all, unless groups or halves have their own.
            source = self.group_of_speaker[speech.speaker] * 2 * (self.truth.groups > 0)
            source += (every >= len(every) // 2) * (self.truth.change > 0)
            for own in (np.flatnonzero(source == each) for each in np.unique(source)):
                chances = 1 / np.arange(1, len(own) + 1)
                every[own] = self.random.choice(own, len(own), p=chances / chances.sum())
        return every

    @cached_property
    def corpus(self) -> Corpus:
        """Return the corpus, with the field ``group``, and ``speaker`` unless it is a word list."""
        speech = self._speech()
        listed = self._list_sentences(speech)
        speaker = speech.speaker if self.nuisance.listing == "tokens" else speech.speaker[listed]
        if self.nuisance.shares_files:  # The two take turns.
            order = np.argsort(speaker // 2 + self.random.random(len(listed)) / 2)
            listed, speaker = listed[order], speaker[order]
        corpus = Corpus(self.names[speech.codes[i]].tolist() for i in listed)
        corpus = corpus.with_field("group", (f"g{g}" for g in self.group_of_speaker[speaker]))
        if self.nuisance.shares_files:
            corpus = corpus.with_field("file", map(str, speaker // 2))
            return corpus.with_field("speaker", ("AB"[each % 2] for each in speaker))
        return corpus if self.nuisance.listing else corpus.with_field("speaker", map(str, speaker))


def with_groups(nuisance: Nuisance, fewest: int) -> Nuisance:
    return replace(nuisance, groups=max(nuisance.groups, fewest))
