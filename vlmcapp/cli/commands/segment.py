"""``vlmcapp segment`` cuts the text at its breaks."""

from argparse import Namespace

from vlmcapp.analyses import questions
from vlmcapp.analyses.segments import segment, warnings_of_text
from vlmcapp.cli.flags import question
from vlmcapp.cli.runner import Runner


def run(options: Namespace) -> str:
    runner = Runner(options)
    result = runner.call(segment, gold=question(questions.Segment, options).gold)
    runner.warnings = list(warnings_of_text(result))
    return runner.answer(result)
