"""The parts of the Blocks page: where to cut, the blocks, and their bootstrap."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.bootstrap import about_blocks, bootstrap
from vlmcapp.analyses.questions import Bootstrap, Cutting
from vlmcapp.base.arrays import Ints
from vlmcapp.corpus.boundaries import are_marked, has_words_as_symbols
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.discovered import CutIntoUnits
from vlmcapp.figures.corpus_summary import length_histogram
from vlmcapp.findings.finding import Finding
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import Settings, exact_only
from vlmcapp.inference.wording.summary import by_support
from vlmcapp.ui import finding_view, tasks, widgets

# Two ways to cut that need no state. The second hides the corpus's own boundaries, and scores them.
BREAKS, SCORED_BREAKS = "(breaks)", "(scored breaks)"


def choose(corpus: Corpus, result: Verdicts | None) -> str:
    """Return a state, or a kind of breaks. The states that the test supports are offered first: an
    end of sentence, then the best supported. Breaks lead if the symbols are words."""
    renewing, coded = by_support(result) if result else [], corpus.coded
    ends = [symbol for symbol in renewing if corpus.labels.get(symbol, "").startswith("end of")]
    first, names = [], {SCORED_BREAKS if are_marked(coded) else BREAKS: "at its breaks"}
    if has_words_as_symbols(coded):
        names = {BREAKS: "at breaks between phrases"}
        if not any(isinstance(step, CutIntoUnits) for step in corpus.steps):
            first, names[SCORED_BREAKS] = [SCORED_BREAKS], "at breaks, spaces hidden"

    def named(cut: str) -> str:
        star = " ★" if cut in renewing else ""
        return names.get(cut) or f"after each {coded.alphabet.name(cut)}{star}"

    cut: str = widgets.choice(
        Cutting.at,
        st.selectbox,
        "Cut the text",
        options=dict.fromkeys([*first, *ends, *renewing, *names, *corpus.symbols]),
        format_func=named,
        help="★ marks the renewal states that the test supports. Breaks need no such state: they "
        "are the gaps where one recurring unit, such as a word, seems to end and another to start.",
    )
    if cut not in names and cut not in renewing:
        doubt = "The test does not support this state" if result else "This state is untested"
        st.warning(f"{doubt}, so its blocks may not be independent.")
    elif result is None:
        st.caption("Breaks need no renewal test, and it has no result yet.")
    elif not renewing:
        st.caption("Breaks come first, since the test supports no renewal state.")
    return cut


def show(corpus: Corpus, state: str, settings: Settings, controls: DeltaGenerator) -> None:
    if not (blocks := about_blocks(corpus, state, settings)):
        st.info("This symbol never occurs twice in one sequence, so it marks off no whole block.")
        return
    shows = {
        "The blocks": partial(_inventory, *blocks),
        "Bootstrap": partial(_bootstrap, corpus, state, exact_only(settings), controls),
    }
    widgets.tabs(Cutting.tab, shows)


def _inventory(finding: Finding, lengths: Ints) -> None:
    finding_view.answer(finding)
    histogram, commonest = st.columns(2)
    with histogram:
        st.markdown("**Lengths**")
        widgets.chart(
            length_histogram(lengths, "block"), "block_lengths", "How long the blocks are."
        )
    with commonest:
        finding_view.table(finding.tables["commonest_blocks"], titled=True, height=320)


def _bootstrap(corpus: Corpus, state: str, settings: Settings, controls: DeltaGenerator) -> None:
    with controls:
        st.caption(
            "Independent blocks can be drawn at random to make new corpora like yours. What varies "
            "between those corpora is uncertain in yours."
        )
        n = widgets.choice(Bootstrap.replicates, st.number_input, "New corpora", step=100)
    if result := tasks.obtain("Drawing blocks…", bootstrap, corpus, state, settings, replicates=n):
        finding = result.finding()
        widgets.warnings(finding.notes)
        finding_view.answer(finding)
        finding_view.figure(finding.figures["intervals"], wide=True)
        for table in finding.tables.values():
            finding_view.table(table, titled=True)
