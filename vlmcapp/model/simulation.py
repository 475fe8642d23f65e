"""Draw sequences from a probabilistic tree, such as one of the paper's two models."""

from os import PathLike
from pathlib import Path

import numpy as np

from vlmcapp.base.arrays import Floats, Ints, rank
from vlmcapp.base.checks import WHOLE, instance_of, require
from vlmcapp.base.compiled import kernel
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.coded import Coded, encode
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.model.probabilistic_tree import ProbabilisticTree

MAX_SYMBOLS = 10**8
_WARM_UP = 1000  # Symbols drawn and discarded, so that a sequence forgets its arbitrary start.

_EVEN, _MOSTLY_1 = (1 / 2, 1 / 2), (1 / 6, 5 / 6)
_COMMON = {
    "0": _MOSTLY_1,
    "01": _EVEN,
    "011": _MOSTLY_1,
    "0111": _EVEN,
    "011111": _EVEN,
    "111111": _MOSTLY_1,
}
_MODEL = instance_of(
    (ProbabilisticTree, str, PathLike), "a ProbabilisticTree, 'model1', 'model2' or a path"
)
MODELS = {
    "model1": ProbabilisticTree("01", {**_COMMON, "01111": _MOSTLY_1}),
    "model2": ProbabilisticTree("01", {**_COMMON, "001111": _MOSTLY_1, "101111": (3 / 4, 1 / 4)}),
}


def simulate(
    model: ProbabilisticTree | str | PathLike[str], sequences: int, length: int, seed: int = 0
) -> Corpus:
    """Draw independent sequences from a model.

    Parameters
    ----------
    model
        A ``ProbabilisticTree``, the path of a saved one, or "model1" or "model2" of Freguglia and
        Garcia. The state 0 is a renewal state of the first, and not of the second.
    sequences
        How many to draw.
    length
        The symbols in each.
    seed
        The same seed gives the same corpus.

    Returns
    -------
    Corpus

    Examples
    --------
    >>> import vlmcapp
    >>> vlmcapp.simulate("model1", sequences=5, length=2000)
    <Corpus: 5 sequences, 10,000 symbols, 2 distinct>
    """
    require(_MODEL, model=model)
    require(WHOLE, sequences=sequences, length=length, seed=seed)
    model = _resolve(model)
    sequences = whole_number("The number of sequences", sequences, 1, 10**6, "sequences")
    length = whole_number("The length", length, 1, MAX_SYMBOLS // sequences, "length")
    rng = np.random.default_rng(whole_number("The seed", seed, 0, 2**63 - 1, "seed"))

    children, cumulative = _as_arrays(model)
    first = model.tree.depth + _WARM_UP
    drawn = np.zeros(first + length, np.int32)
    codes = np.empty((sequences, length), np.int32)
    for row in codes:
        _draw(children, cumulative, rng.random(_WARM_UP + length), drawn)
        row[:] = drawn[first:]

    occurring, places = rank(codes.ravel(), len(model.tree.symbols))
    symbols, recoded = encode([model.tree.symbols[code] for code in occurring])
    return corpus_of(
        Coded(
            Alphabet(symbols),
            recoded[places],
            np.arange(sequences + 1) * length,
            tuple(f"sequence {i + 1}" for i in range(sequences)),
        )
    )


def _resolve(model: ProbabilisticTree | str | PathLike[str]) -> ProbabilisticTree:
    if isinstance(model, ProbabilisticTree):
        return model
    if isinstance(model, str) and model in MODELS:
        return MODELS[model]
    if not Path(model).exists():
        raise InputError(f"There is no model {model}; give model1, model2 or a saved tree's path.")
    return ProbabilisticTree.load(model)


def _as_arrays(model: ProbabilisticTree) -> tuple[Ints, Floats]:
    """Return each inner node's children (inner nodes come first), and each leaf's running
    totals."""
    tree = model.tree
    inner = sorted(tree.inner_nodes, key=len)
    number = {node: i for i, node in enumerate([*inner, *tree.contexts])}
    children = [[number[(symbol, *node)] for symbol in tree.symbols] for node in inner]
    cumulative = np.cumsum([model.probabilities[context] for context in tree.contexts], axis=1)
    return np.array(children, np.int32), cumulative / cumulative[:, -1:]


@kernel
def _draw(children: Ints, cumulative: Floats, uniforms: Floats, drawn: Ints) -> None:
    """Fill the end of ``drawn``, a symbol for each uniform number; its start is the first past."""
    first = len(drawn) - len(uniforms)
    for t in range(first, len(drawn)):
        node, back = 0, 1
        while node < len(children):
            node = children[node, drawn[t - back]]
            back += 1
        symbol = 0
        while uniforms[t - first] >= cumulative[node - len(children), symbol]:
            symbol += 1
        drawn[t] = symbol
