"""``vlmcapp compare`` compares two corpora, or the groups of one."""

from argparse import Namespace

from vlmcapp.analyses import questions
from vlmcapp.analyses.groups import compare_groups
from vlmcapp.analyses.two_corpora import compare, overlaid
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, flag, prefix_note
from vlmcapp.base.words import listed
from vlmcapp.cli import arguments, output
from vlmcapp.cli.flags import question
from vlmcapp.cli.output import heading
from vlmcapp.cli.runner import Runner
from vlmcapp.figures.trees.tree_layout import OVERLAY_BRANCHES
from vlmcapp.inference.settings import UNUSED, as_sentence


def run(options: Namespace) -> str:
    asked = question(questions.Compare, options)
    if asked.by is None:
        return _compare_two_corpora(options, asked)
    if options.draw:
        raise InputError("Only two corpora's trees can be drawn in one; leave out --draw or --by.")
    runner = Runner(options)
    groups = runner.call(compare_groups, settings=runner.settings, **asked.given)
    runner.warnings += _about_unused(options)
    return runner.answer(groups, groups.settings)


def _about_unused(options: Namespace) -> list[str]:
    names = "preset", "prior", *UNUSED["graded"], "score", "train_size", "trim", "max_subsets"
    if unused := [flag(name) for name in names if getattr(options, name) not in (None, "graded")]:
        return [
            Note(
                f"Groups are always compared on the graded tree, so {listed(unused)} had no effect",
                code="unused-settings",
            )
        ]
    return []


def _compare_two_corpora(options: Namespace, asked: questions.Compare) -> str:
    format, branches = (
        output.drawing_format(options),
        questions.Tree(branches=options.branches).branches,
    )
    first, second = sides = arguments.two_corpora(options)
    runner, corpora = Runner(options, first), (first.corpus, second.corpus)
    forbid = arguments.prohibitions(options, {*first.corpus.symbols, *second.corpus.symbols})
    named = {"names": (first.name, second.name), "forbid": forbid, **asked.given}
    pair = runner.run_timed(compare, *corpora, runner.settings, **named)
    runner.corpus = pair.results[0].corpus  # On the joint alphabet.
    runner.warnings = [
        prefix_note(f"{side.name}: ", note) for side in sides for note in side.corpus.warnings
    ]
    if format:
        runner.warnings += output.draw(
            overlaid(pair, branches or OVERLAY_BRANCHES), format, options
        )
    if options.json:
        return runner.json(pair.as_json(), pair.settings)
    sizes = "".join(f"{side.name}: {heading(side.corpus)}\n" for side in sides)
    return runner.text(
        [pair.finding()], sizes + as_sentence(runner.settings, len(runner.corpus.symbols))
    )
