"""Which part of a context tree to draw, so that a large one stays legible."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from vlmcapp.model.context_tree import Context, ContextTree


@dataclass(frozen=True)
class Outline:
    """``children`` holds the opened nodes. ``folded`` counts the contexts hidden under a node:
    all of them if it is not opened, those of its rarer children if it is."""

    top: Context
    children: dict[Context, list[Context]]
    folded: dict[Context, int]

    @property
    def leaves(self) -> list[Context]:
        """The contexts that are drawn."""
        drawn = (child for children in self.children.values() for child in children)
        return [node for node in drawn if node not in self.children and node not in self.folded]


def outline(
    tree: ContextTree, occurrences: Mapping[Context, int], top: Context, most: int
) -> Outline:
    """Open nodes under ``top``, commonest first, while the drawing has at most ``most`` ends."""
    below: dict[Context, set[Context]] = defaultdict(set)
    weight: Counter[Context] = Counter()
    contexts: Counter[Context] = Counter()
    for context in tree.contexts:
        for start in range(len(context)):
            node = context[start:]
            below[node[1:]].add(node)
            weight[node] += occurrences[context]
            contexts[node] += 1

    place = {symbol: i for i, symbol in enumerate(tree.symbols)}
    children, folded, ends = {}, {}, 1
    queue = [(0, top)]
    while queue:
        _, node = heapq.heappop(queue)
        ranked = sorted(below[node], key=lambda child: (-weight[child], child))
        if ends - 1 + len(ranked) > most:
            if node != top:
                folded[node] = contexts[node]
                continue
            folded[node] = sum(contexts[child] for child in ranked[most - 1 :])
            ranked = ranked[: most - 1]
        ends += len(ranked) - 1 + (node in folded)
        children[node] = sorted(ranked, key=lambda child: place[child[0]])
        for child in ranked:
            if child in below:
                heapq.heappush(queue, (-weight[child], child))
    return Outline(top, children, folded)
