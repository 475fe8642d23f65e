"""The maximal tree holds, as flat arrays, every context that some tree of the space holds.

A tree of the space is a choice, from the root down, of which nodes to split. Each space is a way
of building this one structure:

    allowed         the paper's: every context with no prohibited transition in its parent
    allowed, seen   the same, without the contexts that never occur
    distinct        the seen contexts, less the tails along which the past never varies again
    graded          the same, but a context always followed by one symbol is never split
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from vlmcapp.base import limits
from vlmcapp.base.arrays import Bools, Ints, group_starts, look_up, pair_keys, rank
from vlmcapp.base.notes import Remedy
from vlmcapp.corpus.alphabet import START, Alphabet
from vlmcapp.model.context_tree import Context, ContextTree
from vlmcapp.model.positions import Positions

_MIXER = np.uint32(2654435761)  # Knuth's multiplier for hashing.
_MOST_KEYS = 1 << 22  # Past this, a table of keys no longer stays in the processor's cache.


@dataclass(frozen=True, eq=False)
class MaximalTree:
    """Nodes are numbered level by level from the root, 0. Siblings are adjacent, in code order."""

    alphabet: Alphabet
    parent: Ints  # The root is its own parent.
    oldest: Ints  # The code of the symbol that a node adds to its parent's context; root: -1.
    level_starts: tuple[int, ...]
    only_child_may_be_leaf: bool

    def __len__(self) -> int:
        return len(self.parent)

    @property
    def levels(self) -> list[slice]:
        """Return the nodes of depth 1, 2, and so on."""
        starts = self.level_starts
        return [slice(starts[d], starts[d + 1]) for d in range(1, len(starts) - 1)]

    @cached_property
    def first_child(self) -> Ints:
        """Return the (nodes + 1,) starts of the nodes' children. The children of node v are
        ``first_child[v]`` up to ``first_child[v + 1]``."""
        return group_starts(self.parent[1:], len(self)) + 1

    @cached_property
    def may_split(self) -> Bools:
        return np.diff(self.first_child) > 0

    @cached_property
    def may_be_leaf(self) -> Bools:
        """Mark the nodes that may be leaves. The root is always split. So is an only child in
        ``distinct``, if it can be."""
        has_sibling = np.diff(self.first_child).take(self.parent) > 1
        allowed = has_sibling | ~self.may_split | self.only_child_may_be_leaf
        allowed[0] = False
        return allowed

    @cached_property
    def newest(self) -> Ints:
        """Return the code of the newest symbol of each node's context."""
        newest = self.oldest.copy()
        for level in self.levels[1:]:
            newest[level] = newest.take(self.parent[level])
        return newest

    @cached_property
    def lengths(self) -> Ints:
        """Return the length of each node's context."""
        sizes = np.diff(self.level_starts)
        return np.repeat(np.arange(len(sizes), dtype=np.int8), sizes)

    @cached_property
    def _symbols(self) -> tuple[str, ...]:
        return (*self.alphabet.symbols, START)

    def children(self, node: int) -> range:
        return range(self.first_child[node], self.first_child[node + 1])

    def context(self, node: int) -> Context:
        """Return a node's context, oldest symbol first."""
        symbols = []
        while node:
            symbols.append(self._symbols[self.oldest[node]])
            node = self.parent[node]
        return tuple(symbols)

    def find(self, context: Context) -> int | None:
        """Return the node of a context, if it has one."""
        node = 0
        for symbol in reversed(context):
            code, siblings = self.alphabet.code(symbol), self.children(node)
            node = siblings.start + int(
                self.oldest[siblings.start : siblings.stop].searchsorted(code)
            )
            if node not in siblings or self.oldest[node] != code:
                return None
        return node

    def reached(self, split: Bools) -> Bools:
        """Mark the nodes of the tree that splits the marked nodes, as far as the root leads to
        them."""
        reached = np.ones(len(self), np.bool_)
        for level in self.levels:
            parents = self.parent[level]
            reached[level] = reached.take(parents) & split.take(parents)
        return reached

    def context_tree(self, split: Bools) -> ContextTree:
        """Return the tree that splits the marked nodes, without the contexts that begin at the
        start."""
        listed = self.reached(split) & (self.oldest != self.alphabet.start_code)
        # A tree of nodes needs none of the constructor's checks, which cost more than counting.
        tree = ContextTree.__new__(ContextTree)
        vars(tree).update(contexts=self.contexts(listed & ~split), symbols=self.alphabet.symbols)
        return tree

    def contexts(self, marked: Bools) -> tuple[Context, ...]:
        """Return the marked nodes' contexts: shortest first, and then in the order of their
        symbols."""
        symbols, found = np.array(self._symbols, object), [()] if marked[0] else []
        for length, level in enumerate(self.levels, 1):
            nodes = level.start + np.flatnonzero(marked[level])
            codes = np.empty((length, len(nodes)), np.int32)
            for row in codes if len(nodes) else ():
                row[:], nodes = self.oldest[nodes], self.parent[nodes]
            # Nodes are in order from the newest symbol back, and contexts from the oldest on.
            found += zip(*symbols[codes[:, np.lexsort(codes[::-1])]].tolist(), strict=True)
        return tuple(found)


def build(positions: Positions, space: str) -> tuple[MaximalTree, Ints]:
    """Return the maximal tree, and for each counted position the deepest node that its past leads
    to.

    The space ``"seen"`` is every seen context, whether or not it tells pasts apart.
    """
    alphabet = positions.corpus.coded.alphabet
    if space.startswith("allowed"):
        # Built or not, unseen nodes enter the sums, which lose precision as their number grows.
        _check_allowed_size(alphabet, positions.depth)
        return _build_allowed(positions) if space == "allowed" else _build_seen(positions)
    _check_seen_size(positions)
    seen, deepest = _build_seen(positions)
    if space == "seen":
        return _cut_back(seen, deepest, seen.oldest != alphabet.start_code)
    splits = _past_varies(seen)
    if space == "graded":
        splits &= _next_varies(seen, deepest, positions.symbols())
    return _cut_back(seen, deepest, splits)


def _build_allowed(positions: Positions) -> tuple[MaximalTree, Ints]:
    """Build the tree of the ``allowed`` space. Every node shorter than ``depth`` with no prohibited
    transition has all m children."""
    alphabet, depth = positions.corpus.coded.alphabet, positions.depth
    m = len(alphabet)
    parents, oldest, starts = [np.zeros(1, np.int32)], [np.full(1, -1, np.int32)], [0, 1]
    splitting = np.zeros(1, np.int32)
    for level in range(1, depth + 1):
        parents.append(np.repeat(splitting, m))
        oldest.append(np.tile(np.arange(m, dtype=np.int32), len(splitting)))
        starts.append(starts[-1] + len(parents[-1]))
        splitting = np.arange(starts[-2], starts[-1], dtype=np.int32)
        if 1 < level < depth:
            newer = oldest[-2][parents[-1] - starts[-3]]
            splitting = splitting[~alphabet.prohibits(oldest[-1], newer)]
    tree = MaximalTree(alphabet, np.concatenate(parents), np.concatenate(oldest), (*starts,), True)
    deepest = np.zeros(1, np.int32)
    for symbols in positions.pasts():
        deepest = tree.first_child[deepest] + symbols
    return tree, deepest


def _mark_ancestors(seen: MaximalTree, marked: Bools) -> Bools:
    """Also mark every ancestor of a marked node."""
    for level in reversed(seen.levels):
        marked.put(seen.parent[level].compress(marked[level]), True)
    return marked


def _past_varies(seen: MaximalTree) -> Bools:
    """Mark the contexts that have two different pasts, at once or further back."""
    return _mark_ancestors(seen, np.diff(seen.first_child) > 1)


def _next_varies(seen: MaximalTree, deepest: Ints, following: Ints) -> Bools:
    """Mark the contexts that are followed by two different symbols."""
    example = np.zeros(len(seen), np.int32)  # One of the symbols that follow each node.
    example.put(deepest, following)
    varies = np.zeros(len(seen), np.bool_)
    varies.put(deepest.compress(look_up(example, deepest) != following), True)
    for level in reversed(seen.levels):
        parents = seen.parent[level].astype(np.intp)
        example[parents] = example[level]
        varies[parents.compress(example[parents] != example[level])] = True
    return _mark_ancestors(seen, varies)


def _cut_back(seen: MaximalTree, deepest: Ints, splits: Bools) -> tuple[MaximalTree, Ints]:
    """Keep the children of the marked nodes, and of the root even where it holds a single past."""
    splits[0] = True
    kept = np.flatnonzero(splits.take(seen.parent))
    number = np.full(len(seen), -1, np.int32)
    number[kept] = np.arange(len(kept), dtype=np.int32)
    starts = tuple(kept.searchsorted(seen.level_starts).tolist())
    for level in seen.levels:  # A node that is cut off hands its positions to its parent.
        np.maximum(number[level], number.take(seen.parent[level]), out=number[level])
    parent = number.take(seen.parent[kept])
    tree = MaximalTree(seen.alphabet, parent, seen.oldest[kept], starts, False)
    return tree, look_up(number, deepest)


def _build_seen(positions: Positions) -> tuple[MaximalTree, Ints]:
    """Build the tree of all seen contexts, by telling positions apart a few steps back at a time.

    A position's key is its node so far, followed by those steps' codes as digits. The positions
    are ranked once by key, and the levels in between are read off the distinct keys.
    Before the start marker there is only the marker again, so nothing varies under it.
    """
    alphabet, total = positions.corpus.coded.alphabet, positions.total
    m = len(alphabet) + 1  # With the start marker.
    parents, oldest, starts = [np.zeros(1, np.int32)], [np.full(1, -1, np.int32)], [0, 1]
    place: Ints = np.zeros(1, np.int32)  # Each position's node, counted from its level's first.
    pasts, counted = positions.shifted(), slice(None) if positions.from_start else positions.counted
    while levels_left := positions.reach - (len(parents) - 1):
        width, steps = starts[-1] - starts[-2], 1
        while steps < levels_left and width * m ** (steps + 1) <= min(4 * total, _MOST_KEYS):
            steps += 1
        digits = _as_digits(islice(pasts, steps), m, steps)[counted]
        keys = pair_keys(np.broadcast_to(place, digits.shape), digits, width, m**steps)
        distinct, place = rank(keys, width * m**steps)
        for parent, code in _levels_of(distinct, m, steps):
            _check_size(starts[-1] + len(parent), len(parents))
            parents.append((starts[-2] + parent).astype(np.int32))
            oldest.append(code.astype(np.int32))
            starts.append(starts[-1] + len(parent))
    tree = MaximalTree(alphabet, np.concatenate(parents), np.concatenate(oldest), (*starts,), True)
    place += starts[-2]
    return tree, place


def _as_digits(rows: Iterator[Ints], base: int, count: int) -> Ints:
    """Read each column of so many rows as one number, whose first digit is in the first row."""
    number = next(rows).astype(np.min_scalar_type(base**count))
    for row in rows:
        number *= base
        number += row
    return number


def _levels_of(keys: Ints, base: int, steps: int) -> list[tuple[Ints, Ints]]:
    """Return each level's parents, by place in their level, and codes, from sorted, distinct
    keys."""
    levels: list[tuple[Ints, Ints]] = []
    for step in range(steps, 0, -1):
        above = keys // base
        code = keys - above * base
        if step == 1:  # What is left of a key is its node's place.
            levels.append((above, code))
        else:
            is_new = np.concatenate([[True], above[1:] != above[:-1]])
            levels.append((np.cumsum(is_new) - 1, code))
            keys = above.compress(is_new)
    return levels[::-1]


def _check_seen_size(positions: Positions) -> None:
    """Refuse early what ``_build_seen`` would refuse late. Pasts with different hashes are
    different, so the hashes that occur undercount the nodes, in a fraction of the time and
    memory."""
    m, n = len(positions.corpus.symbols), positions.total
    if sum(min(m**level, n) for level in range(positions.depth + 1)) <= limits.NODES.value:
        return
    bits = min(26, n.bit_length() + 3)
    nodes, hashes = 1, np.zeros(n, np.uint32)
    for level, symbols in enumerate(positions.pasts(), 1):
        hashes += symbols
        hashes *= _MIXER
        occurs = np.zeros(1 << bits, np.bool_)
        occurs[hashes >> (32 - bits)] = True
        nodes += int(np.count_nonzero(occurs))
        _check_size(nodes, level)


def _check_allowed_size(alphabet: Alphabet, depth: int) -> None:
    """Count the nodes before making any, by counting inner nodes by their oldest symbol."""
    m = len(alphabet)
    first, then = np.divmod(alphabet.forbidden_keys, m)
    nodes, inner = 1 + m, np.ones(m)
    for level in range(2, depth + 1):
        nodes += m * int(inner.sum())
        _check_size(nodes, level, Remedy("use the distinct trees", trees="distinct"))
        inner = inner.sum() - np.bincount(first, inner[then], m)


def _check_size(nodes: int, level: int, *other_remedies: Remedy) -> None:
    limits.NODES.check(
        nodes,
        "The tree of all contexts would have more than {limit} nodes",
        *other_remedies,
        Remedy(f"lower the depth to {level - 1} or less", depth=level - 1),
    )
