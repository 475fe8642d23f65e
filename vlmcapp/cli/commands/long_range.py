"""``vlmcapp long-range``: mutual information by distance, or the lengths of runs."""

import time
from argparse import Namespace

from vlmcapp.analyses.long_range.curves import curves_of
from vlmcapp.analyses.long_range.findings import about_information, about_runs
from vlmcapp.analyses.long_range.runs import run_lengths
from vlmcapp.cli import arguments
from vlmcapp.cli.output import Json, dump, heading, printed, progress


def run(options: Namespace) -> str:
    given = arguments.one_corpus(options)
    corpus, saved, began = given.corpus, given.setup.settings, time.perf_counter()
    answer: Json
    if options.runs:
        runs = run_lengths(corpus.coded)
        finding = about_runs(runs, corpus.coded)
        answer = {"runs": [{"symbol": symbol, **vars(each)} for symbol, each in runs.items()]}
    else:
        depth = saved.depth if options.depth is None else options.depth
        seed = saved.seed if options.seed is None else options.seed
        with progress() as tick:
            finding = about_information(curves_of(corpus, depth, seed, tick))
        rows = list(finding.tables["information"].rows())
        answer = {"depth": depth, "seed": seed, "distances": rows}
    if not options.json:
        return printed(heading(corpus), [finding], corpus.warnings)
    warnings = [*corpus.warnings, *finding.notes]
    seconds = time.perf_counter() - began
    return dump({**answer, "verdict": finding.headline, "seconds": seconds, "warnings": warnings})
