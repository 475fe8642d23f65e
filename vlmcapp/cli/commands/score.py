"""``vlmcapp score`` gives each symbol's surprisal."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from vlmcapp.analyses import questions
from vlmcapp.analyses.surprisal import Scores, about_depths, score
from vlmcapp.analyses.surprisal.passages import with_likeliest_next
from vlmcapp.base.errors import InputError, one_of
from vlmcapp.base.notes import prefix_note
from vlmcapp.base.writing import write
from vlmcapp.cli import arguments
from vlmcapp.cli.flags import question
from vlmcapp.cli.output import heading
from vlmcapp.cli.runner import Runner
from vlmcapp.findings.drawings import drawing
from vlmcapp.findings.table import as_csv


def run(options: Namespace) -> str:
    _check_options(options)
    runner = Runner(options)
    new = arguments.read_new_text(runner.given, options) if options.on else None
    asked = {"depth": runner.given.setup.settings.depth, **question(questions.Score, options).given}
    scores = runner.run_timed(score, runner.corpus, new, **asked)
    runner.warnings += [prefix_note("New text: ", note) for note in (new.warnings if new else ())]
    _write_files(scores, options)
    if options.json:
        return runner.json(scores.as_json(options.next))
    findings = [with_likeliest_next(scores) if options.next else scores.finding()]
    if asked["depth"] and not (new or options.against):
        findings.insert(0, replace(about_depths(scores), notes=()))
    return runner.text(findings, heading(new or runner.corpus))


def _check_options(options: Namespace) -> None:
    if options.next and not options.on:
        raise InputError("--next continues new text; name its file with --on.")
    if options.draw:
        if not options.against:
            raise InputError("--draw plots a field against the scores; name it with --against.")
        one_of(
            "A scatter plot's extension", _extension(options.draw), ("svg", "pdf", "png"), "draw"
        )


def _extension(path: str) -> str:
    return Path(path).suffix.lower().removeprefix(".")


def _write_files(scores: Scores, options: Namespace) -> None:
    for path, of in (options.csv, "symbols"), (options.items, "items"):
        if path:
            write(arguments.output_path(path, options), as_csv(scores.to_frame(of)))
    if options.draw:
        plot = scores.finding().figures["ratings"].picture()
        write(arguments.output_path(options.draw, options), drawing(plot, _extension(options.draw)))
