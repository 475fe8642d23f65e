"""Choose the findings of a report to which none were added."""

from vlmcapp.analyses.posterior.result import posterior
from vlmcapp.analyses.renewal.result import RenewalResult
from vlmcapp.analyses.robustness.sweeping import robustness
from vlmcapp.analyses.why.finding import breaches_by_state, reasons
from vlmcapp.findings.finding import Finding
from vlmcapp.inference.priors import positions_of
from vlmcapp.inference.result import commonest_states
from vlmcapp.inference.settings import exact_only


def usual_findings(test: RenewalResult) -> list[Finding]:
    """Return the verdicts with their reasons, how robust they are, and the most probable tree."""
    corpus, settings = test.corpus, test.settings
    if not positions_of(corpus, settings).any_has_a_past:
        return [test.finding()]
    weighed = posterior(corpus, exact_only(settings))
    of_all = test if len(test.states) == len(corpus.symbols) else None
    return [
        test.finding(reasons(test, breaches_by_state(test, commonest_states(test)))),
        robustness(corpus, settings, states=test.states).finding(),
        weighed.finding(weighed.top(1), test=of_all),
    ]
