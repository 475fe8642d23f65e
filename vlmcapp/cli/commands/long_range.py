"""``vlmcapp long-range`` measures mutual information by distance, or the lengths of runs."""

from argparse import Namespace

from vlmcapp.analyses import questions
from vlmcapp.analyses.long_range import lengths_of_runs, long_range
from vlmcapp.cli.flags import question
from vlmcapp.cli.runner import Runner


def run(options: Namespace) -> str:
    runner = Runner(options)
    if question(questions.LongRange, options).runs:
        return runner.answer(runner.call(lengths_of_runs))
    depth, seed = runner.settings.depth, runner.settings.seed
    return runner.answer(runner.call(long_range, depth=depth, seed=seed))
