"""``vlmcapp classes`` groups the symbols that have the same neighbours."""

from argparse import Namespace

from vlmcapp.analyses import questions
from vlmcapp.analyses.classes import classes
from vlmcapp.cli.flags import question
from vlmcapp.cli.runner import Runner


def run(options: Namespace) -> str:
    runner = Runner(options)
    return runner.answer(runner.call(classes, question(questions.Classes, options).count))
