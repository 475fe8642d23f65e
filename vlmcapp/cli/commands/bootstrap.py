"""``vlmcapp bootstrap`` resamples the blocks between renewals."""

from argparse import Namespace

from vlmcapp.analyses import questions
from vlmcapp.analyses.bootstrap import about_blocks, bootstrap
from vlmcapp.cli.flags import question
from vlmcapp.cli.output import heading
from vlmcapp.cli.runner import Runner


def run(options: Namespace) -> str:
    asked, runner = question(questions.Bootstrap, options), Runner(options)
    corpus, settings = runner.corpus, runner.settings
    result = runner.call(bootstrap, asked.state, settings, replicates=asked.replicates)
    if options.json or not (blocks := about_blocks(corpus, options.state, settings)):
        return runner.answer(result, settings)
    return runner.text([blocks[0], result.finding()], heading(corpus, settings))
