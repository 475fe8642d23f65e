"""In the Lab: a Metropolis–Hastings chain, a step at a time."""

import math
from functools import partial

import pandas as pd
import streamlit as st

from vlmcapp.analyses import questions
from vlmcapp.base.threads import Tick
from vlmcapp.base.words import percent
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.trees import tree_layout
from vlmcapp.inference.engines.metropolis import GROW
from vlmcapp.inference.settings import Settings
from vlmcapp.lab.charts import visits
from vlmcapp.lab.walk import STEPS, Walk
from vlmcapp.model.probabilistic_tree import ProbabilisticTree
from vlmcapp.model.simulation import simulate
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, tasks, widgets

_BRANCHES = 14  # So few can be read from the back of a room.
_FRAME = 0.8  # Seconds between frames while playing.


def show(study: Study) -> None:
    st.markdown(
        "The paper finds probable trees by a random walk. At each step it proposes to grow or "
        "prune one branch, and accepts by a rule that makes its visits match the posterior in "
        "the long run. Here it walks on one short sequence from the source of the first tab."
    )
    with st.container(horizontal=True):
        widgets.choice(
            questions.Walk.length, st.number_input, "Symbols of data", step=100, width=170
        )
        widgets.choice(questions.Walk.depth, st.number_input, "Depth", width=170)
        widgets.choice(questions.Walk.seed, st.number_input, "Seed", width=170)
        widgets.choice(questions.Walk.prior, st.selectbox, "Prior", width=170)
    question = study.lab.question(questions.Walk).with_values(step=1)
    if walked := tasks.obtain("Walking…", _walk, study.lab_model, question):
        playing = st.session_state.setdefault("walk_playing", False)
        st.fragment(_frame, run_every=_FRAME if playing else None)(*walked)


def _walk(model: ProbabilisticTree, asked: questions.Walk, progress: Tick) -> tuple[Walk, Corpus]:
    corpus = simulate(model, 1, asked.length, asked.seed)
    settings = Settings.preset(asked.prior, depth=asked.depth, seed=asked.seed)
    return Walk(corpus, settings, tick=progress), corpus


def _step() -> int:
    return min(STEPS, widgets.holder(questions.Walk.step).get(questions.Walk.step))


def _go(steps: int) -> None:
    widgets.choose(questions.Walk.step, min(STEPS, max(1, _step() + steps)))


def _frame(walk: Walk, corpus: Corpus) -> None:
    state = st.session_state
    playing = state["walk_playing"]
    if playing:  # Slowly at first, and faster as there is less to see in one step.
        _go(1 + _step() // 10)
    with st.container(horizontal=True):
        label, icon = (
            ("Pause", ":material/pause:") if playing else ("Play", ":material/play_arrow:")
        )
        if st.button(label, icon=icon, type="primary", key="walk_play") or (
            playing and _step() == STEPS
        ):
            state["walk_playing"] = not playing
            st.rerun()
        for label, steps in (
            ("Back", -1),
            ("One step", 1),
            ("100 steps", 100),
            ("To the end", STEPS),
            ("Restart", -STEPS),
        ):
            st.button(label, on_click=partial(_go, steps))

    step = _step()
    proposal, current = walk.proposals[step - 1], walk.trees[step - 1]
    context = context_text(walk.context(proposal))
    move = f"split {context}" if proposal.move == GROW else f"prune the branch back to {context}"
    outcome = "accepted" if proposal.accepted else "rejected"
    st.markdown(
        f"#### {widgets.text(f'Step {step:,}: the proposal to {move} is {outcome}.')}",
        anchors=False,
    )

    drawing, numbers, tally = st.columns([9, 6, 5], gap="medium")
    with drawing:
        trees = [walk.context_tree(grown) for grown in (current, current ^ {proposal.branch})]
        layout = tree_layout.overlay_layout(
            trees, ["current", "proposed"], [corpus, corpus], _BRANCHES
        )
        finding_view.drawing(
            layout, "The current tree, with the proposed change.", 480, width="stretch", height=330
        )
        st.caption("A dotted branch would be grown, and a dashed one pruned.")
    with numbers:
        ratios = {
            "fit to the data, proposed ÷ current": proposal.log_fit_ratio,
            "× prior, proposed ÷ current": proposal.log_prior_ratio,
            "× proposal chance, back ÷ there": proposal.log_hastings_ratio,
        }
        ratios["= acceptance ratio"] = sum(ratios.values())
        widgets.table(
            pd.DataFrame({"factor": list(ratios), "value": list(map(_ratio, ratios.values()))})
        )
        st.markdown(
            f"A number drawn between 0 and 1 was {proposal.draw:.3f}, which is "
            f"{'below' if proposal.accepted else 'not below'} that ratio."
        )
    with tally:
        widgets.chart(
            visits(walk, step), "visits", "Visits to the likeliest trees, and their probabilities."
        )
        st.caption(
            f"Over all trees, {percent(walk.distance(step))} of the visits so far are misplaced "
            "(the total variation distance). Hover over a diamond to see its tree."
        )


def _ratio(log_value: float) -> str:
    return (
        f"{math.exp(log_value):.3g}"
        if abs(log_value) < 700
        else f"1e{log_value / math.log(10):+.0f}"
    )
