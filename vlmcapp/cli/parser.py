"""The commands and their options. Imports nothing heavy."""

import argparse
import sys
from collections.abc import Callable
from typing import Any, NoReturn

from vlmcapp import __version__
from vlmcapp.base.errors import InputError
from vlmcapp.cli.reading_options import add_files, add_reading
from vlmcapp.cli.tree_options import add_drawing, add_tree_options
from vlmcapp.inference.settings import (
    COPIES,
    ENGINES,
    PRESET_NAMES,
    PRIORS,
    REPLICATES,
    SCORES,
    SHUFFLES,
    TREES,
    Settings,
)

# Each names a thing to use, so a second one reads as "and this too". A setting, such as --depth,
# is overridden by a later one.
_ONE_ONLY = {
    *("state", "pattern", "by", "against", "weight", "order", "within", "shuffle"),
    *("tier", "sheet", "columns", "sort_by", "words", "recode", "sampling_unit"),
    *("draw", "save", "report", "csv", "items"),
}


class _Store(argparse.Action):
    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        earlier = getattr(namespace, self.dest)
        if self.dest in _ONE_ONLY and earlier not in (None, values):
            said = (
                f"this command takes one {option_string}, and was given {earlier!r} and {values!r}"
            )
            if self.dest == "state":  # Since ``test`` takes several, this cannot mean to override.
                parser.error(f"{said}; run it once for each")
            print(f"vlmcapp: {said}; the last is used.", file=sys.stderr)
        setattr(namespace, self.dest, values)


class _Parser(argparse.ArgumentParser):
    """Reports in one sentence, and takes no abbreviations: a new option could break them."""

    def __init__(self, **options: Any):
        super().__init__(allow_abbrev=False, **options)
        self.register("action", None, _Store)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see '{self.prog} --help'.")


def parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="vlmcapp",
        description="Find the symbols after which the earlier past stops mattering. "
        "With no command, start the dashboard.",
    )
    add = parser.add_argument
    add("--version", action="version", version=f"vlmcapp {__version__}")
    add(
        "--port",
        type=int,
        metavar="N",
        help="port to listen on (default: 8501, or the next one free)",
    )
    add(
        "--host",
        default="127.0.0.1",
        help="address to listen on (default: %(default)s); 0.0.0.0 serves others, with no log-in",
    )
    add("--no-browser", action="store_true", help="do not open a browser")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="[COMMAND]")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, prog=f"vlmcapp {name}")

    add_reading(command("inspect", "show what was read: the sequences, symbols, fields and steps"))

    test = command("test", "test which symbols are renewal states")
    add_reading(test)
    _add_model(test)
    add = _add_test(test)
    add("--state", action="append", metavar="S", help="a symbol to test; repeatable (default: all)")
    add("--jobs", type=int, metavar="N", help="threads (default: one a core)")
    add(
        "--restitch",
        type=int,
        nargs="?",
        const=COPIES,
        default=False,
        metavar="COPIES",
        help="check each refusal against restitched copies, since differences between speakers"
        " can pass for memory: %(const)s, or up to 9999; put it after the files",
    )
    add(
        "--within",
        metavar="FIELD|sequence|corpus",
        help="the units of --restitch, which it implies (default: the finest of sequence, "
        "document, speaker and file that averages 50 symbols, or else the corpus)",
    )
    add("--robustness", action="store_true", help="test again under other priors and depths")
    add("--why", action="store_true", help="give the contexts that refute each state")
    add("--report", metavar="FILE", help="also write an HTML report")
    _add_engine(test)

    tree = command("tree", "list the most probable context trees, or a classic estimator's")
    add_reading(tree)
    add_tree_options(tree)
    _add_model(tree)
    _add_engine(tree)

    compare = command("compare", "compare two corpora, or the groups of one (--by)")
    add_reading(compare)
    add = compare.add_argument
    add("--by", metavar="FIELD", help="compare the groups that this field makes")
    add(
        "--shuffle",
        metavar="FIELD|sequence",
        help="the units that move between groups (default: documents, speakers or files if "
        "known, or else sequences)",
    )
    add(
        "--shuffles",
        type=int,
        default=SHUFFLES,
        metavar="N",
        help="how often the units are shuffled (default: %(default)s)",
    )
    add_drawing(compare, "two corpora's trees in one")
    _add_model(compare)
    _add_seed(_add_test(compare))

    classes = command("classes", "sort the symbols into classes, by their neighbours")
    add_reading(classes)
    classes.add_argument(
        "--count", type=int, default=2, metavar="K", help="how many classes (default: %(default)s)"
    )

    find = command("find", "find a pattern, or list the patterns that stand out")
    add_reading(find)
    add = find.add_mutually_exclusive_group().add_argument
    add(
        "--pattern",
        metavar="'A B'",
        help="* is any symbol, A|B either, !A any but A, A+ a run, ^ the start and $ the end; "
        "A ... B skips up to 10 symbols, and A ...3 B up to 3; A:* is any joined symbol with "
        "that part",
    )
    add(
        "--length",
        type=int,
        default=2,
        metavar="N",
        help="with no pattern: the length of those that are listed (default: 2)",
    )
    find.add_argument("--by", metavar="FIELD", help="split the matches by a field or a tier")
    find.add_argument(
        "--lines",
        type=int,
        metavar="N",
        help="rows shown (default: 20; in JSON, all of a pattern's matches)",
    )

    score = command("score", "give each symbol's surprisal, in the corpus itself or in new text")
    add_reading(score)
    add = score.add_argument
    add(
        "--on",
        nargs="+",
        action="extend",
        metavar="FILE",
        help="new text, read as the corpus is and taken through its steps (default: the corpus"
        " itself, held out)",
    )
    add("--by", metavar="FIELD", help="also say which of this field's groups each is most like")
    add("--depth", type=int, metavar="L", help=f"longest past (default: {Settings.depth})")
    add("--weight", metavar="FIELD", help="each training sequence counts this many times")
    add(
        "--log-weights",
        action="store_true",
        help="weigh by ln(1 + weight), scaled to a mean of 1; raw frequencies are overconfident",
    )
    add(
        "--against",
        metavar="FIELD",
        help="correlate this field of the scored text, such as a rating, with the log "
        "probabilities",
    )
    add(
        "--next",
        action="store_true",
        help="give the five likeliest symbols after each sequence of --on",
    )
    add("--csv", metavar="FILE", help="also write a table with a row for each symbol")
    add("--items", metavar="FILE", help="also write a table with a row for each sequence")
    add("--draw", metavar="FILE", help="with --against: write the scatter plot (svg, pdf or png)")

    long_range = command("long-range", "give the mutual information at each distance up to 100")
    add_reading(long_range)
    add = long_range.add_argument
    add("--runs", action="store_true", help="give the lengths of runs instead")
    add("--depth", type=int, metavar="L", help=f"of the fitted tree (default: {Settings.depth})")
    _add_seed(add)

    bootstrap = command("bootstrap", "resample the blocks between occurrences of a renewal state")
    add_reading(bootstrap)
    add = bootstrap.add_argument
    add("--state", required=True, metavar="S", help="the renewal state to cut at")
    add(
        "--replicates",
        type=int,
        default=REPLICATES,
        metavar="N",
        help="how many corpora to draw (default: %(default)s)",
    )
    _add_seed(add)
    _add_model(bootstrap)

    segment = command("segment", "cut the text into units, such as words, at its breaks")
    add_reading(segment)
    add = segment.add_argument
    add("--gold", action="store_true", help="hide the file's own boundaries, and score by them")

    changes = command(
        "changes", "find where the text changes its habits, always under the graded prior"
    )
    add_reading(changes)
    add = changes.add_argument
    add(
        "--order",
        metavar="FIELD",
        help="sort by this field, such as an age or a date (default: the files' order)",
    )
    _add_seed(add)
    _add_model(changes)

    add = command("simulate", "draw sequences from a model, a sequence a line").add_argument
    add("model", metavar="MODEL", help="model1, model2, or a tree saved by 'tree --save'")
    add(
        "--sequences",
        type=int,
        default=10,
        metavar="I",
        help="how many to draw (default: %(default)s)",
    )
    add(
        "--length",
        type=int,
        default=1000,
        metavar="T",
        help="symbols in each (default: %(default)s)",
    )
    add(
        "--seed",
        type=int,
        default=0,
        metavar="S",
        help="of the random draws (default: %(default)s)",
    )
    add("--json", action="store_true", help="print one JSON object")

    add_files(command("encode", "turn prose into the rhythm code, a sequence a line"))
    return parser


def _add_model(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("model (an option overrides the preset)").add_argument
    add(
        "--preset",
        choices=PRESET_NAMES,
        help="use graded for real language; the paper's two suit few symbols and long texts "
        "(default: flat, also called recommended; or a study's)",
    )
    add("--depth", type=int, metavar="L", help=f"longest context (default: {Settings.depth})")
    add("--prior", choices=PRIORS, help="does a context resemble its parent (graded), or not?")
    add(
        "--smallest-size",
        type=float,
        metavar="BITS",
        help="graded: the smallest dependence that counts: 0.003, 0.01 (default) or 0.03",
    )
    add(
        "--alpha",
        type=float,
        metavar="A",
        help="flat: the Dirichlet parameter of each transition (default: 0.5; in the paper's "
        "presets, 0.001)",
    )
    add(
        "--branch-penalty",
        type=_penalty,
        metavar="X|critical",
        help="flat: what each split takes off a tree's log prior weight (default: critical, "
        "which grows with the alphabet; in the paper's presets, 0)",
    )
    add(
        "--trees",
        choices=TREES,
        help="flat: count only trees that tell seen pasts apart (distinct, the default), or "
        "all that the prohibitions allow (as in paper-formula)",
    )
    add(
        "--forbid",
        action="append",
        default=[],
        metavar="FROM:TO",
        help="rule out a transition; repeatable; if FROM begins with a dash, write --forbid=-:a",
    )


def _add_test(parser: argparse.ArgumentParser) -> Callable[..., argparse.Action]:
    add = parser.add_argument_group("test").add_argument
    add(
        "--train-size",
        type=int,
        metavar="V",
        help=f"sequences in each training subset (default: {Settings.train_size})",
    )
    add(
        "--trim",
        type=float,
        metavar="F",
        help="share of the partial Bayes factors cut from each end before they are averaged "
        f"(default: {Settings.trim})",
    )
    add(
        "--score",
        choices=SCORES,
        help="score the test sequences with the training counts (updated, as in flat and "
        "paper-prior) or without (fresh, as in graded and paper-formula)",
    )
    add(
        "--max-subsets",
        type=int,
        metavar="N",
        help="most training subsets; past that they are drawn at random (default: "
        f"{Settings.max_subsets})",
    )
    return add


def _add_engine(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("engine").add_argument
    add(
        "--engine",
        choices=ENGINES,
        help="sum over all trees (exact, the default), or sample them by Metropolis-Hastings",
    )
    add(
        "--iterations",
        type=int,
        metavar="N",
        help=f"mh: steps of each chain (default: {Settings.iterations})",
    )
    add(
        "--burn-in",
        type=int,
        metavar="N",
        help=f"mh: steps discarded first (default: {Settings.burn_in})",
    )
    _add_seed(add)


def _add_seed(add: Callable[..., argparse.Action]) -> None:
    add("--seed", type=int, metavar="S", help=f"of every random draw (default: {Settings.seed})")


def _penalty(text: str) -> float | str:
    """A number where the text is one. Settings refuses any word but 'critical'."""
    try:
        return float(text)
    except ValueError:
        return text
