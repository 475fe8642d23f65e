"""Every option of every analysis and page, declared once. It imports nothing heavy.

An option with help is a flag of the command that its question is titled after. The others belong to
a page alone. A study keeps them all, and a page's address can give any of them.
"""

from typing import Any

from vlmcapp.base.options import Files, Option, Question
from vlmcapp.inference.settings import ENGINES, MOST_BRANCHES, PRESETS, PRIORS

Text = Option[str | None]
Texts = Option[tuple[str, ...]]
Whole = Option[int | None]

# Each way to estimate a tree: its name in scripts, and in a sentence.
METHODS = {
    "posterior": "Most probable tree",
    "context": "Context algorithm",
    "champions": "Champion trees",
    "smc": "Smallest Maximizer Criterion",
}


class Repeats(Question, title="repeats"):
    tokens = Option(bool, False)  # Was the user asked about repeats, and chose to count them all?


class DataView(Question, title="data", page="data"):
    group_by: Text = Option(str, None)  # "" for nothing.
    tab: Text = Option(str, None)  # Of the views of prose.
    from_sentence = Option(int, 1, low=1)
    word = Option(str, "")


class Editing(Question, title="edit", page="alphabet"):
    """These are the Alphabet page's forms, as they stand before they are sent."""

    tab: Text = Option(str, None)
    grid: Texts = Option(tuple, ())
    way: Text = Option(str, None)
    symbols: Texts = Option(tuple, ())
    splits = Option(bool, False)
    merged_name = Option(str, "")
    joined: Text = Option(str, None)
    recoding: Text = Option(str, None)
    table = Option(str, "")
    pattern = Option(str, "")
    replacement = Option(str, "")


class Classes(Question, title="classes", page="alphabet"):
    count = Option(
        int, 2, "how many classes", noun="The number of classes", low=1, high=500, metavar="K"
    )
    names: Texts = Option(tuple, ())  # In pairs: a class's members with spaces, and its name.


class Exploring(Question, title="explore", page="explore"):
    tab: Text = Option(str, None)
    reach: Text = Option(str, None)  # Which question is asked under "How far back".
    deepest = Option(int, 8, low=2, high=15)


class Find(Question, title="find", page="explore"):
    pattern: Text = Option(
        str,
        None,
        "* is any symbol, A|B either, !A any but A, A+ a run, ^ the start and $ the end; "
        "A ... B skips up to 10 symbols, and A ...3 B up to 3; A:* is any joined symbol with "
        "that part",
        metavar="'A B'",
    )
    length = Option(
        int,
        2,
        "with no pattern: the length of those that are listed",
        noun="The length of a pattern",
        low=1,
        high=12,
    )
    by: Text = Option(str, None, "split the matches by a field or a tier", metavar="FIELD")
    lines: Whole = Option(
        int,
        None,
        "rows shown (default: 20; in JSON, all of a pattern's matches)",
        noun="The number of lines",
    )


class Score(Question, title="score", page="explore"):
    by: Text = Option(
        str, None, "also say which of this field's groups each is most like", metavar="FIELD"
    )
    depth: Whole = Option(
        int, None, "longest past (default: 5)", noun="The depth", high=100, metavar="L"
    )
    weight: Text = Option(
        str, None, "each training sequence counts this many times", metavar="FIELD"
    )
    log_weights = Option(
        bool,
        False,
        "weigh by ln(1 + weight), scaled to a mean of 1; raw frequencies are overconfident",
    )
    against: Text = Option(
        str,
        None,
        "correlate this field of the scored text, such as a rating, with the log probabilities",
        metavar="FIELD",
    )
    items = Option(Files, Files())
    typed = Option(str, "")
    marks_ends: Option[bool | None] = Option(bool, None)
    items_page = Option(int, 1, low=1)
    opened: Texts = Option(tuple, ())  # The folds that are open.


class OddSequences(Question, title="odd", page="explore"):
    order: Text = Option(str, None)
    shortest: Whole = Option(int, None, low=1)
    number = Option(int, 1, low=1)  # Of the page.


class LongRange(Question, title="long-range"):
    runs = Option(bool, False, "give the lengths of runs instead")


class Verdict(Question, title="verdict", page="renewal_test"):
    """This is the state that is shown close up."""

    state: Text = Option(str, None)
    context: Text = Option(str, None)
    past: Text = Option(str, None)
    opened: Texts = Option(tuple, ())  # The folds that are open.


class RenewalTest(Question, title="test", page="renewal_test"):
    state: Texts = Option(tuple, (), "a symbol to test; repeatable (default: all)", metavar="S")
    within: Text = Option(
        str,
        None,
        "the units of restitching, which it implies (default: the finest sampling units that "
        "average 50 symbols, or else the corpus)",
        metavar="FIELD|sequence|corpus",
    )
    robustness = Option(bool, False, "test again under other priors and depths")
    why = Option(bool, False, "give the contexts that refute each state")


class TreeView(Question, title="view", page="context_tree"):
    method: Text = Option(str, None)  # The page has two more than the command.
    place = Option(int, 0, high=4)  # Among the most probable trees.
    champion: Whole = Option(int, None)
    part: Texts = Option(tuple, ())
    tab: Text = Option(str, None)


class Tree(Question, title="tree", page="context_tree"):
    method = Option(
        str,
        "posterior",
        "the most probable trees, the Context algorithm, the BIC trees of all penalties, or the "
        "Smallest Maximizer Criterion's choice among those",
        choices=METHODS,
    )
    top = Option(
        int,
        3,
        "posterior: how many trees",
        noun="The number of trees",
        low=1,
        high=1000,
        metavar="K",
    )
    bic = Option(bool, False, "posterior: also give the BIC tree")
    alike = Option(
        bool,
        False,
        "posterior: also sort the first tree's contexts into classes that predict alike",
    )
    cutoff: Option[float | None] = Option(
        float, None, "context: least gain of a leaf (default: by χ²)", noun="The cutoff", high=1e12
    )
    state: Text = Option(
        str, None, "smc: renewal state to cut at (default: the best supported)", metavar="S"
    )
    resamples = Option(
        int, 200, "smc: for each seed", noun="The number of resamples", low=20, high=10_000
    )
    branches: Whole = Option(
        int,
        None,
        "draw at most so many, those that gain most",
        noun="The number of branches",
        low=2,
        high=MOST_BRANCHES,
    )


class Cutting(Question, title="cut", page="blocks"):
    at: Text = Option(str, None)  # A state, or one of the page's ways to find breaks.
    tab: Text = Option(str, None)
    from_sequence = Option(int, 1, low=1)


class Bootstrap(Question, title="bootstrap", page="blocks"):
    state: Text = Option(str, None, "the renewal state to cut at", metavar="S")
    replicates = Option(
        int, 500, "how many corpora to draw", noun="The number of replicates", low=20, high=100_000
    )


class Segment(Question, title="segment"):
    gold = Option(bool, False, "hide the file's own boundaries, and score by them")


class Compare(Question, title="compare", page="compare"):
    by: Text = Option(str, None, "compare the groups that this field makes", metavar="FIELD")
    shuffle: Text = Option(
        str,
        None,
        "the units that move between groups (default: the sampling units)",
        metavar="FIELD|sequence",
    )
    shuffles = Option(
        int,
        9999,
        "how often the units are shuffled",
        noun="The number of shuffles",
        low=99,
        high=10**6,
    )
    groups: Texts = Option(tuple, ())  # None picked means all.
    tab: Text = Option(str, None)
    example: Text = Option(str, None)


class Changes(Question, title="changes", page="compare"):
    order: Text = Option(
        str,
        None,
        "sort by this field, such as an age or a date (default: the files' order)",
        metavar="FIELD",
    )
    opened: Texts = Option(tuple, ())  # The folds that are open.


class Lab(Question, title="lab", page="lab"):
    tab: Text = Option(str, None)
    trap: Text = Option(str, None)
    sequences = Option(int, 10, low=1, high=100)
    length = Option(int, 5000, low=20, high=20_000)
    seed = Option(int, 0)
    preset = Option(str, "graded", choices=PRESETS)


class Traps(Question, title="trap", page="lab"):
    sentences = Option(int, 100, low=30, high=10_000)
    sample_seed = Option(int, 0)
    spread = Option(str, "much")
    speakers_seed = Option(int, 0)


class Recovery(Question, title="recovery", page="lab"):
    source: Text = Option(str, None)
    seed = Option(int, 0)


class Walk(Question, title="walk", page="lab"):
    length = Option(int, 200, low=20, high=5000)
    depth = Option(int, 4, low=2, high=5)
    seed = Option(int, 0)
    prior = Option(str, "graded", choices=PRIORS)
    step = Option(int, 1, low=1)


class SimulationStudy(Question, title="study", page="lab"):
    engine = Option(str, "exact", choices=ENGINES)
    preset = Option(str, "paper-formula", choices=PRESETS)
    seed = Option(int, 0)


QUESTIONS = {kind.title: kind for kind in Question.__subclasses__() if kind.__module__ == __name__}


def options_of(page: str) -> list[Option[Any]]:
    """Return the options of the questions that a page asks, in the order of this file."""
    kinds = (kind for kind in QUESTIONS.values() if kind.page == page)
    return [option for kind in kinds for option in kind.options().values()]
