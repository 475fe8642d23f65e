"""Links from a context to its search, and between a verdict and its part of the tree."""

from urllib.parse import urlencode

import streamlit as st

from vlmcapp.analyses.questions import Find, Verdict
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.model.context_tree import Context
from vlmcapp.ui import address, shell, widgets


def pattern_address(pattern: str) -> str:
    return f"explore?{urlencode({Find.pattern.name: pattern, **address.own_mark()})}"


def verdict_address(symbol: str) -> str:
    return f"renewal_test?{urlencode({Verdict.state.name: symbol, **address.own_mark()})}"


def _link(page: str, label: str, icon: str, **parameters: str) -> None:
    icon, parameters = f":material/{icon}:", parameters | address.own_mark()
    st.page_link(shell.path(page), label=widgets.text(label), icon=icon, query_params=parameters)


def to_explore(context: Context, by: str | None = None) -> None:
    """Link to a context as a pattern, split by a field if one is given."""
    split = {"by": by} if by else {}
    _link(
        "explore",
        f"Explore {context_text(context)}",
        "search",
        pattern=context_text(context),
        **split,
    )


def to_verdict(symbol: str) -> None:
    _link("renewal_test", f"Verdict on {symbol}", "balance", state=symbol)


def to_tree(symbol: str) -> None:
    _link("context_tree", "Its part of the tree", "account_tree", part=symbol)
