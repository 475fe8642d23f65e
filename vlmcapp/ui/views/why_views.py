"""One state: its verdict, a counted example and its own boxplot; and what lies behind them."""

import streamlit as st

from vlmcapp.analyses.posterior import posterior
from vlmcapp.analyses.questions import Verdict
from vlmcapp.analyses.renewal import boxplot
from vlmcapp.analyses.renewal.evidence import by_engine
from vlmcapp.analyses.renewal.outliers import odd_texts
from vlmcapp.analyses.why import explanation
from vlmcapp.analyses.why.explanation import Breach
from vlmcapp.analyses.why.finding import bars, breaches_in, why
from vlmcapp.base.threads import Tick
from vlmcapp.base.words import log10_text, percent
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.result import (
    StateResult,
    Verdicts,
    answer,
    deciding_factor,
    doubt,
    exact_states,
    own_factor,
)
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.copies import checked_verdict
from vlmcapp.inference.wording.summary import about_memory
from vlmcapp.ui import export_menu, finding_view, links, tasks, widgets
from vlmcapp.ui.sharing import Finished, shared
from vlmcapp.ui.views import pattern_views

_SPREAD_OUT = (
    f"No context has two pasts that were seen {explanation.FEWEST} times, so there are no shares "
    "worth comparing."
)


def find_breaches(result: Verdicts, symbol: str, progress: Tick) -> list[Breach]:
    state = exact_states(result)[symbol]
    return [] if state.evidence is None else _breaches(*_explained_by(result, symbol), progress)


def _explained_by(result: Verdicts, symbol: str) -> tuple[Corpus, Settings, str]:
    state = exact_states(result)[symbol]
    return result.corpus, explanation.explaining_settings(result, state), symbol


def _breaches(corpus: Corpus, settings: Settings, symbol: str, progress: Tick) -> list[Breach]:
    return breaches_in(tasks.compute(progress, posterior, corpus, settings), symbol)


def _obtain_breaches(result: Verdicts, symbol: str, slot: str) -> list[Breach] | None:
    return tasks.obtain("Weighing the trees…", _breaches, *_explained_by(result, symbol), slot=slot)


def badge(result: Verdicts, symbol: str) -> None:
    st.markdown(widgets.BADGES[answer(exact_states(result)[symbol])], width="stretch")


def close_up(result: Verdicts, symbol: str) -> None:
    state = exact_states(result)[symbol]
    doubted = " The graded prior does not confirm that." if doubt(state) == "not confirmed" else ""
    if memory := about_memory(state):
        st.markdown(f"**{widgets.text(memory)}**")
    st.markdown(widgets.text(checked_verdict(result, symbol) + doubted))
    if state.renewal is False or explanation.is_refuted(state):
        if breaches := _obtain_breaches(result, symbol, "example"):
            two_pasts, sentence = _example(result, symbol, breaches)
            st.markdown(widgets.text(sentence))
            alt = "What follows each of those two pasts."
            widgets.chart(two_pasts, "two_pasts", alt, camera=False)
        elif breaches is not None:
            st.markdown(_SPREAD_OUT)
    elif state.evidence is not None:
        st.markdown(widgets.text(explanation.weight_of_absence(result.corpus, symbol, state)))
    if state.log10_pbf is not None:
        box, caption = _boxplot(result, symbol)
        widgets.chart(box, "boxplot", "This state's partial Bayes factors.")
        st.caption(widgets.text(caption))


@shared
def _example(result: Verdicts, symbol: str, breaches: list[Breach]) -> tuple[Finished, str]:
    sentence = explanation.describe_breach(
        breaches[0], exact_states(result)[symbol], with_words=True
    )
    pasts = list(dict.fromkeys(explanation.contrast(breaches[0])[:2]))
    return Finished(bars(breaches[0], pasts, small=True).plot()), sentence


@shared
def _boxplot(result: Verdicts, symbol: str) -> tuple[Finished, str]:
    return Finished(boxplot.boxplot(by_engine(result), symbol)), _about_boxplot(result, symbol)


def _about_boxplot(result: Verdicts, symbol: str) -> str:
    own, state = result[symbol], exact_states(result)[symbol]
    sentences = [boxplot.caption(by_engine(result), symbol)]
    if own.exact and own.acceptance_rates:
        accepted = " and ".join(map(percent, own.acceptance_rates))
        sentences.append(
            f"Sampled, it is {log10_text(own_factor(own))}, with {accepted} of moves accepted."
        )
    if state.evidence and deciding_factor(state) != own_factor(state):
        sentences.append(
            "They are the flat prior's own. The verdict is read from the graded prior's factor, "
            f"{log10_text(deciding_factor(state))}."
        )
    return " ".join(sentences)


def more(result: Verdicts, symbol: str) -> None:
    state = exact_states(result)[symbol]
    if state.evidence is None:
        st.markdown(widgets.text(state.verdict))
    elif breaches := _obtain_breaches(result, symbol, "contexts"):
        _contexts(result, symbol, breaches)
    elif breaches is not None:
        st.markdown(_SPREAD_OUT)
    _odd_texts(result.corpus, result, state)


def _contexts(result: Verdicts, symbol: str, breaches: list[Breach]) -> None:
    above = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        contexts = {context_text(breach.context): breach for breach in breaches}
        label = "Look at the context"
        breach = contexts[widgets.choice(Verdict.context, st.selectbox, label, options=contexts)]
        rows = {context_text(past): row for row, past in enumerate(breach.pasts)}
        label, telling = "Examples from the corpus of", list(rows)[explanation.contrast(breach)[0]]
        row = rows[widgets.choice(Verdict.past, st.selectbox, label, default=telling, options=rows)]
        links.to_explore(breach.pasts[row])
        export_menu.show(finding := why(result, symbol, breaches, breach))
    with above:
        finding_view.figure(finding.figures["next_symbols"])
        finding_view.table(finding.tables["evidence"], titled=True)
    pattern_views.concordance(breach.places[row])


def _odd_texts(corpus: Corpus, result: Verdicts, state: StateResult) -> None:
    if state.log10_pbf is None:
        return
    if not (odd := odd_texts(corpus, result.training_subsets, state.log10_pbf)):
        st.caption("No one text is behind the outlying points of this state's boxplot.")
        return
    st.markdown("**Texts behind the outlying points of the boxplot**")
    number = st.column_config.NumberColumn
    widgets.table(
        [text._asdict() for text in odd],
        {
            "outlying": "outliers that it trained",
            "trained": "of all its points",
            "shift": number("moves the figure by", format="%+.2f"),
        },
    )
    st.caption(
        "A text can stand out by chance, or by its length alone. Trimming leaves out the points "
        "that it trained; it still counts wherever it is tested on."
    )
