"""``vlmcapp changes`` finds where the text changes its habits."""

from argparse import Namespace

from vlmcapp.analyses import questions
from vlmcapp.analyses.changes import changes
from vlmcapp.cli.flags import question
from vlmcapp.cli.runner import Runner


def run(options: Namespace) -> str:
    runner = Runner(options)
    result = runner.call(changes, runner.settings, order=question(questions.Changes, options).order)
    return runner.answer(result, result.settings)
