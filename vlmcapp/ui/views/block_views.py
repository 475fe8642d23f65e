"""The parts of the Blocks page."""

from functools import partial
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.bootstrap.blocks import Blocks, cut_at
from vlmcapp.analyses.bootstrap.resampling import resample
from vlmcapp.analyses.bootstrap.result import command_of
from vlmcapp.corpus.boundaries import are_marked, has_words_as_symbols
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.discovered import Units
from vlmcapp.figures.corpus_summary import length_histogram
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import REPLICATES, Settings, exact_only
from vlmcapp.inference.wording.summary import by_support
from vlmcapp.ui import finding_view, tasks, widgets


class Breaks(NamedTuple):
    """With ``gold``, the corpus's own boundaries are hidden, and then scored against."""

    name: str
    gold: bool


def choose(corpus: Corpus, result: Verdicts | None) -> str | Breaks:
    """The states that the test supports come first: an end of sentence, then the best supported.
    Then come the breaks, unless the symbols are words, whose states say little."""
    renewing = by_support(result) if result else []
    ends = [symbol for symbol in renewing if corpus.labels.get(symbol, "").startswith("end of")]
    first: list[str | Breaks] = [
        *ends,
        *renewing,
        Breaks("at its breaks", are_marked(corpus.coded)),
    ]
    if has_words_as_symbols(corpus.coded):
        first[-1] = Breaks("at breaks between phrases", False)
        if not any(isinstance(step, Units) for step in corpus.steps):
            first.insert(0, Breaks("at breaks, spaces hidden", True))

    def named(cut: str | Breaks) -> str:
        if isinstance(cut, Breaks):
            return cut.name
        return f"after each {corpus.coded.alphabet.name(cut)}{' ★' if cut in renewing else ''}"

    # The user's own pick outlasts the arrival of the test, which puts other cuts first.
    cuts = list(dict.fromkeys([*first, *corpus.symbols]))
    picks = st.session_state.setdefault(f"cut_of_{corpus.coded.serial}", [])
    cut = picks[-1] if picks and picks[-1] in cuts else cuts[0]
    widgets.bound(
        st.selectbox,
        "Cut the text",
        f"cut_{hash(tuple(map(named, cuts)))}",
        cut,
        picks.append,
        options=cuts,
        format_func=named,
        help="★ marks the renewal states that the test supports. Breaks need no such state: they "
        "are the gaps where one recurring unit, such as a word, seems to end and another to start.",
    )
    if isinstance(cut, str) and cut not in renewing:
        doubt = "The test does not support this state" if result else "This state is untested"
        st.warning(f"{doubt}, so its blocks may not be independent.")
    elif result is None:
        st.caption("Breaks need no renewal test, and it has no result yet.")
    elif not renewing:
        st.caption("Breaks come first, since the test supports no renewal state.")
    return cut


def show(corpus: Corpus, state: str, settings: Settings, controls: DeltaGenerator) -> None:
    blocks = cut_at(corpus, state)
    if not len(blocks.whole):
        st.info("This symbol never occurs twice in one sequence, so it marks off no whole block.")
        return
    shows = {
        "The blocks": partial(_inventory, blocks, settings),
        "Bootstrap": partial(_bootstrap, blocks, settings, controls),
    }
    widgets.tabs("blocks_tab", shows)


def _inventory(blocks: Blocks, settings: Settings) -> None:
    finding = blocks.finding([command_of(blocks, settings)])
    finding_view.answer(finding)
    lengths, commonest = st.columns(2)
    with lengths:
        st.markdown("**Lengths**")
        histogram = length_histogram(blocks.lengths, "block")
        widgets.chart(histogram, "block_lengths", "How long the blocks are.")
    with commonest:
        finding_view.table(finding.tables["commonest_blocks"], titled=True, height=320)


def _bootstrap(blocks: Blocks, settings: Settings, controls: DeltaGenerator) -> None:
    corpus = blocks.corpus
    with controls:
        st.caption(
            "Independent blocks can be drawn at random to make new corpora like yours. What varies "
            "between those corpora is uncertain in yours."
        )
        replicates = st.number_input("New corpora", 20, 10_000, REPLICATES, 100)
    result = tasks.obtain(
        "bootstrap",
        corpus.coded.key(corpus.coded.serial, exact_only(settings), blocks.state, replicates),
        lambda tick: resample(corpus, blocks.state, settings, replicates, tick=tick),
        "Drawing blocks…",
    )
    if result is None:
        return
    finding = result.finding()
    widgets.warnings(finding.notes)
    finding_view.answer(finding)
    finding_view.figure(finding.figures["intervals"], wide=True)
    for table in finding.tables.values():
        finding_view.table(table, titled=True)
