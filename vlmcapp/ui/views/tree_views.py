"""What pages share in showing trees: the ranking of the most probable, and any tree's picture."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property, partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.posterior.ranked import RankedTree
from vlmcapp.analyses.posterior.result import Posterior, posterior
from vlmcapp.base.arrays import Bools
from vlmcapp.base.errors import InputError
from vlmcapp.corpus.alphabet import START, written
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.trees import icicle, tree_layout
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.findings.finding import Finding
from vlmcapp.inference.settings import Settings
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts
from vlmcapp.ui import export_menu, finding_view, links, warm_up, widgets
from vlmcapp.ui.cache import Cache

_TREES = 5
_MOST_PARTS = 300
_Draw = Callable[[CountedTree, Context, Collection[str], int], tree_layout.Layout]


def headline(finding: Finding) -> None:
    """In one paragraph, to leave room for the tree."""
    st.markdown(f"**{widgets.text(finding.headline)}** {widgets.text(finding.rest)}")


def tables(key: str, finding: Finding, *names: str) -> None:
    chosen = [finding.tables[name] for name in names]
    widgets.tabs(key, {table.title: partial(finding_view.table, table) for table in chosen})


@dataclass(frozen=True)
class Ranking:
    posterior: Posterior

    @cached_property
    def top(self) -> list[RankedTree]:
        return self.posterior.top(_TREES)


_RANKINGS: Cache[Ranking] = Cache(max_bytes=256 << 20, max_entries=32)


def rank(corpus: Corpus, settings: Settings) -> Ranking | None:
    """The most probable trees; None after showing why there are none."""
    key = corpus.coded.key(corpus.coded.serial, settings)  # It holds the corpus, with its words.
    ready = warm_up.exact_engine_ready.is_set()
    try:
        with st.spinner("Weighing the trees…" if ready else "Compiling, the first time only…"):
            return _RANKINGS.obtain(
                key,
                lambda: Ranking(posterior(corpus, settings)),
                lambda ranking: ranking.posterior.workings.nbytes,
            )
    except InputError as refusal:
        widgets.error(refusal.note)
        return None


def picture(
    finding: Finding,
    counts: Counts,
    kept: Bools,
    stars: Collection[str],
    draw: _Draw = tree_layout.part,
) -> None:
    """The overview of a finding's tree, the drawing of its chosen part, and the Export menu.

    ``kept`` marks the tree's nodes in ``counts.tree``. ``stars`` are the symbols where the test
    supports renewal. ``draw`` lays out the chosen part.
    """
    _picture(finding, CountedTree(counts, kept), stars, draw)


@st.fragment
def _picture(finding: Finding, tree: CountedTree, stars: Collection[str], draw: _Draw) -> None:
    state, chosen = st.session_state, "tree_chosen"
    if symbol := st.query_params.pop(links.PART, None):
        state[chosen] = (symbol,)
    top = tree.nearest(state.get(chosen, ()))  # The choice outlives a change of tree.

    def choose(context: Context) -> None:
        state[chosen] = context

    with st.container(gap="xsmall"):
        _overview(tree, top, stars, choose)
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            with _after_label("Part"):
                widgets.bound(
                    st.selectbox,
                    "Part to draw",
                    "tree_part",
                    top,
                    choose,
                    options=_parts(tree, top),
                    format_func=lambda part: f"… {written(part)}" if part else "the whole tree",
                    label_visibility="collapsed",
                    width=220,
                )
            most = _after_label("Branches").number_input(
                "Branches to draw",
                2,
                tree_layout.MOST_BRANCHES,
                tree_layout.BRANCHES,
                key="tree_branches",
                label_visibility="collapsed",
                persist_state="session",
                width=125,
            )
            layout = draw(tree, top, stars, most)
            if most != tree_layout.BRANCHES:
                finding = finding.with_options("tree", [("branches", most)])
            export_menu.show(finding.showing("tree", layout))
            if top:
                links.to_explore(top)
            if top and top[-1] != START:
                links.to_verdict(top[-1])
        finding_view.figure(finding.figures["tree"], layout, linked=True)


def _after_label(label: str) -> DeltaGenerator:
    """A place for a control that stays beside its label on a narrow screen."""
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content")
    row.markdown(label, width="content")
    return row


def _overview(
    tree: CountedTree,
    top: Context,
    stars: Collection[str],
    choose: Callable[[Context], None],
) -> None:
    blocks = icicle.blocks(tree, top, stars)
    widgets.chart(
        icicle.icicle(blocks),
        "tree_overview",
        "An overview of the tree. The list under it chooses a part, as a click here does.",
        wide=True,
        camera=False,
        on_click=lambda block: choose(blocks[block].context),
    )


def _parts(tree: CountedTree, top: Context) -> list[Context]:
    """The way back, each step onwards, and the inner nodes that gain most. So any node can be
    reached without a mouse."""
    back = [top[start:] for start in range(len(top), -1, -1)]
    onwards = sorted(tree.shape.children.get(top, ()), key=tree.gain, reverse=True)
    inner = sorted(tree.shape.children, key=tree.gain, reverse=True)[:_MOST_PARTS]
    return list(dict.fromkeys([*back, *onwards, *inner]))
