"""A class that opens one example, with one setting, should cost one figure."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

import plotly.graph_objects as go

from vlmcapp.inference.settings import Settings
from vlmcapp.ui.cache import Cache

F = TypeVar("F", bound=Callable[..., Any])

_SHARED: Cache[tuple[Any, object]] = Cache(max_bytes=64 << 20, max_entries=128)


def shared(function: F) -> F:
    """Keep a function's results for all sessions. Its first argument is a corpus, or has one.

    Strings and settings count by their value. Any other argument must be the very same object, so
    two corpora with the same symbols never see each other's words or names.
    """

    @wraps(function)
    def sharing(*arguments: Any) -> Any:
        coded = getattr(arguments[0], "corpus", arguments[0]).coded
        named = [each if isinstance(each, str | Settings) else id(each) for each in arguments]
        # The entry holds the arguments, or their ids could pass to other objects.
        return _SHARED.obtain(
            coded.key(id(function), named),
            lambda: (function(*arguments), arguments),
            lambda _: coded.codes.nbytes,
        )[0]

    return cast(F, sharing)


class Finished(go.Figure):
    """A figure that is only to be shown. Streamlit would copy an ordinary one at each showing."""

    def __init__(self, figure: go.Figure):
        self._plain = figure.to_dict()

    def to_dict(self) -> dict[str, Any]:
        return self._plain
