"""A context tree is a set of contexts."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from vlmcapp.base.checks import TEXT, items, iterable
from vlmcapp.base.errors import InputError
from vlmcapp.corpus.alphabet import Alphabet, Transition, in_natural_order

Context = tuple[str, ...]
CONTEXT = iterable("a string or a tuple of strings")


@dataclass(frozen=True, init=False)
class ContextTree:
    """A context tree is given by the leaves of a tree. A context is written oldest symbol first:
    ``201`` is 2, 0, then 1.

    The parent of a context is the context without its oldest symbol. The tree need not be full,
    since a fitted one lists seen contexts only.

    Parameters
    ----------
    contexts
        Each is a tuple of symbols, or a string with a character for a symbol. None may end another
        (the suffix property). They are kept as tuples, shortest first.
    symbols
        The alphabet. By default, the symbols in the contexts.

    Examples
    --------
    >>> import vlmcapp
    >>> tree = vlmcapp.ContextTree(["0", "01", "11"])
    >>> tree.depth, tree.renewal_states
    (2, ('0',))
    """

    contexts: tuple[Context, ...]
    symbols: tuple[str, ...]

    def __init__(self, contexts: Iterable[Iterable[str]], symbols: Iterable[str] | None = None):
        given = items("contexts", contexts, "a list of contexts", CONTEXT)
        leaves = {tuple(items("a context in contexts", c, CONTEXT.wanted, TEXT)) for c in given}
        if symbols is not None:
            symbols = items("symbols", symbols, "a list of strings", TEXT)
        used = set().union(*leaves)
        if not leaves or () in leaves or "" in used:
            raise InputError("A tree needs contexts, each of one or more non-empty strings.")
        order = in_natural_order(used) if symbols is None else tuple(dict.fromkeys(symbols))
        if strangers := used.difference(order):
            raise InputError(f"A context holds {min(strangers)!r}; add it to the tree's symbols.")
        place = {symbol: i for i, symbol in enumerate(order)}
        ordered = sorted(leaves, key=lambda c: (len(c), *map(place.__getitem__, c)))
        object.__setattr__(self, "contexts", tuple(ordered))
        object.__setattr__(self, "symbols", order)
        if clashes := leaves & self.inner_nodes:
            raise InputError(
                f"The context {' '.join(min(clashes))!r} also ends a longer context; "
                "keep only one of the two."
            )

    def __str__(self) -> str:
        return ", ".join(map(Alphabet(self.symbols).spell, self.contexts))

    @cached_property
    def inner_nodes(self) -> frozenset[Context]:
        """Return the nodes that are split, with the root as ``()``."""
        inner: set[Context] = set()
        for node in self.contexts:
            while (node := node[1:]) not in inner:
                inner.add(node)
        return frozenset(inner)

    @property
    def depth(self) -> int:
        """Return the length of the longest context."""
        return len(self.contexts[-1])

    @property
    def renewal_states(self) -> tuple[str, ...]:
        """Return the symbols that occur in no inner node."""
        inner = {node[0] for node in self.inner_nodes if node}
        return tuple(symbol for symbol in self.symbols if symbol not in inner)

    @property
    def is_full(self) -> bool:
        """Has every inner node a child for every symbol?"""
        children = len(self.contexts) + len(self.inner_nodes) - 1
        return children == len(self.inner_nodes) * len(self.symbols)

    @property
    def is_irreducible(self) -> bool:
        """Would shortening any one context break the suffix property?"""
        parents = [node[1:] for node in (*self.contexts, *self.inner_nodes) if node]
        children = Counter(parents)
        return all(len(c) == 1 or children[c[1:]] > 1 for c in self.contexts)

    def is_allowed(self, forbidden: Iterable[Transition]) -> bool:
        """Is every inner node free of these prohibited transitions?

        Parameters
        ----------
        forbidden
            (from, to) pairs, such as a corpus's ``forbidden``.

        Returns
        -------
        bool

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.ContextTree(["0", "01", "011", "111"]).is_allowed([("1", "1")])
        False
        """
        pairs = items("forbidden", forbidden, "a list of pairs", iterable("a (from, to) pair"))
        return {node[:2] for node in self.inner_nodes}.isdisjoint(map(tuple, pairs))
