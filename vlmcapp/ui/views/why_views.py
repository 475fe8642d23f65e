"""What lies behind one state's verdict."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.exports import finding_tables
from vlmcapp.figures.finding_charts import next_symbols
from vlmcapp.findings import explanation
from vlmcapp.findings.concordance import concordance
from vlmcapp.findings.explanation import Breach
from vlmcapp.findings.outliers import OddText, odd_texts
from vlmcapp.inference.result import RenewalResult, StateResult, answer
from vlmcapp.inference.settings import exact_only
from vlmcapp.ui import downloads, widgets
from vlmcapp.ui.views import tree_views


def show(corpus: Corpus, result: RenewalResult) -> None:
    exact = {symbol: state.exact or state for symbol, state in result.states.items()}
    # It opens on the commonest state that fails or, with none, on the commonest.
    likeliest = max(exact, key=lambda s: (exact[s].renewal is False, exact[s].occurrences))
    symbol = st.selectbox(
        "Which state",
        list(exact),
        list(exact).index(likeliest),
        format_func=corpus._alphabet.name,
        key="why_state",
        width=420,
    )
    state = exact[symbol]
    st.markdown(f"{widgets.BADGES[answer(state)]} {widgets.text(state.verdict)}")
    if state.evidence is None or not (
        ranking := tree_views.rank(corpus, exact_only(result.settings))
    ):
        return
    found = explanation.breaches(ranking.posterior, symbol)
    if state.renewal is False and found:
        _breaches(corpus, found, result.settings.depth)
    else:
        st.markdown(widgets.text(explanation.weight_of_absence(corpus, symbol, state.occurrences)))
        if found and st.toggle("Show where it comes closest to failing"):
            _breaches(corpus, found, result.settings.depth)
    _odd_texts(corpus, result, state)


def _breaches(corpus: Corpus, found: Sequence[Breach], depth: int) -> None:
    alphabet, headline = corpus._alphabet, st.container()
    ranked, picked = st.columns([2, 3], gap="medium")
    with ranked:
        st.markdown("**Where the earlier past may matter**")
        table = finding_tables.breaches(alphabet, found)
        widgets.table(table, {table.columns[1]: widgets.probability_column("chance that it does")})
    with picked:
        contexts = {alphabet.spell(breach.context): breach for breach in found}
        breach = contexts[st.selectbox("Look at the context (oldest symbol first)", list(contexts))]
        widgets.table(finding_tables.breach_counts(alphabet, breach))
    headline.markdown(f"**{widgets.text(explanation.described(breach, alphabet))}**")
    with headline:
        widgets.chart(next_symbols(breach, alphabet), "next_symbols", "What follows each past.")
        st.caption(
            "Each bar is one past, written oldest symbol first. If the earlier past did not "
            "matter, the bars would be divided alike, but for chance."
            + f" Other pasts are left out ({breach.other_pasts:,})."
            * bool(breach.other_pasts)
        )

    pasts = {alphabet.spell(past): past for past in breach.pasts}
    past = pasts[st.selectbox("Examples from the corpus of", list(pasts), width=420)]
    lines = finding_tables.concordance(concordance(corpus, past, depth))
    widgets.table(lines, {"before": st.column_config.TextColumn(alignment="right")}, height=290)
    with st.container(horizontal=True):
        downloads.table("Counts", "counts", lambda: finding_tables.breach_counts(alphabet, breach))
        downloads.table("These lines", "concordance", lambda: lines)


def _odd_texts(corpus: Corpus, result: RenewalResult, state: StateResult) -> None:
    if state.log10_pbf is None:
        return
    if not (odd := odd_texts(corpus, result.training_subsets, state.log10_pbf)):
        st.caption("No one text is behind the outlying points of this state's boxplot.")
        return
    st.markdown("**Texts behind the outlying points of the boxplot**")
    number = st.column_config.NumberColumn
    widgets.table(
        pd.DataFrame(odd, columns=OddText._fields),
        {
            "outlying": "outliers that it trained",
            "trained": "of all its points",
            "shift": number("moves the figure by", format="%+.2f"),
        },
    )
    st.caption(
        "A text can stand out by chance, or by its length alone. Trimming keeps a few such texts "
        "from deciding the verdict."
    )
