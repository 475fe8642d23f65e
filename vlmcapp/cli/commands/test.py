"""``vlmcapp test``: the renewal test."""

from argparse import Namespace
from collections.abc import Sequence
from typing import Any

import numpy as np

from vlmcapp.analyses.renewal.result import RenewalResult, concluded, interpret
from vlmcapp.analyses.robustness.result import Robustness
from vlmcapp.analyses.robustness.sweeping import robustness
from vlmcapp.analyses.why.explanation import Breach
from vlmcapp.analyses.why.finding import breaches_by_state, reasons
from vlmcapp.base.writing import write
from vlmcapp.cli import arguments, output
from vlmcapp.cli.arguments import Given
from vlmcapp.cli.output import Json, analysing, dump, heading, printed, settings_json
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.restitching.copies import check_of
from vlmcapp.inference.result import RESTITCHED, STATISTICS, StateResult, companion_statistics
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.wording.extremes import Extremes, extremes
from vlmcapp.inference.wording.summary import leading_state
from vlmcapp.model.context_tree import Context
from vlmcapp.report.document import document
from vlmcapp.report.section import section
from vlmcapp.report.usual import usual_findings
from vlmcapp.study.parts import Request


def run(options: Namespace) -> str:
    with analysing(options) as (given, corpus, settings):
        saved = given.setup.states
        states = options.state or [s for s in corpus.symbols if s in saved] or corpus.symbols
        request = Request(corpus, settings, corpus.coded.alphabet.chosen(states))
        check = check_of(corpus, options.restitch, options.within)
        result = interpret(corpus, settings, _measurements(request, given, options.jobs))
        result = concluded(result, check, options.jobs, _restitching)
        swept = robustness(corpus, settings, states=states) if options.robustness else None
        leading = [] if options.json else [leading_state(result)]
        breaches = breaches_by_state(result, states if options.why else leading)
    if options.report:
        write(arguments.output(options.report, options), _report(given, result, options))
    if options.json:
        answer = {
            "settings": settings_json(settings, corpus, options),
            "seconds": result.seconds,
            "warnings": corpus.warnings + result.warnings,
            "training_subsets": result.training_subsets.tolist(),
            "states": states_json(result),
            **(extremes(result) or Extremes([], []))._asdict(),
        }
        if check:
            answer["within"] = result.within
        if swept:
            answer["robustness"] = _robustness(swept)
        if options.why:
            answer["why"] = {s: [_breach(b, corpus) for b in some] for s, some in breaches.items()}
        return dump(answer)
    opening = (
        f"{heading(corpus, settings)}, {settings.score} score\n"
        f"{len(result.training_subsets):,} training subsets of size {settings.train_size}, "
        f"{settings.engine} engine"
    )
    findings = [result.finding(reasons(result, breaches, with_words=True))]
    findings += [swept.finding()] if swept else []
    return printed(opening, findings, corpus.warnings)


def _restitching(done: float) -> None:
    output.status(f"Restitching: {done:.0%} done")


def _measurements(request: Request, given: Given, jobs: int | None) -> Measurements:
    """A study's finished sampled result is not made again."""
    kept = given.study.sampled.get(request.key) if given.study else None
    if kept and not kept[1].partial:
        return kept[1]
    run = RenewalRun(request.corpus, request.settings, request.states, jobs)
    return run.run(lambda run: output.status(run.describe_progress() or ""))


def _report(given: Given, result: RenewalResult, options: Namespace) -> bytes:
    subjects = [given.subject._replace(corpus=result.corpus)]
    words = arguments.repeating(given, options)
    findings = usual_findings(result)
    if given.setup.states and tuple(result.states) == result.corpus.symbols:  # Or the study's hold.
        every = [("state", state) for state in result.states]
        findings = [finding.with_options("test", every) for finding in findings]
    sections = [section(finding, subjects, words) for finding in findings]
    return document(f"Renewal states of {given.name}", sections)


def states_json(result: RenewalResult) -> Json:
    keys = [*STATISTICS, *companion_statistics(result.settings), "rests_on", "log10_pbf"]
    keys += RESTITCHED if result.within else ()
    return {symbol: _state(state, keys) for symbol, state in result.states.items()}


def _state(state: StateResult, keys: Sequence[str]) -> Json:
    return {
        "verdict": state.verdict,
        "renewal": state.renewal,
        "evidence": state.evidence,
        "occurrences": state.occurrences,
        **{key: np.asarray(getattr(state, key)).tolist() for key in keys},
        "acceptance_rates": state.acceptance_rates,
        "exact": None if state.exact is None else _state(state.exact, keys),
    }


def _breach(breach: Breach, corpus: Corpus) -> Json:
    def past(context: Context, counts: list[int]) -> Json:
        following = {symbol: n for symbol, n in zip(corpus.symbols, counts, strict=False) if n}
        return output.context_json(context) | {"next": following, "ends": counts[-1]}

    return output.context_json(breach.context) | {
        "occurrences": breach.occurrences,
        "log10_evidence": breach.log10_evidence,
        "pasts": list(map(past, breach.pasts, breach.counts.tolist())),
    }


def _robustness(swept: Robustness) -> Json:
    def plain(values: Any) -> Any:
        return np.where(np.isnan(values), np.array(None), values).tolist()

    evidence = swept.log10_evidence
    return {
        "depths": swept.depths,
        **swept.workings.axes,
        **({} if evidence is None else {"log10_evidence": plain(evidence)}),
        "states": {
            state: {
                "depends_on_prior": swept.depends_on_prior(state),
                "log10_factors": plain(values),
                "log10_by_preset": {k: plain(v) for k, v in swept.log10_by_preset[state].items()},
            }
            for state, values in swept.log10_factors.items()
        },
    }
