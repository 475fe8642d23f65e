"""``vlmcapp find``: a pattern's occurrences or, with none given, the patterns that stand out."""

import time
from argparse import Namespace

from vlmcapp.analyses.patterns.frequent import Run, runs
from vlmcapp.analyses.patterns.matches import find
from vlmcapp.analyses.patterns.standing_out import standing_out
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.cli import arguments
from vlmcapp.cli.output import Json, dump, heading, printed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.repeats import about_repeats

_LINES = 20


def run(options: Namespace) -> str:
    corpus, most = arguments.one_corpus(options).corpus, _LINES
    if options.lines is not None:
        most = whole_number("The number of lines", options.lines, 0, 10**9, "lines")
    if options.pattern is None:
        if options.by is not None:
            raise InputError("--by splits the matches of a pattern; give one with --pattern.")
        return _standing_out(corpus, options, most)
    began = time.perf_counter()
    matches = find(corpus, options.pattern, by=options.by)
    if not options.json:
        return printed(heading(corpus), [matches.finding(most)], corpus.warnings)
    keys = "pattern", "count", "next", "ends", "previous", "starts", "last"
    answer = {key: getattr(matches, key) for key in keys} | {"seconds": time.perf_counter() - began}
    if matches.groups is not None:
        answer["groups"] = {value: vars(group) for value, group in matches.groups.items()}
    lines = [line._asdict() for line in matches.lines(options.lines)]
    return dump(
        answer | {"lines": lines, "warnings": [*corpus.warnings, *about_repeats(corpus.coded)]}
    )


def _standing_out(corpus: Corpus, options: Namespace, most: int) -> str:
    lists = runs(corpus, options.length, most)
    if not options.json:
        return printed(
            heading(corpus), [standing_out(corpus, lists, options.length)], corpus.warnings
        )
    answer = {name: list(map(_run, rows)) for name, rows in lists._asdict().items()}
    return dump({**answer, "warnings": [*corpus.warnings, *about_repeats(corpus.coded)]})


def _run(run: Run) -> Json:
    pattern = [slot.choices[0] for slot in run.pattern.slots]
    return {
        "pattern": pattern,
        "p_adjusted": run.p_adjusted,
        "count": run.occurrences,
        "share": run.share,
        "expected": run.expected,
    }
