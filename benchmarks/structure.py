"""Time the search for units and for changes. For their accuracy and calibration: python -m
benchmarks.structure"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

import vlmcapp
from benchmarks.exploring import treebank
from benchmarks.measure import DATA, ROOT, Row, against, median_time, seconds
from vlmcapp import Corpus, Settings
from vlmcapp.analyses.changes.ordering import order_units
from vlmcapp.analyses.changes.search import Search
from vlmcapp.base.threads import unwatched

RUNS = 400
BRENT = DATA / "studies" / "brent_phonemes.txt"


def units(scratch: Path) -> Iterator[Row]:
    time = median_time(partial(vlmcapp.segment, vlmcapp.read(BRENT), gold=True), 3)[0]
    yield "The Brent corpus cut into words", seconds(time), "–", against("3 s", time <= 3)


def changes(scratch: Path) -> Iterator[Row]:
    time = median_time(partial(vlmcapp.changes, treebank()), 3)[0]
    yield "Changes in the treebank", seconds(time), "–", against("10 s", time <= 10)


def clauses(name: str, encoding: str = "utf-8") -> Corpus:
    """Return a book's words in lower case, a clause a sequence."""
    text = (DATA / "prose" / name).read_text(encoding).lower().replace("’", "")
    pieces = re.split(r"[.,;:!?()—‘“”]|--|\n\n", text)
    return Corpus(filter(None, map(re.compile(r"[^\W\d_]+").findall, pieces)))


def corpora_with_words() -> Iterator[tuple[str, Corpus]]:
    yield BRENT.name, (brent := vlmcapp.read(BRENT))
    yield "its first 300 utterances", Corpus(brent[i] for i in range(300))
    yield "alice_phonemes.txt", vlmcapp.read(ROOT / "assets" / "examples" / "alice_phonemes.txt")
    yield "letters of Alice", clauses("en_alice.txt")
    yield "letters of Papéis Avulsos", clauses("pt_papeis_avulsos_modern.txt")
    yield "letters of Dom Casmurro", clauses("pt_dom_casmurro_oldspelling_latin1.txt", "latin-1")
    web = DATA / "treebank" / "en_ewt-ud-test.conllu"
    yield "characters of web English", vlmcapp.read(web, tier="FORM").merge_case()
    yield "phones of a TextGrid", vlmcapp.read(DATA / "formats" / "en_aligned_long.TextGrid")


def shuffled_cuts(corpus: Corpus, runs: int) -> Iterator[bool]:
    """Say, for each random order of the documents, whether it is cut. The tree is the same in
    all."""
    in_file_order = Search.of(order_units(corpus, None), Settings.preset("graded"))
    _, document = np.unique(corpus.fields["document"], return_inverse=True)
    for seed in range(runs):
        draw = np.random.default_rng([1, seed]).permutation(document.max() + 1)[document]
        units = order_units(corpus.with_field("draw", draw), "draw")
        cells = in_file_order.cells[units.origin]
        yield bool(replace(in_file_order, units=units, cells=cells, seed=seed).cuts(unwatched))


def plain_cuts(runs: int) -> Iterator[bool]:
    """Say, for each run of one chain shuffled in blocks, whether it is cut."""
    for seed in range(runs):
        chain = vlmcapp.simulate("model2", 1, 20_000, seed)
        yield bool(vlmcapp.changes(chain, Settings(depth=6, seed=seed)).changes)


if __name__ == "__main__":
    print("| text | sequences | token F | boundary F |")
    for title, words in corpora_with_words():
        result = vlmcapp.segment(words, gold=True)
        print(f"| {title} | {len(words):,} | {result.token_f:.3f} | {result.boundary_f:.3f} |")
    print("\n| text with no change | runs | cut |")
    for title, outcomes in (
        ("the treebank's documents, shuffled", shuffled_cuts(treebank(), RUNS)),
        ("one run of Model 2", plain_cuts(RUNS)),
    ):
        print(f"| {title} | {RUNS} | {sum(outcomes) / RUNS:.1%} |", flush=True)
