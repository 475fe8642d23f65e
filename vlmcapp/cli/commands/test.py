"""``vlmcapp test`` runs the renewal test."""

from argparse import Namespace

from vlmcapp.analyses import questions
from vlmcapp.analyses.renewal.result import RenewalResult, check_refusals, interpret
from vlmcapp.analyses.robustness import robustness
from vlmcapp.analyses.why.finding import breach_json, breaches_by_state, reasons
from vlmcapp.base.threads import Tick
from vlmcapp.base.writing import write
from vlmcapp.cli import arguments, output
from vlmcapp.cli.arguments import InputCorpus
from vlmcapp.cli.flags import question
from vlmcapp.cli.output import heading
from vlmcapp.cli.runner import Runner
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.restitching.copies import check_of
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.summary import leading_state
from vlmcapp.report.document import document
from vlmcapp.report.section import section
from vlmcapp.report.usual import usual_findings
from vlmcapp.study.parts import Request


def run(options: Namespace) -> str:
    asked, runner = question(questions.RenewalTest, options), Runner(options)
    corpus, settings, given = runner.corpus, runner.settings, runner.given
    saved = given.setup.get(questions.RenewalTest.state)
    states = asked.state or [s for s in corpus.symbols if s in saved] or corpus.symbols
    result = runner.call(_run_test, settings, states, given, options)
    swept = runner.call(robustness, settings, states=states) if asked.robustness else None
    leading = [] if options.json else [leading_state(result)]
    breaches = breaches_by_state(result, states if asked.why else leading)
    if options.report:
        write(arguments.output_path(options.report, options), _make_report(given, result, options))
    if options.json:
        answer = result.as_json() | ({"robustness": swept.as_json()} if swept else {})
        if asked.why:
            answer["why"] = {
                s: [breach_json(b, corpus) for b in some] for s, some in breaches.items()
            }
        return runner.json(answer, settings)
    opening = (
        f"{heading(corpus, settings)}, {settings.score} score\n"
        f"{len(result.training_subsets):,} training subsets of size {settings.train_size}, "
        f"{settings.engine} engine"
    )
    findings = [result.finding(reasons(result, breaches, with_words=True))]
    return runner.text([*findings, *([swept.finding()] if swept else [])], opening)


def _run_test(
    corpus: Corpus,
    settings: Settings,
    states: list[str],
    given: InputCorpus,
    options: Namespace,
    progress: Tick,
) -> RenewalResult:
    """Run the renewal test, unless a study holds its finished sampled result."""
    request = Request(corpus, settings, corpus.coded.alphabet.chosen(states))
    check = check_of(corpus, options.restitch, options.within)
    kept = given.study.sampled.get(request.key) if given.study else None
    if kept and not kept[1].partial:
        measured = kept[1]
    else:
        run = RenewalRun(corpus, settings, request.states, options.jobs)
        measured = run.run(lambda run: output.show_status(run.describe_progress() or ""))
    return check_refusals(interpret(corpus, settings, measured), check, options.jobs, progress)


def _make_report(given: InputCorpus, result: RenewalResult, options: Namespace) -> bytes:
    subjects = [given.subject._replace(corpus=result.corpus)]
    words = arguments.arguments_to_repeat(given, options)
    findings = usual_findings(result)
    saved = given.setup.get(questions.RenewalTest.state)
    if saved and tuple(result.states) == result.corpus.symbols:  # Or the study's hold.
        every = [("state", state) for state in result.states]
        findings = [finding.with_options("test", every) for finding in findings]
    sections = [section(finding, subjects, words) for finding in findings]
    return document(f"Renewal states of {given.name}", sections)
