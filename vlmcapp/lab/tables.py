"""Write the outcomes of the Lab's experiments as tables."""

from collections.abc import Sequence

import pandas as pd

from vlmcapp.analyses.classic import COMPARED
from vlmcapp.base.words import log10_text
from vlmcapp.inference.result import (
    STATISTICS,
    StateResult,
    Verdicts,
    answer,
    deciding_factor,
)
from vlmcapp.lab.recovery import OUTCOMES, Recovery
from vlmcapp.lab.simulation_study import Cell
from vlmcapp.lab.small_sample import RENEWING, Trial


def _truth(renews: bool) -> str:
    return "renewal" if renews else "not renewal"


def _outcome(state: StateResult, renews: bool) -> str:
    if state.renewal is None:
        return "–"
    return "✓ right" if state.renewal == renews else "✗ wrong"


def against_truth(result: Verdicts, renewing: Sequence[str]) -> pd.DataFrame:
    rows = [
        (s, _truth(s in renewing), answer(r), deciding_factor(r), _outcome(r, s in renewing))
        for s, r in result.states.items()
    ]
    return pd.DataFrame(rows, columns=["state", "truth", "verdict", "log10 factor", "outcome"])


def priors_against_truth(trial: Trial) -> pd.DataFrame:
    def cell(state: StateResult, renews: bool) -> str:
        outcome = "" if state.renewal is None else f": {_outcome(state, renews)}"
        return f"{answer(state)} ({log10_text(deciding_factor(state))}){outcome}"

    return pd.DataFrame(
        {"state": s, "truth": _truth(s in RENEWING)}
        | {f"{prior} prior": cell(r[s], s in RENEWING) for prior, r in trial.results.items()}
        for s in sorted(trial.corpus.symbols, key=lambda symbol: symbol not in RENEWING)
    )


def simulation_study(cells: Sequence[Cell], model: str) -> pd.DataFrame:
    """Lay out the cells as in the paper's tables. A sampled figure has the exact one after it."""
    rows: dict[tuple[str, int, int], dict[str, object]] = {}
    for cell in (cell for cell in cells if cell.model == model):
        key = cell.state, cell.sequences, cell.train_size
        row = rows.setdefault(key, dict(zip(("state", "I", "v"), key, strict=True)))
        for name in "log10_aibf", "log10_gibf":
            text = f"{log10_text(getattr(cell.result, name))} {'✓' if cell.is_right(name) else '✗'}"
            if cell.result.exact:
                text += f" ({log10_text(getattr(cell.result.exact, name))})"
            row[f"{STATISTICS[name]}, T = {cell.length}"] = text
    return pd.DataFrame(row for _, row in sorted(rows.items()))


def recoveries(runs: Recovery) -> pd.DataFrame:
    """Count the runs with each outcome."""
    rows = [
        (method, size, *(runs.tally[method, size, outcome] for outcome in OUTCOMES))
        for method in COMPARED
        for size in runs.sizes
    ]
    return pd.DataFrame(rows, columns=["method", "symbols", *OUTCOMES])
