"""``vlmcapp tree``: the most probable trees, or those of a classic method."""

import time
from argparse import Namespace
from functools import partial

from vlmcapp.analyses.classes.context_parts import part
from vlmcapp.analyses.classes.contexts import alike
from vlmcapp.analyses.classic import smc
from vlmcapp.analyses.classic.champions import champions
from vlmcapp.analyses.classic.context import context_algorithm
from vlmcapp.analyses.classic.fitted import FittedTree
from vlmcapp.analyses.classic.options import METHODS, RESAMPLES
from vlmcapp.analyses.posterior.result import posterior
from vlmcapp.analyses.renewal.result import renewal_test
from vlmcapp.cli import arguments, classic_json, output
from vlmcapp.cli.output import analysing, dump, heading, printed, progress, settings_json, tree_json
from vlmcapp.cli.tree_options import TOP, is_used, refuse_unused
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.trees import tree_layout
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.inference.settings import Settings, exact_only
from vlmcapp.inference.wording.summary import starred


def run(options: Namespace) -> str:
    refuse_unused(options)
    format = output.drawing_format(options)
    return (_probable if options.method == "posterior" else _classic)(options, format)


def _probable(options: Namespace, format: str | None) -> str:
    with analysing(options) as (_, corpus, settings), progress() as tick:
        began = time.perf_counter()
        weighed = posterior(corpus, settings)
        top = weighed.top(TOP if options.top is None else options.top)
        counts = weighed.workings.counts
        classes = alike(counts, top[0].tree, settings, tick) if options.alike else None
        seconds = time.perf_counter() - began
    best, bic = top[0].tree, weighed.bic_tree() if options.bic else None
    warnings, test = corpus.warnings, None
    if options.save:
        weighed.fit(best).save(arguments.output(options.save, options))
    if format:
        test = renewal_test(corpus, exact_only(settings))
        draw = partial(part, classes.workings) if classes else tree_layout.part
        tree = CountedTree(*weighed.workings.nodes_of(best))
        layout = draw(tree, (), starred(best, test), output.branches(options))
        warnings += output.draw(layout, format, options)
    if not options.json:
        findings = [weighed.finding(top, 0, test, bic), *([classes.finding()] if classes else [])]
        return printed(heading(corpus, settings), findings, warnings)
    ranked = [
        {
            "probability": r.probability,
            "exact_probability": r.exact_probability,
            **tree_json(r.tree),
        }
        for r in top
    ]
    answer = {
        "settings": settings_json(settings, corpus, options),
        "seconds": seconds,
        "warnings": warnings + weighed.workings.cautions(top[0]),
        "acceptance_rate": weighed.acceptance_rate,
        "trees": ranked,
    }
    if classes:
        answer |= {
            "warnings": [*warnings, *weighed.workings.cautions(top[0]), *classes.finding().notes],
            "partition": classes.partition,
            "partition_bic": classes.bic,
            "tree_bic": classes.tree_bic,
        }
    return dump(answer | ({"bic_tree": tree_json(bic)} if bic else {}))


def _estimated(
    corpus: Corpus, settings: Settings, options: Namespace
) -> tuple[classic_json.Estimate, FittedTree]:
    """The method's result, and its tree to save or draw."""
    if options.method == "context":
        pruned = context_algorithm(corpus, settings, cutoff=options.cutoff)
        return pruned, pruned
    if options.method == "champions":
        candidates = champions(corpus, settings)
        return candidates, candidates[candidates.bic]
    resamples = RESAMPLES if options.resamples is None else options.resamples
    with progress() as tick:
        selection = smc.resample(corpus, settings, options.state, resamples, tick)
    return selection, selection.tree


def _classic(options: Namespace, format: str | None) -> str:
    with analysing(options) as (_, corpus, settings):
        began = time.perf_counter()
        result, tree = _estimated(corpus, settings, options)
        seconds = time.perf_counter() - began
    warnings = corpus.warnings
    if options.save:
        tree.fit().save(arguments.output(options.save, options))
    if format:
        layout = tree_layout.fitted(
            tree.workings.counts, tree.workings.kept, (), output.branches(options)
        )
        warnings += output.draw(layout, format, options)
    if not options.json:
        opening = f"{heading(corpus)}\n{METHODS[options.method]}, depth {settings.depth}"
        return printed(opening, [result.finding()], warnings)
    used, (own, omissions) = settings_json(settings, corpus, options), classic_json.of(result)
    shared = {
        "settings": {k: v for k, v in used.items() if is_used(k, options.method)},
        "method": options.method,
        "seconds": seconds,
        "warnings": warnings + result.warnings + omissions,
        "counted": tree.workings.counts.positions.total,
    }
    return dump(shared | own)
