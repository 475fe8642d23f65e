"""``vlmcapp find`` lists a pattern's occurrences or, given none, the patterns that stand out."""

from argparse import Namespace

from vlmcapp.analyses import questions
from vlmcapp.analyses.patterns import common_patterns, find
from vlmcapp.base.errors import InputError
from vlmcapp.cli.flags import question
from vlmcapp.cli.output import heading
from vlmcapp.cli.runner import Runner

_LINES = 20


def run(options: Namespace) -> str:
    asked, runner = question(questions.Find, options), Runner(options)
    most = _LINES if asked.lines is None else asked.lines
    if asked.pattern is None:
        if asked.by is not None:
            raise InputError("--by splits the matches of a pattern; give one with --pattern.")
        return runner.answer(runner.call(common_patterns, asked.length, most))
    matches = runner.run_timed(find, runner.corpus, asked.pattern, by=asked.by)
    if options.json:
        return runner.json(matches.as_json(asked.lines))
    return runner.text([matches.finding(most)], heading(runner.corpus))
