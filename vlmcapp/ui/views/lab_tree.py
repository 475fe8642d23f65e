"""The Lab's first part: build a source, simulate from it, and test what comes out."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from vlmcapp.analyses.posterior.result import posterior
from vlmcapp.analyses.questions import Lab
from vlmcapp.analyses.renewal import RenewalResult
from vlmcapp.analyses.renewal.evidence import by_engine
from vlmcapp.analyses.renewal.result import renewal_test
from vlmcapp.base.threads import Tick
from vlmcapp.base.words import listed
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.figures.trees import tree_layout
from vlmcapp.findings.finding import Download, Figure, Finding
from vlmcapp.inference.settings import Settings, exact_only
from vlmcapp.lab import editing, tables
from vlmcapp.model.context_tree import Context
from vlmcapp.model.probabilistic_tree import ProbabilisticTree, saved_form
from vlmcapp.model.simulation import MODELS, simulate
from vlmcapp.readers.formats.plain_text.reader import as_text
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, shell, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import renewal_views

_ENLARGED = 12  # A tree of so few contexts fills its place, to be read from the back of a room.


def _changing(
    study: Study, action: str, make: Callable[[], ProbabilisticTree]
) -> Callable[[], None]:
    return widgets.guarded(
        lambda: study.change_lab_model(action, editing.require_lab_size(make())), "lab"
    )


def _fitted(study: Study) -> ProbabilisticTree:
    model, cut = editing.fit_lab_tree(posterior(study.corpus, exact_only(study.settings)))
    if cut:
        st.toast(cut, duration="long")
    return model


def show(study: Study) -> None:
    _build(study)
    _simulate_and_test(study)


def _build(study: Study) -> None:
    model, renewing = study.lab_model, editing.true_renewal_states(study.lab_model)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Start from")
        for number, name in enumerate(MODELS, 1):
            label = f"Model {number}"
            st.button(
                label,
                on_click=_changing(study, f"start from {label}", partial(MODELS.__getitem__, name)),
            )
        fit = _changing(study, "start from the fitted tree", partial(_fitted, study))
        st.button("The tree fitted to your corpus", disabled=not study.held, on_click=fit)
        if "lab_model" in study.history[-1].displaced:
            shell.undo_button(study)
    widgets.refusal("lab")
    answer = (
        f"This source truly renews after the symbol{'s' if len(renewing) > 1 else ''} "
        f"{listed(renewing, 12)}."
        if renewing
        else "This source has no renewal state."
    )
    layout = tree_layout.source(model, renewing)
    tree = Download("The tree, to simulate from", "source.json", lambda: saved_form(model))
    parts = [Figure("source", "The source's tree", lambda: layout)]
    finding_view.answer(Finding("A source", answer, parts=parts, downloads=[tree]))
    if renewing != model.tree.renewal_states:
        st.caption(
            "A branch makes no difference until the contexts under it have different probabilities."
        )

    drawing, controls = st.columns([3, 2], gap="medium")
    with drawing:
        alt = "The source's tree. Its contexts are in the table."
        is_small = len(layout.cards) <= _ENLARGED
        size: dict[str, Any] = {"width": "stretch", "height": 400} if is_small else {}
        finding_view.drawing(layout, alt, 730, **size)
        st.caption(widgets.text(layout.caption))
    with controls:
        inner = sorted(filter(None, model.tree.inner_nodes), key=lambda node: (-len(node), node))
        _reshape(study, "Grow", "Split a context", _as_drawn(model), editing.grow)
        _reshape(study, "Prune", "Cut a branch back to", inner, editing.prune)
        _probabilities(study)


def _as_drawn(model: ProbabilisticTree) -> list[Context]:
    """Return the contexts in the drawing's order, from first to last."""
    return sorted(model.tree.contexts, key=lambda c: list(map(model.tree.symbols.index, c[::-1])))


def _reshape(
    study: Study,
    verb: str,
    label: str,
    nodes: Sequence[Context],
    change: Callable[[ProbabilisticTree, Context], ProbabilisticTree],
) -> None:
    key = f"lab_{verb}"

    def apply() -> None:
        node = st.session_state[key]
        study.change_lab_model(
            f"{verb.lower()} {context_text(node)}", change(study.lab_model, node)
        )

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(label, nodes, format_func=context_text, key=key)
        st.button(verb, disabled=not nodes, on_click=widgets.guarded(apply, "lab"))


def _probabilities(study: Study) -> None:
    symbols = study.lab_model.tree.symbols
    columns = {f"to_{i}": symbol for i, symbol in enumerate(symbols)}

    def table() -> pd.DataFrame:
        rows = {c: study.lab_model.probabilities[c] for c in _as_drawn(study.lab_model)}
        frame = pd.DataFrame(rows.values(), columns=list(columns))
        frame.insert(0, "context", list(map(context_text, rows)))
        return frame

    def store(edited: pd.DataFrame) -> None:
        model, before = study.lab_model, table()
        for row, context in enumerate(_as_drawn(model)):
            for column, symbol in columns.items():
                if (value := edited[column][row]) != before[column][row]:
                    model = editing.set_probability(
                        model, context, symbol, 0.0 if pd.isna(value) else float(value)
                    )
        study.change_lab_model("change a probability", model)

    # With limits of its own, the editor would silently cut 75 down to 1.
    number = partial(st.column_config.NumberColumn, format="%.3f")
    config = {column: number(f"→ {symbol}") for column, symbol in columns.items()}
    options = {"disabled": ["context"], "column_config": config}
    st.caption(
        "Double-click a probability to change it. The rest of its row is rescaled to add up to 1."
    )
    widgets.editor("lab", lambda: study.lab_model, table, store, "lab", refresh=True, **options)


def _test_simulation(
    model: ProbabilisticTree, sequences: int, length: int, seed: int, preset: str, progress: Tick
) -> RenewalResult:
    settings = Settings.preset(preset, depth=max(2, model.tree.depth))
    return renewal_test(simulate(model, sequences, length, seed), settings, progress=progress)


def _simulate_and_test(study: Study) -> None:
    model, choice = study.lab_model, partial(widgets.choice, width=170)
    st.subheader("Simulate from it, and test", anchor=False)
    with st.container(horizontal=True):
        chosen = (
            choice(Lab.sequences, st.number_input, "Sequences"),
            choice(Lab.length, st.number_input, "Length of each", step=500),
            choice(Lab.seed, st.number_input, "Seed"),
            choice(Lab.preset, st.selectbox, "Preset"),
        )
    if not (result := tasks.obtain("Testing…", _test_simulation, model, *chosen)):
        return
    corpus, settings = result.corpus, result.settings
    table = tables.against_truth(result, editing.true_renewal_states(model))
    widgets.table(table, {"log10 factor": st.column_config.NumberColumn(format="%.2f")})
    renewal_views.overview(by_engine(result), "lab_verdicts")
    remedies.notes(result.warnings, Reach())
    st.caption(f"The test looks {settings.depth} symbols back, as far as the source does.")
    with st.container(horizontal=True):
        if st.button("Use this simulation as a corpus"):
            study.open_simulation(corpus, settings)
            st.switch_page(shell.path("renewal_test"))
        widgets.download("The sequences (text)", "simulation.txt", lambda: as_text(corpus) + "\n")
