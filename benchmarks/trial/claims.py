"""Define the claims that vlmcapp prints, each read from the words that a user would quote."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import vlmcapp
from benchmarks.trial.worlds import Truth, World
from vlmcapp import Corpus
from vlmcapp.analyses.bootstrap.result import widest
from vlmcapp.analyses.long_range.findings import about_runs
from vlmcapp.analyses.long_range.runs import run_lengths
from vlmcapp.analyses.patterns import common_patterns
from vlmcapp.analyses.patterns.frequent import runs
from vlmcapp.analyses.surprisal.result import about_depths
from vlmcapp.corpus.repeats import beyond_chance
from vlmcapp.findings.finding import Finding
from vlmcapp.inference.wording.extremes import extremes
from vlmcapp.inference.wording.summary import leading_state

GRADED = vlmcapp.Settings.preset("graded", max_subsets=50)
SHUFFLES = 999


class Analysis(NamedTuple):
    """``says`` gives, for each of the ``claims``, whether it was made, or the share that were."""

    claims: tuple[str, ...]
    says: Callable[[World], tuple[float, ...]]
    false: Truth
    true: Truth | None  # None where no world makes the claim true, as for an interval's miss.
    moot: tuple[str, ...] = ()  # Nuisances that make the claim true, or leave it without a sense.
    groups: int = 2
    fewer: int = 1  # By this factor, where each corpus makes the claim many times.


def corpus_as_answered(world: World) -> Corpus:
    """Return the corpus, with the answer "types" if the page would ask about its repeats."""
    excess = beyond_chance(world.corpus.coded)
    return world.corpus.distinct() if excess and excess.is_heavy else world.corpus


def _differ(headline: str) -> bool:
    return bool(re.search(r"differ in", headline))


def groups(world: World) -> tuple[bool, ...]:
    finding = vlmcapp.compare_groups(world.corpus, "group", shuffles=SHUFFLES).finding()
    lines = "this context's adjusted p", "of the symbols in", "A sequence averages"
    return _differ(finding.headline), *(line in finding.rest for line in lines)


def two_corpora(world: World) -> tuple[bool]:
    names = sorted(set(world.corpus.fields["group"]))
    first, second = (world.corpus.where("group", *names[side::2]) for side in (0, 1))
    return (_differ(vlmcapp.compare(first, second, GRADED, shuffles=SHUFFLES).groups.verdict),)


def nearest(world: World) -> tuple[bool]:
    """The last two groups are the ones that "unequal groups" cuts short."""
    figure = vlmcapp.compare_groups(world.corpus, "group", shuffles=99).finding().figures
    named = (
        re.match(r"g(\d+) and g(\d+) ", figure["distances"].lead) if "distances" in figure else None
    )
    if not named:
        return (False,)
    is_right = tuple(map(int, named.groups())) == world.truth.alike
    return (is_right == (world.truth.alike == (2, 3)),)


def changes(world: World) -> tuple[bool]:
    return ("the text changes" in vlmcapp.changes(world.corpus).finding().headline,)


def past_matters(world: World) -> tuple[bool, bool]:
    """Read the claim from the page, and from a script that neither restitches nor drops repeats."""
    page = vlmcapp.renewal_test(corpus_as_answered(world), GRADED, restitch=True).finding()
    script = vlmcapp.renewal_test(world.corpus, GRADED).finding()
    return _matters(page), _matters(script) and not script.headline.startswith("With ")


def _matters(finding: Finding) -> bool:
    return "still matters after" in f"{finding.headline} {finding.rest}"


def renews(world: World) -> tuple[bool]:
    return (
        "stops mattering"
        in vlmcapp.renewal_test(corpus_as_answered(world), GRADED).finding().headline,
    )


def ranking(world: World) -> tuple[bool]:
    """Where memories differ, only a ranking that is right counts."""
    if not (ends := extremes(vlmcapp.renewal_test(corpus_as_answered(world), GRADED))):
        return (False,)
    bits = dict(zip(world.names, world.memories(), strict=True))
    is_right = min(bits[s] for s in ends.most) > 1.1 * max(bits[s] for s in ends.least)
    return (is_right or len(world.truth.memory) == 1,)


def too_much_memory(world: World) -> tuple[bool]:
    test = vlmcapp.renewal_test(corpus_as_answered(world), GRADED)
    symbol = leading_state(test)
    return ((test[symbol].memory_low or 0) > world.memories()[list(world.names).index(symbol)],)


def branches(world: World) -> tuple[bool]:
    finding = (trees := vlmcapp.posterior(corpus_as_answered(world), GRADED)).finding(
        top := trees.top(1)
    )
    return (any(top[0].tree.inner_nodes) and "may be only differences" not in finding.rest,)


def missed_shares(world: World) -> tuple[float, float]:
    """Return how many of the headline's shares miss its margin, and how many their own interval."""
    corpus = corpus_as_answered(world)
    state = max(corpus.frequencies, key=corpus.frequencies.__getitem__)
    result = vlmcapp.bootstrap(corpus, state, GRADED, replicates=100)
    headline = result.finding().headline
    margin = float(re.search(r"within ([\d.]+) percentage", headline)[1]) / 100
    everyone, missed = world.population(of_own_speakers=headline.startswith("In these")), []
    for share in sorted(result.transitions, key=lambda each: -each.count)[:16]:
        following = vlmcapp.find(everyone, " ".join(share.context)).next
        truth, (low, high) = following.get(share.symbol, 0) / sum(following.values()), widest(share)
        missed.append((abs(truth - share.probability) > margin, not low <= truth <= high))
    return tuple(np.mean(missed, axis=0))


def classes(world: World) -> tuple[bool]:
    return ("fall into" in vlmcapp.classes(world.corpus).finding().headline,)


def stands_out(world: World) -> tuple[bool]:
    return ("stands out most" in common_patterns(world.corpus, 3).finding().rest,)


def ban(world: World) -> tuple[bool]:
    """Ask about one of the likeliest triples, after taking it out where it is to be banned."""
    triples = runs(world.population(sentences=2400), 3, most=100).commonest
    pattern, corpus = str(triples[world.random.integers(len(triples))].pattern), world.corpus
    if world.truth.size > 2:
        corpus = Corpus(each for each in corpus if pattern not in " ".join(each))
    said = vlmcapp.find(corpus, pattern).finding().rest
    return ("suggests a ban" in said,)


def run_lengths_matter(world: World) -> tuple[bool]:
    coded = corpus_as_answered(world).coded
    return ("depends on how long" in about_runs(run_lengths(coded), coded).headline,)


def tree_misses(world: World) -> tuple[bool]:
    return (
        "The tree misses some" in vlmcapp.long_range(corpus_as_answered(world)).finding().headline,
    )


def past_helps(world: World) -> tuple[bool]:
    return ("does not help" not in about_depths(vlmcapp.score(corpus_as_answered(world))).headline,)


def ratings_agree(world: World) -> tuple[bool]:
    """Each type has one rating: noise, and where the source has order, its log probability too."""
    items = Corpus(list(world.corpus)[:100])
    scores = vlmcapp.score(world.corpus, items).sequences
    bits = np.array([each.bits for each in scores])
    noise = world.random.normal(0, 2 * bits.std(), len(items))[items.coded.first_alike]
    ratings = noise - world.truth.order * bits
    rated = vlmcapp.score(world.corpus, items.with_field("rating", ratings), against="rating")
    low, high = rated.workings.ratings.pearson.interval
    return (not low <= 0 <= high,)


_SPEAKERS = ("speakers differ", "unequal units", "unequal groups", "shared files", "drifting")
_SPEAKERS += ("40 symbols, 20 groups",)
_CHAIN, _DIFFERING, _REMEMBERING = Truth(), Truth(groups=0.4), Truth(memory=(0.5,))
_EVEN = Truth(memory=(0.5,), size=3)

ANALYSES = {
    "groups": Analysis(
        ("Groups differ", "… after this context", "… in this symbol", "… in length"),
        groups,
        _CHAIN,
        _DIFFERING,
    ),
    "two corpora": Analysis(("Two corpora differ",), two_corpora, _CHAIN, _DIFFERING),
    "nearest": Analysis(
        ("These two groups are nearest",),
        nearest,
        Truth(groups=0.8, alike=(0, 1), size=2),
        Truth(groups=0.8, alike=(2, 3), size=2),
        groups=4,
    ),
    "changes": Analysis(("The text changes",), changes, _CHAIN, Truth(change=0.5), ("drifting",)),
    "refusal": Analysis(
        ("The past still matters", "… unchecked, in a script"), past_matters, _CHAIN, _REMEMBERING
    ),
    "renewal": Analysis(("The past stops mattering",), renews, _REMEMBERING, Truth(size=3)),
    "ranking": Analysis(
        ("It matters more after a than b",), ranking, _EVEN, Truth(memory=(0.9, 0.4), size=3)
    ),
    "memory": Analysis(("A memory is at least so much",), too_much_memory, _EVEN, None),
    "branches": Analysis(("The tree looks further back",), branches, _CHAIN, _REMEMBERING),
    "bootstrap": Analysis(
        ("A share is known to within so much", "… and lies in its own interval"),
        missed_shares,
        _CHAIN,
        None,
        fewer=4,
    ),
    "classes": Analysis(
        ("Symbols fall into classes",), classes, Truth(order=0), Truth(order=0.4), _SPEAKERS
    ),
    "patterns": Analysis(("A pattern stands out",), stands_out, _CHAIN, _REMEMBERING),
    "absence": Analysis(("An absence suggests a ban",), ban, Truth(size=2), Truth(size=3)),
    "runs": Analysis(
        ("A run's length matters",),
        run_lengths_matter,
        Truth(staying=(3, 0)),
        Truth(staying=(3, -1)),
    ),
    "long range": Analysis(("The tree misses some order",), tree_misses, _CHAIN, Truth(echo=0.2)),
    "depth": Analysis(
        ("The past helps to predict",), past_helps, Truth(order=0), _CHAIN, _SPEAKERS
    ),
    "ratings": Analysis(("Ratings follow the scores",), ratings_agree, Truth(order=0), _CHAIN),
}
