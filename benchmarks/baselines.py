"""Do the same work the plain way, as a baseline."""

import math
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

Floats = NDArray[np.float64]


class DenseRecursion:
    """This baseline runs the exact test in NumPy, with all m^d contexts of each depth d and all
    states at once.

    A context's index has its oldest symbol as the last digit, so siblings are adjacent.
    """

    def __init__(
        self,
        sequences: Sequence[NDArray[np.integer]],
        allowed: NDArray[np.bool_],
        depth: int,
        alpha: float,
        penalty: float,
        trees: str,
    ):
        self.allowed, self.depth, self.alpha, self.penalty = allowed, depth, alpha, penalty
        self.m = m = len(allowed)
        self.grams = []
        for codes in sequences:
            index = np.zeros(len(codes) - depth, np.int64)
            for back in (*range(1, depth + 1), 0):
                index = index * m + codes[depth - back : len(codes) - back]
            self.grams.append(index)
        self.whole = self.counts(range(len(sequences)))

        self.exists, self.may_be_leaf, possible = [], [], np.ones(1, np.bool_)
        for d, counts in enumerate(self.whole, 1):
            exists = counts.any(axis=1) if trees == "distinct" else np.repeat(possible, m)
            index = np.arange(m**d)
            possible = exists & (allowed[index % m, index // m % m] if d > 1 else True)
            self.exists.append(exists)
            self.may_be_leaf.append(np.repeat(exists.reshape(-1, m).sum(axis=1) > 1, m))

    def counts(self, subset: Iterable[int]) -> list[NDArray[np.int64]]:
        grams, m = np.concatenate([self.grams[i] for i in subset]), self.m
        levels = [np.bincount(grams, minlength=m ** (self.depth + 1)).reshape(-1, m)]
        for _ in range(self.depth - 1):
            levels.insert(0, levels[0].reshape(-1, m, m).sum(axis=1))
        return levels

    def log_q(self, counts: NDArray[np.int64]) -> Floats:
        alphas = self.alpha * np.repeat(self.allowed.sum(axis=1), len(counts) // self.m)
        cells = (gammaln(counts + self.alpha) - gammaln(self.alpha)).sum(axis=1)
        return cells + gammaln(alphas) - gammaln(alphas + counts.sum(axis=1))

    def log10_odds(self, weights: list[Floats]) -> Floats:
        m = self.m
        r = n = np.full((m, m**self.depth), -np.inf)
        for d in range(self.depth - 1, -1, -1):
            own = np.arange(m ** (d + 1)) % m == np.arange(m)[:, None]
            r, n = np.where(own, -np.inf, r), np.where(own, np.logaddexp(r, n), n)
            leaf = np.where(self.may_be_leaf[d], weights[d], -np.inf)
            child_r = np.where(self.exists[d], np.logaddexp(leaf, r), 0).reshape(m, -1, m)
            child_n = np.where(self.exists[d], n, -np.inf).reshape(m, -1, m)
            may_split = self.exists[d].reshape(-1, m).any(axis=1)
            r, n = np.where(may_split, -self.penalty, -np.inf), np.full((m, m**d), -np.inf)
            for k in range(m):
                total = np.logaddexp(child_r[..., k], child_n[..., k])
                r, n = r + child_r[..., k], np.logaddexp(n + total, r + child_n[..., k])
        return (r - n)[:, 0] / math.log(10)

    def log10_pbfs(self, subsets: Iterable[Iterable[int]], score: str) -> Floats:
        rows, odds = [], self.log10_odds([self.log_q(counts) for counts in self.whole])
        for subset in subsets:
            train = self.counts(subset)
            log_q = [self.log_q(counts) for counts in train]
            if score == "fresh":
                levels = zip(log_q, self.whole, train, strict=True)
                odds = self.log10_odds([q + self.log_q(whole - part) for q, whole, part in levels])
            rows.append(odds - self.log10_odds(log_q))
        return np.array(rows)


class Dictionaries:
    """This baseline keeps counts and log q by context, in plain Python. Symbols are single
    characters."""

    def __init__(self, texts: Sequence[str], forbidden: set[str], depth: int, alpha: float):
        self.symbols, self.forbidden, self.depth = sorted(set("".join(texts))), forbidden, depth
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for text in texts:
            for t in range(depth, len(text)):
                for length in range(1, depth + 1):
                    counts[text[t - length : t]][text[t]] += 1
        self.log_q = {}
        for context, row in counts.items():
            total = alpha * sum(context[-1] + symbol not in forbidden for symbol in self.symbols)
            cells = sum(math.lgamma(n + alpha) - math.lgamma(alpha) for n in row.values())
            self.log_q[context] = cells + math.lgamma(total) - math.lgamma(total + row.total())

    def run_chain(self, steps: int) -> set[str]:
        """Run the paper's Algorithm 1 over the allowed trees, listing the moves at each step."""

        def moves(inner: set[str]) -> list[list[str]]:
            children = [symbol + node for node in inner for symbol in self.symbols]
            short = [child for child in children if len(child) < self.depth]
            grow = [c for c in short if c not in inner and c[:2] not in self.forbidden]
            return [grow, list(inner - {node[1:] for node in inner} - {""})]

        rng, inner = random.Random(0), {""}
        now = moves(inner)
        for _ in range(steps):
            kind = rng.choice([kind for kind in (0, 1) if now[kind]])
            node = rng.choice(now[kind])
            then = moves(inner ^ {node})
            gain = sum(self.log_q.get(s + node, 0) for s in self.symbols) - self.log_q.get(node, 0)
            hastings = (
                len(now[kind]) * sum(map(bool, now)) / len(then[1 - kind]) / sum(map(bool, then))
            )
            if rng.random() < math.exp(min(-gain if kind else gain, 50)) * hastings:
                inner, now = inner ^ {node}, then
        return inner


def read_text(data: bytes, tokens: bool) -> list[NDArray[np.int64]]:
    """Read a sequence a line, with nothing detected or checked, and a code point for a
    character."""
    codes: dict[str, int] = {}
    return [
        np.array([codes.setdefault(s, len(codes)) for s in (line.split() if tokens else line)])
        for line in data.decode().splitlines()
    ]


if __name__ == "__main__":  # What 'vlmcapp test folha.txt' does, as a script.
    pieces = Path(sys.argv[1]).read_text().split(">")
    texts = [np.array(list(map(int, piece.strip()))) for piece in pieces if piece.strip()]
    recursion = DenseRecursion(
        texts, np.ones((5, 5), bool), 5, 0.5, math.log(5**5 / 4**4), "distinct"
    )
    print(recursion.log10_pbfs(combinations(range(len(texts)), 2), "updated").mean(axis=0))
