"""What pages share in showing trees: the ranking of the most probable, and any tree's picture."""

from collections.abc import Callable, Collection
from functools import partial
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.posterior.ranked import RankedTree
from vlmcapp.analyses.posterior.result import Posterior, posterior
from vlmcapp.analyses.questions import Tree, TreeView
from vlmcapp.base.threads import Tick, stage
from vlmcapp.corpus.alphabet import START, context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.trees import icicle, tree_layout
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.trees import LayOut
from vlmcapp.inference.settings import Settings
from vlmcapp.model.context_tree import Context
from vlmcapp.ui import export_menu, finding_view, links, tasks, widgets

_MOST_PARTS = 300


def headline(finding: Finding) -> None:
    """Show the answer in one paragraph, to leave room for the tree."""
    st.markdown(f"**{widgets.text(finding.headline)}** {widgets.text(finding.rest)}")


def tables(finding: Finding, *names: str) -> None:
    chosen = [finding.tables[name] for name in names]
    widgets.tabs(TreeView.tab, {each.title: partial(finding_view.table, each) for each in chosen})


class Ranking(NamedTuple):
    posterior: Posterior
    top: list[RankedTree]


def rank_trees(corpus: Corpus, settings: Settings, progress: Tick) -> Ranking:
    weighed = tasks.compute(stage(progress, 0, 0.8), posterior, corpus, settings)
    progress(0.8)
    return Ranking(weighed, weighed.top(int(TreeView.place.high) + 1))


@st.fragment
def picture(
    finding: Finding, tree: CountedTree, stars: Collection[str], draw: LayOut = tree_layout.part
) -> None:
    """Show the overview of a finding's tree, the drawing of its chosen part, and the Export menu.

    ``stars`` are the symbols where the test supports renewal.
    """
    # The choice outlives a change of tree.
    top = tree.nearest(widgets.holder(TreeView.part).get(TreeView.part))
    choose = partial(widgets.choose, TreeView.part)
    with st.container(gap="xsmall"):
        _overview(tree, top, stars, choose)
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            with _after_label("Part"):
                widgets.choice(
                    TreeView.part,
                    st.selectbox,
                    "Part to draw",
                    default=top,
                    options=_parts(tree, top),
                    format_func=lambda part: (
                        f"… {context_text(part)}" if part else "the whole tree"
                    ),
                    label_visibility="collapsed",
                    width=220,
                )
            with _after_label("Branches"):
                most = widgets.choice(
                    Tree.branches,
                    st.number_input,
                    "Branches to draw",
                    default=tree_layout.BRANCHES,
                    label_visibility="collapsed",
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
    """Return a place for a control that stays beside its label on a narrow screen."""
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
    """Return the way back, each step onwards, and the inner nodes that gain most. So any node can
    be reached without a mouse."""
    back = [top[start:] for start in range(len(top), -1, -1)]
    onwards = sorted(tree.shape.children.get(top, ()), key=tree.gain, reverse=True)
    inner = sorted(tree.shape.children, key=tree.gain, reverse=True)[:_MOST_PARTS]
    return list(dict.fromkeys([*back, *onwards, *inner]))
