"""Run other predictors for comparison. Each is trained on some sequences, and gives its bits a
symbol on others."""

import math
import os
import sys
import tempfile
from collections import Counter, defaultdict
from contextlib import contextmanager
from pathlib import Path

START = None


def _pasts(sequence, depth):
    """Give each symbol, with its past as far as the depth or the start marker, newest first."""
    marked = (START, *sequence)
    for t in range(1, len(marked)):
        yield marked[max(0, t - depth) : t][::-1], marked[t]


def context_tree_weighting(training, test, depth):
    """Score by context-tree weighting in plain Python, with Krichevsky–Trofimov leaves and an even
    chance of splitting each node."""
    m = len({symbol for sequence in (*training, *test) for symbol in sequence})
    counts = defaultdict(Counter)
    for sequence in training:
        for past, symbol in _pasts(sequence, depth):
            for length in range(len(past) + 1):
                counts[past[:length]][symbol] += 1

    stopping, log_children = {}, {}  # By node: P(it is a leaf), and its children's weight.
    for node in sorted(counts, key=len, reverse=True):
        row = counts[node]
        log_leaf = sum(math.lgamma(n + 0.5) - math.lgamma(0.5) for n in row.values())
        log_leaf += math.lgamma(m / 2) - math.lgamma(m / 2 + row.total())
        log_split = log_children.pop(node, log_leaf)
        top = max(log_leaf, log_split)
        log_sum = top + math.log(math.exp(log_leaf - top) + math.exp(log_split - top))
        stopping[node] = math.exp(log_leaf - log_sum), row.total()
        if node:
            log_children[node[:-1]] = log_children.get(node[:-1], 0) + log_sum - math.log(2)

    bits = []
    for sequence in test:
        for past, symbol in _pasts(sequence, depth):
            chance = None
            for node in (past[:length] for length in range(len(past), -1, -1)):
                stop, total = stopping.get(node, (1, 0))
                own = ((counts[node][symbol] if total else 0) + 0.5) / (total + m / 2)
                chance = own if chance is None else stop * own + (1 - stop) * chance
            bits.append(-math.log2(chance))
    return sum(bits) / len(bits)


def kneser_ney(training, test, depth):
    """Score by modified Kneser–Ney from VariKN, a C++ library (``pip install varikn``), with no
    pruning."""
    import varikn

    names = {s: f"s{i}" for i, s in enumerate({s for row in (*training, *test) for s in row})}
    with tempfile.TemporaryDirectory() as folder, _quiet():
        text, model = Path(folder, "text"), Path(folder, "model")
        text.write_text("".join(f"<s> {' '.join(map(names.get, row))}\n" for row in training))
        trainer = varikn.VarigramTrainer(True, False)
        trainer.set_datacost_scale(0)
        trainer.set_max_order(depth + 1)
        trainer.initialize(str(text), 0, 0, -1, "", "<s>", False, "")
        trainer.grow(1)
        trainer.write_file(str(model), True)
        scorer, log10 = varikn.Perplexity(str(model), 0, "", "", "", "", 0, False), 0.0
        scorer.set_init_hist(1)
        for row in test:
            scorer.clear_history()
            scorer.token_logprob("<s>")
            log10 += sum(scorer.token_logprob(names[symbol]) for symbol in row)
    return -log10 / math.log10(2) / sum(map(len, test))


@contextmanager
def _quiet():
    """Silence the library, which writes its progress straight to standard error."""
    kept = os.dup(sys.stderr.fileno())
    with tempfile.TemporaryFile() as sink:
        os.dup2(sink.fileno(), sys.stderr.fileno())
        try:
            yield
        finally:
            os.dup2(kept, sys.stderr.fileno())
