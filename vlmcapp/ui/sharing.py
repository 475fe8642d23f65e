"""Results that all sessions share: a class that opens one example should cost one computation."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np
import plotly.graph_objects as go

from vlmcapp.base.options import Question
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.settings import Settings
from vlmcapp.ui.cache import Cache

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

# An entry holds a result and its arguments, whose ids could otherwise pass to other objects.
RESULTS: Cache[tuple[Any, object]] = Cache(max_bytes=512 << 20, max_entries=384)
_PLAIN = (str, int, float, Settings, Question, type(None))
_DEEPEST, _LONG, _AN_ITEM = 6, 50, 200  # In looking for a result's arrays; and bytes.


def corpus_among(arguments: Sequence[Any]) -> Corpus | None:
    """Return the first argument that is a corpus, or has one."""
    corpora = (getattr(each, "corpus", each) for each in arguments)
    return next((each for each in corpora if isinstance(each, Corpus)), None)


def key_of(function: object, arguments: Sequence[Any], named: Mapping[str, Any]) -> str:
    """Name a call. Strings, numbers, settings and questions count by their value.

    Any other argument must be the very same object, so two corpora with the same symbols never see
    each other's words or names. The key opens with the corpus's digest, so that it can be erased.
    """

    def name(value: Any) -> object:
        if type(value) is tuple:
            return list(map(name, value))
        return value if isinstance(value, _PLAIN) else f"#{id(value)}"

    call = id(function), name(tuple(arguments)), {key: name(v) for key, v in named.items()}
    corpus = corpus_among(arguments)
    return corpus.coded.key(call) if corpus else repr(call)


def remember(key: str, make: Callable[[], T], arguments: object) -> T:
    """Return the result that is kept under a key. Those who want the same wait for the first."""
    entry = RESULTS.obtain(key, lambda: (make(), arguments), lambda each: _size(each[0], set()))
    return cast(T, entry[0])


def shared(function: F) -> F:
    """Keep the results of a function that is quick enough to call in the page's own thread."""

    @wraps(function)
    def sharing(*arguments: Any) -> Any:
        return remember(key_of(function, arguments, {}), lambda: function(*arguments), arguments)

    return cast(F, sharing)


def _size(value: Any, seen: set[int], depth: int = 0) -> int:
    """Estimate a result's bytes from the arrays in it."""
    if id(value) in seen or depth > _DEEPEST or callable(value):
        return 0
    seen.add(id(value))
    if isinstance(value, np.ndarray):
        return value.nbytes
    parts = value if isinstance(value, dict | list | tuple) else getattr(value, "__dict__", ())
    if len(parts) > _LONG:
        return len(parts) * _AN_ITEM
    inner = list(parts.values() if isinstance(parts, dict) else parts)
    return sum(_size(each, seen, depth + 1) for each in inner)


class Finished(go.Figure):
    """Hold a figure that is only to be shown. Streamlit would copy an ordinary one at each
    showing."""

    def __init__(self, figure: go.Figure):
        self._plain = figure.to_dict()

    def to_dict(self) -> dict[str, Any]:
        return self._plain
