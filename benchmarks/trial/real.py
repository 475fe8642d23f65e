"""Try the test between groups on real sentences, dealt out so that the truth is known."""

from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np

import vlmcapp
from benchmarks.exploring import treebank
from benchmarks.measure import DATA
from vlmcapp import Corpus

Sizes = Sequence[tuple[int, int]]  # By group: documents, and sentences in each.


@cache
def _genre(name: str) -> tuple[list[tuple[str, ...]], list[list[int]]]:
    """Return its sentences, and those of each document."""
    corpus, documents = treebank().where("genre", name), dict[str, list[int]]()
    for place, document in enumerate(corpus.fields["document"]):
        documents.setdefault(document, []).append(place)
    return list(corpus), list(documents.values())


def _corpus(documents: Sequence[tuple[int, Sequence[Sequence[str]]]]) -> Corpus:
    rows = [(s, str(i), str(group)) for i, (group, own) in enumerate(documents) for s in own]
    sentences, document, group = zip(*rows, strict=True)
    return Corpus(sentences).with_field("document", document).with_field("group", group)


def deal_sentences(genres: Sequence[str], sizes: Sizes, random: np.random.Generator) -> Corpus:
    """Deal each genre's sentences at random into its group's documents."""
    decks = {name: iter(random.permutation(len(_genre(name)[0]))) for name in dict.fromkeys(genres)}
    return _corpus(
        [
            (group, [_genre(name)[0][next(decks[name])] for _ in range(length)])
            for group, (name, (count, length)) in enumerate(zip(genres, sizes, strict=True))
            for _ in range(count)
        ]
    )


def assign_documents(sizes: Sizes, random: np.random.Generator) -> Corpus:
    """Give real documents to the groups at random, each thinned to its group's length.

    Cutting them short would make a true difference, since documents open unlike they go on.
    """
    longest, pool = max(length for _, length in sizes), []
    for sentences, documents in map(_genre, sorted(set(_tags_fields()))):
        pool += [[sentences[i] for i in own] for own in documents if len(own) >= longest]
    deck = iter(random.permutation(len(pool)))
    return _corpus(
        [
            (group, _sample(pool[next(deck)], length, random))
            for group, (count, length) in enumerate(sizes)
            for _ in range(count)
        ]
    )


def _sample(sentences: list, length: int, random: np.random.Generator) -> list:
    return [sentences[i] for i in random.choice(len(sentences), length, replace=False)]


@cache
def _tags_fields() -> tuple[str, ...]:
    return treebank().fields["genre"]


@cache
def _turns() -> dict[str, list[tuple[str, list[str]]]]:
    """Return each Switchboard conversation's turns, as a speaker and some dialogue acts."""
    import pandas as pd

    table = pd.read_csv(
        DATA / "studies" / "switchboard_acts.tsv", sep="\t", dtype=str, na_filter=False
    )
    turns: dict[str, list[tuple[str, list[str]]]] = {}
    for conversation, speaker, act in table[["conversation", "speaker", "act"]].to_numpy():
        own = turns.setdefault(conversation, [])
        if not own or own[-1][0] != speaker:
            own.append((speaker, []))
        own[-1][1].append(act)
    return turns


def toss_talkers(kept: float, random: np.random.Generator) -> Corpus:
    """Name the talkers of 20 conversations by a coin. The second keeps this share of its turns."""
    rows = []
    for conversation in random.choice(list(_turns()), 20, replace=False):
        coin = random.integers(2)
        for speaker, acts in _turns()[conversation]:
            group = (speaker == "A") ^ coin
            if not group or random.random() < kept:
                rows.append((acts, conversation, str(group)))
    turns, conversations, groups = zip(*rows, strict=True)
    return Corpus(turns).with_field("conversation", conversations).with_field("group", groups)


def _reviews(*sizes: tuple[int, int]) -> Callable[[np.random.Generator], Corpus]:
    return partial(deal_sentences, ["reviews"] * len(sizes), sizes)


def _against_answers(*sizes: tuple[int, int]) -> Callable[[np.random.Generator], Corpus]:
    return partial(deal_sentences, ["reviews", "answers"], sizes)


# Sizes are documents × sentences.
DESIGNS = {
    "No difference: reviews dealt into 10 × 40 and 80 × 5": _reviews((10, 40), (80, 5)),
    "… 8 × 40, 20 × 10 and 50 × 4": _reviews((8, 40), (20, 10), (50, 4)),
    "… 3 × 80 and 40 × 8": _reviews((3, 80), (40, 8)),
    "… 4 × 40 and 4 × 40": _reviews((4, 40), (4, 40)),
    "… real documents, 15 × 20 and 60 × 5": partial(assign_documents, [(15, 20), (60, 5)]),
    "… real documents, five groups of 20 down to 3 sentences": partial(
        assign_documents, [(8, 20), (10, 12), (15, 8), (20, 5), (30, 3)]
    ),
    "… 20 conversations, the talkers named by a coin": partial(toss_talkers, 1),
    "… the same, with a third of one talker's turns": partial(toss_talkers, 1 / 3),
    "Reviews against answers: 20 × 40 and 20 × 10": _against_answers((20, 40), (20, 10)),
    "… 20 × 10 and 20 × 10": _against_answers((20, 10), (20, 10)),
    "… 4 × 80 and 4 × 80": _against_answers((4, 80), (4, 80)),
}


def said_to_differ(design: str, seed: int) -> bool:
    corpus = DESIGNS[design](np.random.default_rng(seed))
    return "differ in" in vlmcapp.compare_groups(corpus, "group", shuffles=999).verdict
