"""Define a context tree with a next-symbol distribution at each leaf, and its file format."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from vlmcapp.base.checks import NUMBER, PATH, items, mapping, require
from vlmcapp.base.errors import InputError, real_number
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.writing import write
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.model.context_tree import CONTEXT, Context, ContextTree

_FORMAT = "vlmcapp-tree"
_FORMAT_VERSION = 1
_MOST_PROBABILITIES = 2_000_000


class ProbabilisticTree:
    """A probabilistic tree is a source of sequences, to ``simulate`` from.

    It has ``tree``, a ``ContextTree``, and ``probabilities``, by context.

    Parameters
    ----------
    symbols
        The alphabet, as a list of strings or a string of characters.
    probabilities
        For each context, the probability of each of ``symbols``, in order. The contexts must make a
        full tree, so that every past has one.

    Examples
    --------
    >>> import vlmcapp
    >>> model = vlmcapp.ProbabilisticTree("CV", {"C": [0.1, 0.9], "V": [0.7, 0.3]})
    >>> model.probabilities[("C",)]
    (0.1, 0.9)
    """

    def __init__(
        self,
        symbols: Iterable[str],
        probabilities: Mapping[Context, Sequence[float]] | Mapping[str, Sequence[float]],
    ):
        require(mapping("a dict from contexts to probabilities"), probabilities=probabilities)
        items("probabilities", dict(probabilities.items()), "a dict", CONTEXT)
        rows = {tuple(context): row for context, row in probabilities.items()}
        self.tree: ContextTree = ContextTree(rows, symbols)
        if not self.tree.is_full:
            nodes = self.tree.inner_nodes.union(rows)
            children = ((s, *node) for node in self.tree.inner_nodes for s in self.tree.symbols)
            missing = min(child for child in children if child not in nodes)
            raise InputError(f"The tree has no context {' '.join(missing)!r}; add it.")
        self.probabilities = {c: self._distribution(c, rows[c]) for c in self.tree.contexts}

    def _distribution(self, context: Context, row: Sequence[float]) -> tuple[float, ...]:
        after = f"after {' '.join(context)!r}"
        row = items(f"probabilities {after}", row, "a list of numbers", NUMBER)
        values = tuple(real_number(f"A probability {after}", value, 0, 1) for value in row)
        if len(values) != len(self.tree.symbols) or not math.isclose(sum(values), 1, abs_tol=1e-6):
            raise InputError(
                f"The probabilities {after} are {len(values)} numbers that add up to "
                f"{sum(values):g}; give {len(self.tree.symbols)} that add up to 1."
            )
        return values

    def __repr__(self) -> str:
        return f"<ProbabilisticTree: {self.tree}>"

    def save(self, path: str | PathLike[str]) -> None:
        """Write the tree as JSON.

        Parameters
        ----------
        path
            The file to write. One that exists is replaced.

        Returns
        -------
        None

        Examples
        --------
        >>> import vlmcapp
        >>> import pathlib, tempfile
        >>> model = vlmcapp.ProbabilisticTree("CV", {"C": [0.1, 0.9], "V": [0.7, 0.3]})
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     model.save(path := pathlib.Path(folder, "tree.json"))
        ...     path.exists()
        True
        """
        require(PATH, path=path)
        write(path, saved_form(self).encode())

    @classmethod
    def load(cls, path: str | PathLike[str]) -> ProbabilisticTree:
        """Read a tree that ``save`` wrote.

        Parameters
        ----------
        path
            The file to read.

        Returns
        -------
        ProbabilisticTree

        Examples
        --------
        >>> import vlmcapp
        >>> import pathlib, tempfile
        >>> model = vlmcapp.ProbabilisticTree("CV", {"C": [0.1, 0.9], "V": [0.7, 0.3]})
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     model.save(path := pathlib.Path(folder, "tree.json"))
        ...     vlmcapp.ProbabilisticTree.load(path)
        <ProbabilisticTree: C, V>
        """
        require(PATH, path=path)
        remedy = "save the tree again from vlmcapp"
        try:
            return from_saved(json.loads(Path(path).read_bytes()))
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        except OSError as error:
            raise InputError(f"{path} cannot be read ({error.strerror}); check the path.") from None
        except json.JSONDecodeError as error:
            raise InputError(f"{path}, line {error.lineno}: not valid JSON; {remedy}.") from None
        except (KeyError, TypeError, ValueError):
            raise InputError(f"{path} is not a saved vlmcapp tree; {remedy}.") from None


def saved_form(model: ProbabilisticTree) -> str:
    """Write the tree as JSON, with a context on each line."""
    head = {"format": _FORMAT, "format_version": _FORMAT_VERSION, "symbols": model.tree.symbols}
    rows = ",\n".join(
        " " + json.dumps({"context": context, "probabilities": row}, ensure_ascii=False)
        for context, row in model.probabilities.items()
    )
    return f'{json.dumps(head, ensure_ascii=False)[:-1]}, "contexts": [\n{rows}\n]}}\n'


def from_saved(saved: Any) -> ProbabilisticTree:
    if saved["format"] != _FORMAT:
        raise KeyError("format")
    if saved["format_version"] != _FORMAT_VERSION:
        raise InputError(
            f"It has format version {saved['format_version']!r}, and this release reads "
            f"version {_FORMAT_VERSION}; upgrade vlmcapp."
        )
    rows = {tuple(row["context"]): row["probabilities"] for row in saved["contexts"]}
    if len(rows) != len(saved["contexts"]):
        raise InputError("A context is listed twice; keep one of the two.")
    return ProbabilisticTree(saved["symbols"], rows)


def obstacle_to_simulating(alphabet: Alphabet, inner_nodes: int) -> str | None:
    """Say why a fitted tree with so many inner nodes cannot be made into a source, if it cannot."""
    if inner_nodes * len(alphabet) ** 2 > _MOST_PROBABILITIES:
        return Note(
            f"The full tree would hold more than {_MOST_PROBABILITIES:,} probabilities",
            Remedy("merge symbols"),
            Remedy("lower the depth", depth=None),
            code="too-large-to-simulate",
        )
    if len(dead_ends := np.flatnonzero(alphabet.successor_counts() == 0)):
        return (
            f"Nothing may follow {alphabet.symbols[dead_ends[0]]}, so a simulated sequence "
            "would end there; allow some transition from it, or drop it."
        )
    return None
