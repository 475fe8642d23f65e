"""``vlmcapp compare``: two corpora, or the groups of one."""

import time
from argparse import Namespace
from dataclasses import asdict

import numpy as np

from vlmcapp.analyses.groups.comparison import GroupComparison, compared
from vlmcapp.analyses.groups.differences import GroupDifference
from vlmcapp.analyses.two_corpora.comparing import side_by_side
from vlmcapp.analyses.two_corpora.result import overlaid
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import flag
from vlmcapp.base.words import listed
from vlmcapp.cli import arguments, output
from vlmcapp.cli.commands.test import states_json
from vlmcapp.cli.output import Json, analysing, dump, heading, printed, progress, settings_json
from vlmcapp.corpus.grouping import by_field
from vlmcapp.figures.trees.tree_layout import OVERLAY_BRANCHES
from vlmcapp.inference.settings import UNUSED, as_sentence


def run(options: Namespace) -> str:
    return _two_corpora(options) if options.by is None else _groups(options)


def _groups(options: Namespace) -> str:
    if options.draw:
        raise InputError("Only two corpora's trees can be drawn in one; leave out --draw or --by.")
    with analysing(options) as (_, corpus, settings), progress() as tick:
        began, grouping = time.perf_counter(), by_field(corpus, options.by)
        groups = compared(grouping, settings, options.shuffle, options.shuffles, tick)
        seconds = time.perf_counter() - began
    warnings = [*corpus.warnings, *_about_unused(options)]
    if not options.json:
        return printed(heading(corpus, groups.settings), [groups.finding()], warnings)
    return dump(
        _shuffle_test(groups)
        | {
            "settings": settings_json(groups.settings, corpus, options),
            "seconds": seconds,
            "warnings": [*warnings, *groups.warnings],
            "differences": list(map(_difference, groups.differences)),
        }
    )


def _about_unused(options: Namespace) -> list[str]:
    names = "preset", "prior", *UNUSED["graded"], "score", "train_size", "trim", "max_subsets"
    if unused := [flag(name) for name in names if getattr(options, name) not in (None, "graded")]:
        return [
            f"Groups are always compared on the graded tree, so {listed(unused)} had no effect."
        ]
    return []


def _two_corpora(options: Namespace) -> str:
    format = output.drawing_format(options)
    first, second = arguments.two_corpora(options)
    settings, began = arguments.settings(options, first), time.perf_counter()
    forbidden = arguments.prohibitions(options, {*first.corpus.symbols, *second.corpus.symbols})
    corpora, names = (first.corpus, second.corpus), (first.name, second.name)
    shuffling = {"shuffle": options.shuffle, "shuffles": options.shuffles}
    with progress() as tick:
        pair = side_by_side(corpora, names, settings, tick, forbidden=forbidden, **shuffling)
    seconds, joint = time.perf_counter() - began, pair.results[0].corpus
    warnings = [f"{side.name}: {w}" for side in (first, second) for w in side.corpus.warnings]
    if format:
        warnings += output.draw(
            overlaid(pair, output.branches(options, OVERLAY_BRANCHES)), format, options
        )
    if not options.json:
        sizes = "".join(f"{side.name}: {heading(side.corpus)}\n" for side in (first, second))
        return printed(
            sizes + as_sentence(settings, len(joint.symbols)), [pair.finding()], warnings
        )
    sides = zip(pair.names, pair.results, pair.trees, strict=True)
    return dump(
        _shuffle_test(pair.groups)
        | {
            "settings": settings_json(pair.settings, joint, options),
            "seconds": seconds,
            "warnings": [*warnings, *pair.warnings],
            "log10_bf_one_source": pair.log10_bf_one_source,
            "log10_bf_by_alpha": pair.log10_bf_by_alpha,
            "corpora": [
                {"name": name, "states": states_json(result), "tree": output.tree_json(tree)}
                for name, result, tree in sides
            ],
            "differences": [d._asdict() | {"p_adjusted": d.p_adjusted} for d in pair.differences],
        }
    )


def _shuffle_test(groups: GroupComparison) -> Json:
    memory, keys = groups.memory, ("memory_bits", "memory_low", "memory_high")
    sizes = zip(
        groups.names,
        np.bincount(groups.workings.design.group).tolist(),
        groups.workings.grouping.sizes.tolist(),
        groups.bits_per_symbol,
        groups.mean_length,
        strict=True,
    )
    return {
        "verdict": groups.verdict,
        "p_value": groups.p_value,
        "p_length": groups.p_length,
        "distances": groups.distances,
        "unit": groups.unit,
        "within": groups.within,
        "accuracy": groups.accuracy,
        "accuracy_by_frequency": groups.accuracy_by_frequency,
        "confusion": groups.confusion,
        "groups": [
            {
                "name": name,
                "units": units,
                "symbols": symbols,
                "bits_per_symbol": bits_per_symbol,
                "mean_length": mean_length,
                "states": {
                    s: dict(zip(keys, bits, strict=True)) for s, bits in memory[name].items()
                },
            }
            for name, units, symbols, bits_per_symbol, mean_length in sizes
        ],
        "context_differences": list(map(_difference, groups.differences)),
        "symbol_differences": list(map(_difference, groups.symbol_differences)),
    }


def _difference(difference: GroupDifference) -> Json:
    return asdict(difference) | output.context_json(difference.context)
