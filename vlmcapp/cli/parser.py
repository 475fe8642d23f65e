"""Declare the commands and their options. This module imports nothing heavy."""

import argparse
import sys
from collections.abc import Callable
from typing import Any, NoReturn

from vlmcapp import __version__
from vlmcapp.analyses import questions
from vlmcapp.base.errors import InputError
from vlmcapp.base.options import Option, Question
from vlmcapp.cli.flags import add_flag, add_flags
from vlmcapp.cli.reading_options import add_files, add_reading
from vlmcapp.inference.settings import (
    COPIES,
    ENGINES,
    PRESET_NAMES,
    PRIORS,
    SCORES,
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
    """This parser reports in one sentence, and takes no abbreviations: a new option could break
    them."""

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

    def analysis(kind: type[Question], summary: str, *but: Option[Any]) -> argparse.ArgumentParser:
        add_reading(parser := command(kind.title, summary))
        add_flags(parser, kind, but)
        return parser

    add_reading(command("inspect", "show what was read: the sequences, symbols, fields and steps"))

    test = analysis(questions.RenewalTest, "test which symbols are renewal states")
    _add_model(test)
    add = _add_test(test)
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
    add("--report", metavar="FILE", help="also write an HTML report")
    _add_engine(test)

    tree = analysis(
        questions.Tree, "list the most probable context trees, or a classic estimator's"
    )
    tree.add_argument(
        "--save",
        metavar="FILE",
        help="save the tree, with probabilities, for 'simulate': the first of the most probable, "
        "or among champions the BIC tree",
    )
    _add_drawing(tree, "that tree")
    _add_model(tree)
    _add_engine(tree)

    compare = analysis(questions.Compare, "compare two corpora, or the groups of one (--by)")
    _add_drawing(compare, "two corpora's trees in one")
    add_flag(compare, questions.Tree.branches)
    _add_model(compare)
    _add_seed(_add_test(compare))

    analysis(questions.Classes, "sort the symbols into classes, by their neighbours")

    rivals = questions.Find.pattern, questions.Find.length
    find = analysis(questions.Find, "find a pattern, or list the patterns that stand out", *rivals)
    either = find.add_mutually_exclusive_group()
    for option in rivals:
        add_flag(either, option)

    summary = "give each symbol's surprisal, in the corpus itself or in new text"
    add = analysis(questions.Score, summary).add_argument
    add(
        "--on",
        nargs="+",
        action="extend",
        metavar="FILE",
        help="new text, read as the corpus is and taken through its steps (default: the corpus"
        " itself, held out)",
    )
    add(
        "--next",
        action="store_true",
        help="give the five likeliest symbols after each sequence of --on",
    )
    add("--csv", metavar="FILE", help="also write a table with a row for each symbol")
    add("--items", metavar="FILE", help="also write a table with a row for each sequence")
    add("--draw", metavar="FILE", help="with --against: write the scatter plot (svg, pdf or png)")

    summary = "give the mutual information at each distance up to 100"
    add = analysis(questions.LongRange, summary).add_argument
    add("--depth", type=int, metavar="L", help=f"of the fitted tree (default: {Settings.depth})")
    _add_seed(add)

    summary = "resample the blocks between occurrences of a renewal state"
    bootstrap = analysis(questions.Bootstrap, summary, questions.Bootstrap.state)
    add_flag(bootstrap, questions.Bootstrap.state, required=True)
    _add_seed(bootstrap.add_argument)
    _add_model(bootstrap)

    analysis(questions.Segment, "cut the text into units, such as words, at its breaks")

    summary = "find where the text changes its habits, always under the graded prior"
    changes = analysis(questions.Changes, summary)
    _add_seed(changes.add_argument)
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


def _add_drawing(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument(
        "--draw", metavar="FILE", help=f"draw {what}: .svg, .pdf, .png, .dot or .tex"
    )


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
        type=_parse_penalty,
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


def _parse_penalty(text: str) -> float | str:
    """Return a number where the text is one. Settings refuses any word but 'critical'."""
    try:
        return float(text)
    except ValueError:
        return text
