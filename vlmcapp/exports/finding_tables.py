"""The findings as tables, for the screen, CSV and LaTeX."""

from collections.abc import Sequence
from itertools import product

import pandas as pd

from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.findings.blocks import Blocks, Bootstrap
from vlmcapp.findings.comparison import Comparison
from vlmcapp.findings.concordance import Line
from vlmcapp.findings.explanation import Breach
from vlmcapp.findings.robustness import MARKS, Robustness
from vlmcapp.inference.result import FIGURES, RenewalResult, answer, headline
from vlmcapp.lab.simulation_study import Cell
from vlmcapp.words import figure


def breaches(alphabet: Alphabet, found: Sequence[Breach]) -> pd.DataFrame:
    rows = [(alphabet.spell(b.context), b.probability, b.occurrences) for b in found]
    return pd.DataFrame(rows, columns=["context", "probability of being split", "times seen"])


def breach_counts(alphabet: Alphabet, breach: Breach) -> pd.DataFrame:
    """A row for each past, and a column for each symbol that followed any of them."""
    seen = {f"→ {s}": breach.counts[:, i] for i, s in enumerate(alphabet.symbols)}
    table = {
        "past": list(map(alphabet.spell, breach.pasts)),
        "times seen": breach.counts.sum(axis=1),
    }
    return pd.DataFrame(table | {name: counts for name, counts in seen.items() if counts.any()})


def concordance(lines: Sequence[Line]) -> pd.DataFrame:
    table = pd.DataFrame(lines, columns=Line._fields).dropna(axis="columns")
    return table[[*table.columns[2:], "sequence", "position"]]


def marks(alphabet: Alphabet, found: Robustness) -> pd.DataFrame:
    return pd.DataFrame(
        {"state": alphabet.name(state), "verdict": MARKS[found.depends_on_prior(state)]}
        | {"across priors": found._range(state), **presets}
        for state, presets in found.log10_by_preset.items()
    )


def robustness(found: Robustness) -> pd.DataFrame:
    """A row for each depth, penalty, α and state."""
    points = list(product(found.depths, found.penalties, found.alphas))
    base = pd.DataFrame(points, columns=["depth", "branch_penalty", "alpha"])
    return pd.concat(
        base.assign(
            state=state, log10_factor=values.ravel(), log10_evidence=found.log10_evidence.ravel()
        )
        for state, values in found.log10_factors.items()
    )


def comparison(found: Comparison) -> pd.DataFrame:
    """As the paper's table: a row for each corpus and state."""
    keys = "log10_aibf", "log10_gibf", "log10_aibf_trimmed", "log10_gibf_trimmed"
    return pd.DataFrame(
        {"corpus": name, "state": symbol}
        | {FIGURES[key]: getattr(state, key) for key in keys}
        | {"answer": answer(state)}
        for name, result in zip(found.names, found.results, strict=True)
        for symbol, state in result.states.items()
    ).astype({FIGURES[key]: float for key in keys})


def differences(found: Comparison) -> pd.DataFrame:
    spell = found._corpora[0]._alphabet.spell
    rows = [
        (spell(d.context), d.log10_bf, d.symbol, *d.shares, *d.occurrences)
        for d in found.differences
    ]
    sides = [
        f"{what} in {name}"
        for what in ("its share", "context seen")
        for name in ("first", "second")
    ]
    return pd.DataFrame(rows, columns=["context", "log10 for one source", "next symbol", *sides])


def commonest_blocks(blocks: Blocks, most: int) -> pd.DataFrame:
    table = pd.DataFrame(blocks.commonest(most), columns=["block", "count"])
    return table.assign(share=table["count"] / len(blocks.whole))


def all_blocks(blocks: Blocks) -> pd.DataFrame:
    corpus, starts = blocks.corpus, blocks.starts[blocks.whole]
    owners = corpus._sequence_at(starts)
    table = {
        "sequence": [corpus.names[owner] for owner in owners],
        "position": starts - corpus._starts[owners] + 1,
        "length": blocks.lengths,
        "block": blocks.spelled(),
    }
    if (words := corpus._words) is not None:
        spans = zip(starts, starts + blocks.lengths, strict=True)
        table["words"] = ["".join(words[start:stop]).strip() for start, stop in spans]
    return pd.DataFrame(table)


def stability(alphabet: Alphabet, found: Bootstrap) -> pd.DataFrame:
    rows = [
        (alphabet.spell(context), "yes" if context in found.tree.inner_nodes else "no", share)
        for context, share in found.stability.items()
    ]
    return pd.DataFrame(
        rows, columns=["context", "split in this tree", "share of replicates that split it"]
    )


def against_truth(result: RenewalResult, renewing: Sequence[str]) -> pd.DataFrame:
    rows = []
    for symbol, state in result.states.items():
        outcome = (
            "–"
            if state.renewal is None
            else "✓ right"
            if state.renewal == (symbol in renewing)
            else "✗ wrong"
        )
        truth = "renewal" if symbol in renewing else "not renewal"
        rows.append((symbol, truth, answer(state), headline(state), outcome))
    return pd.DataFrame(rows, columns=["state", "truth", "verdict", "log10 factor", "outcome"])


def simulation_study(cells: Sequence[Cell], model: str) -> pd.DataFrame:
    """As the paper's tables. A sampled figure has the exact one after it."""
    rows: dict[tuple[str, int, int], dict[str, object]] = {}
    for cell in (cell for cell in cells if cell.model == model):
        key = cell.state, cell.sequences, cell.train_size
        row = rows.setdefault(key, dict(zip(("state", "I", "v"), key, strict=True)))
        for name in "log10_aibf", "log10_gibf":
            text = f"{figure(getattr(cell.result, name))} {'✓' if cell.is_right(name) else '✗'}"
            if cell.result.exact:
                text += f" ({figure(getattr(cell.result.exact, name))})"
            row[f"{FIGURES[name]}, T = {cell.length}"] = text
    return pd.DataFrame(row for _, row in sorted(rows.items()))
