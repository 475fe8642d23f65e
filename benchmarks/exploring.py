"""Time copies, surprisal, groups, patterns and classes. Times leave out reading."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import vlmcapp
from benchmarks import measure
from benchmarks.measure import Row, against, median_time, seconds


def treebank() -> vlmcapp.Corpus:
    return vlmcapp.read(measure.DATA / "treebank" / "en_ewt_tags.tsv", tier="upos")


def _row(name: str, target: float, *works: Callable[[], object]) -> Row:
    """Return the table's row for the slowest work. The median leaves out its first run, which may
    compile."""
    time = max(median_time(work, 5)[0] for work in works)
    return name, seconds(time), "–", against(f"{target:g} s", time <= target)


def restitching(scratch: Path) -> Iterator[Row]:
    test = partial(vlmcapp.renewal_test, treebank(), vlmcapp.Settings.preset("graded"))
    time = median_time(partial(test, restitch=True), 3)[0]
    work = "The treebank's test, with 19 restitched copies of each state"
    yield work, seconds(time), "–", against("20 s", time <= 20)


def exploring(scratch: Path) -> Iterator[Row]:
    tags = treebank()
    yield _row("Held-out surprisal of the treebank", 1.5, lambda: vlmcapp.score(tags).sequences)
    yield _row("Its five genres compared", 3, lambda: vlmcapp.compare_groups(tags, "genre"))
    words = vlmcapp.read(measure.DATA / "studies" / "thirteen_languages.tsv")
    by_language = partial(vlmcapp.compare_groups, words, "Language_ID")
    yield _row("The 15,581 words of thirteen languages compared", 10, by_language)
    noise = measure.random_corpus(10**7, 500_000, 20)

    def search(pattern: str) -> object:
        matches = vlmcapp.find(noise, pattern)
        return matches.next, matches.previous, matches.lines(100)

    patterns = "3", "3 * 5", "3 ... 5", "3 ...100000 5", "3+ !5"
    searches = (partial(search, pattern) for pattern in patterns)
    yield _row(f"A pattern in 10^7 symbols, the slowest of {len(patterns)}", 0.5, *searches)
    hundred = measure.random_corpus(10**6, 50_000, 100)
    yield _row("Classes of 100 symbols, in a text of 10^6", 2, lambda: vlmcapp.classes(hundred))
