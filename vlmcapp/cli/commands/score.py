"""``vlmcapp score``: each symbol's surprisal."""

import time
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from vlmcapp.analyses.surprisal.items import next_table
from vlmcapp.analyses.surprisal.result import Scores, about_depths
from vlmcapp.analyses.surprisal.scoring import scored
from vlmcapp.analyses.surprisal.surprisals import ScoredSequence
from vlmcapp.base.errors import InputError, one_of
from vlmcapp.base.writing import write
from vlmcapp.cli import arguments
from vlmcapp.cli.output import Json, dump, heading, printed, progress
from vlmcapp.findings.drawings import drawing
from vlmcapp.findings.table import as_csv

_CORRELATIONS = ("pearson", "pearson_interval", "spearman", "spearman_interval")


def run(options: Namespace) -> str:
    _check(options)
    given = arguments.one_corpus(options)
    new, saved = arguments.new_text(given, options) if options.on else None, given.setup.settings
    depth = saved.depth if options.depth is None else options.depth
    began = time.perf_counter()
    with progress() as tick:
        scores = scored(
            given.corpus,
            new,
            depth,
            options.by,
            tick,
            weight=options.weight,
            against=options.against,
            log_weights=options.log_weights,
        )
    seconds = time.perf_counter() - began
    warnings = [*given.corpus.warnings, *(f"New text: {w}" for w in (new.warnings if new else ()))]
    _write_files(scores, options)
    if not options.json:
        finding = scores.finding()
        if options.next:
            following = next_table(scores.workings, scores.likeliest_next)
            finding = replace(finding, parts=[*finding.parts, following])
        has_curve = depth and not (new or options.against)
        by_depth = [replace(about_depths(scores), notes=())] if has_curve else []
        return printed(heading(scores.workings.corpus), [*by_depth, finding], warnings)
    sequences = list(map(_sequence, scores.sequences))
    for sequence, chances in zip(
        sequences, scores.likeliest_next if options.next else (), strict=False
    ):
        sequence["next"] = chances
    return dump(
        {
            "depth": depth,
            "seconds": seconds,
            "warnings": [*warnings, *scores.warnings],
            "bits_per_symbol": scores.bits_per_symbol,
            "bits_by_depth": scores.bits_by_depth,
            **({name: getattr(scores, name) for name in _CORRELATIONS} if options.against else {}),
            "sequences": sequences,
        }
    )


def _check(options: Namespace) -> None:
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
            write(arguments.output(path, options), as_csv(scores.to_frame(of)))
    if options.draw:
        plot = scores.finding().figures["ratings"].picture()
        write(arguments.output(options.draw, options), drawing(plot, _extension(options.draw)))


def _sequence(sequence: ScoredSequence) -> Json:
    given = {key: value for key, value in vars(sequence).items() if value is not None}
    return given | {"surprisal": sequence.surprisal.tolist()}
