"""Describe the shape of a context tree, and choose which branches to draw."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from vlmcapp.model.context_tree import Context

Drawn = dict[Context, list[Context]]  # For each node that is opened, the children that are drawn.


class Shape:
    """A shape is a tree's nodes. ``nodes`` lists parents before their children, and not the root.
    The nodes in ``partial`` keep only some of their children, so each is also the context of the
    remaining pasts."""

    def __init__(self, nodes: Iterable[Context], partial: Collection[Context] = ()):
        self.partial = partial
        children = defaultdict(list)
        for node in nodes:
            children[node[1:]].append(node)
        self.children: dict[Context, list[Context]] = dict(children)

    def ways(self, node: Context) -> int:
        """Count the parts into which an inner node divides."""
        return len(self.children[node]) + (node in self.partial)

    def below(self, top: Context) -> Iterator[Context]:
        for child in self.children.get(top, ()):
            yield child
            yield from self.below(child)

    @cached_property
    def _sizes(self) -> dict[Context, int]:
        sizes: dict[Context, int] = {}
        for node, children in reversed(self.children.items()):
            sizes[node] = sum(sizes.get(child, 1) for child in children) + (node in self.partial)
        return sizes

    def size(self, node: Context) -> int:
        """Count how many contexts end at a node or under it."""
        return self._sizes.get(node, 1)

    def choose(self, top: Context, ranked: Iterable[Context], most: int) -> Drawn:
        """Take each of ``ranked`` in turn, with the path to it from ``top``, if the drawing then
        has at most ``most`` ends. The children left out of an opened node share one end."""
        drawn: Drawn = {}
        taken, ends = {top}, 1
        for node in ranked:
            path = []
            while node not in taken:
                path.append(node)
                node = node[1:]
            # A node's last child adds no end: it takes over the shared one.
            added = sum(len(drawn.get(n[1:], ())) + 1 < self.ways(n[1:]) for n in path)
            if ends + added <= most:
                ends += added
                taken.update(path)
                for step in reversed(path):
                    drawn.setdefault(step[1:], []).append(step)
        for node, children in drawn.items():
            if len(children) + 1 == self.ways(node):
                children += [child for child in self.children[node] if child not in taken]
        return drawn
