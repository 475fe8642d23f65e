"""The JSON objects of the command line. Scripts rely on these keys: add, never rename."""

from collections.abc import Sequence
from typing import Any

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.posterior import Posterior, RankedTree
from vlmcapp.inference.result import FIGURES, RenewalResult, StateResult
from vlmcapp.inference.settings import described
from vlmcapp.readers.files import Reading

Json = dict[str, Any]


def inspection(corpus: Corpus) -> Json:
    return {
        "sequences": len(corpus),
        "symbols": len(corpus._codes),
        "alphabet": corpus.frequencies,
        "warnings": corpus.warnings,
    }


def encoding(reading: Reading) -> Json:
    assert reading.prose is not None
    return {
        "sequences": list(map("".join, reading.corpus)),
        "names": reading.corpus.names,
        "unsure": reading.prose.entries(reading.prose.unsure()),
        "warnings": reading.corpus.warnings,
    }


def renewal(corpus: Corpus, result: RenewalResult) -> Json:
    return {
        "settings": described(result.settings, corpus._alphabet),
        "seconds": result.seconds,
        "warnings": corpus.warnings + result.warnings,
        "training_subsets": result.training_subsets.tolist(),
        "states": {symbol: _state(state) for symbol, state in result.states.items()},
    }


def trees(corpus: Corpus, posterior: Posterior, top: Sequence[RankedTree], seconds: float) -> Json:
    return {
        "settings": described(posterior.settings, corpus._alphabet),
        "seconds": seconds,
        "warnings": corpus.warnings + posterior._cautions(top[0]),
        "acceptance_rate": posterior.acceptance_rate,
        "trees": [
            {
                "probability": ranked.probability,
                "exact_probability": ranked.exact_probability,
                "contexts": ranked.tree.contexts,
                "renewal_states": ranked.tree.renewal_states,
            }
            for ranked in top
        ],
    }


def _state(state: StateResult) -> Json:
    return {
        "verdict": state.verdict,
        "renewal": state.renewal,
        "evidence": state.evidence,
        "occurrences": state.occurrences,
        **{key: getattr(state, key) for key in FIGURES},
        "log10_pbf": None if state.log10_pbf is None else state.log10_pbf.tolist(),
        "acceptance_rates": state.acceptance_rates,
        "exact": None if state.exact is None else _state(state.exact),
    }
