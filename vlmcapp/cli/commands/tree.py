"""``vlmcapp tree`` finds the most probable trees, or those of a classic method."""

from argparse import Namespace

from vlmcapp.analyses import classic, posterior, questions
from vlmcapp.analyses.classes import tree_with_classes
from vlmcapp.analyses.renewal import renewal_test
from vlmcapp.cli import arguments, output
from vlmcapp.cli.flags import question
from vlmcapp.cli.output import heading
from vlmcapp.cli.runner import Runner
from vlmcapp.cli.tree_options import is_used, refuse_unused
from vlmcapp.figures.trees.tree_layout import BRANCHES, part
from vlmcapp.findings.json_forms import tree_json
from vlmcapp.inference.settings import exact_only
from vlmcapp.inference.wording.summary import starred_symbols


def run(options: Namespace) -> str:
    asked = question(questions.Tree, options)
    refuse_unused(options, asked.method)
    format = output.drawing_format(options)
    return (_run_posterior if asked.method == "posterior" else _run_classic)(
        Runner(options), asked, format
    )


def _run_posterior(runner: Runner, asked: questions.Tree, format: str | None) -> str:
    options, settings = runner.options, runner.settings
    weighed = runner.call(posterior.posterior, settings)
    top, test = runner.run_timed(lambda progress: weighed.top(asked.top)), None
    classes = runner.run_timed(weighed.alike) if asked.alike else None
    best, bic = top[0].tree, weighed.bic_tree() if asked.bic else None
    if options.save:
        weighed.fit(best).save(arguments.output_path(options.save, options))
    if format:
        test = renewal_test(runner.corpus, exact_only(settings))
        tree, draw = (
            tree_with_classes(classes) if classes else (posterior.tree_to_draw(weighed, best), part)
        )
        layout = draw(tree, (), starred_symbols(best, test), asked.branches or BRANCHES)
        runner.warnings += output.draw(layout, format, options)
    if not options.json:
        findings = [weighed.finding(top, 0, test, bic), *([classes.finding()] if classes else [])]
        return runner.text(findings, heading(runner.corpus, settings))
    answer = weighed.as_json(top) | ({"bic_tree": tree_json(bic)} if bic else {})
    if classes:
        runner.warnings += answer["warnings"]
        answer |= classes.as_json()
    return runner.json(answer, settings)


def _run_classic(runner: Runner, asked: questions.Tree, format: str | None) -> str:
    options, settings = runner.options, runner.settings
    result: classic.FittedTree | classic.Champions | classic.Selection
    tree: classic.FittedTree
    if asked.method == "context":
        result = tree = runner.call(classic.context_algorithm, settings, cutoff=asked.cutoff)
    elif asked.method == "champions":
        result = runner.call(classic.champions, settings)
        tree = result[result.bic]
    else:
        named = {"state": asked.state, "resamples": asked.resamples}
        result = runner.call(classic.smallest_maximizer, settings, **named)
        tree = result.tree
    if options.save:
        tree.fit().save(arguments.output_path(options.save, options))
    if format:
        layout = part(classic.tree_to_draw(tree), (), (), asked.branches or BRANCHES)
        runner.warnings += output.draw(layout, format, options)
    if not options.json:
        method = f"{questions.METHODS[asked.method]}, depth {settings.depth}"
        return runner.text([result.finding()], f"{heading(runner.corpus)}\n{method}")
    used = {k: v for k, v in runner.settings_json(settings).items() if is_used(k, asked.method)}
    return runner.json({"settings": used, "method": asked.method, **result.as_json()})
