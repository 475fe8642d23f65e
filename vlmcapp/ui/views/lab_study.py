"""The Lab's last part: the paper's simulation study."""

from collections.abc import Sequence

import streamlit as st

from vlmcapp.analyses.questions import SimulationStudy
from vlmcapp.base.threads import Tick
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.table import Table
from vlmcapp.inference.settings import Settings
from vlmcapp.lab import simulation_study, tables
from vlmcapp.lab.charts import study_boxplots
from vlmcapp.lab.simulation_study import Cell
from vlmcapp.model.simulation import MODELS
from vlmcapp.ui import finding_view, tasks, widgets
from vlmcapp.ui.views import settings_panel


def show() -> None:
    st.markdown(
        "The paper simulates I = 3, 10 or 25 sequences of T = 1000, 2500 or 5000 symbols from each "
        "model, and trains on v = 1 or 2 of them, at depth 6. State 0 is a renewal state of "
        "Model 1 only. State 1 is one of neither."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        named = settings_panel.ENGINES.__getitem__
        engine = widgets.choice(
            SimulationStudy.engine, st.selectbox, "Engine", format_func=named, width=280
        )
        preset = widgets.choice(SimulationStudy.preset, st.selectbox, "Preset", width=180)
        seed = widgets.choice(SimulationStudy.seed, st.number_input, "Seed", width=170)
        settings = Settings.preset(preset, engine=engine, seed=seed)
        started = engine == "exact" or tasks.is_started(_run_study, settings)
        started = started or st.button(
            "Run, with the paper's 100,000 steps a chain", type="primary"
        )
    if started and (cells := tasks.obtain("Running the study…", _run_study, settings)):
        _results(cells, sampled=engine == "mh")


def _run_study(settings: Settings, progress: Tick) -> Sequence[Cell]:
    return simulation_study.run(settings, progress)


def _results(cells: Sequence[Cell], sampled: bool) -> None:
    geometric, arithmetic = (
        sum(c.is_right(name) for c in cells) for name in ("log10_gibf", "log10_aibf")
    )
    by_model = {model: tables.simulation_study(cells, model) for model in MODELS}
    finding_view.answer(
        Finding(
            "The paper's simulation study",
            f"The geometric factor (GIBF) is right in {geometric} of {len(cells)} cases, and the "
            f"arithmetic one (AIBF) in {arithmetic}.",
            parts=[
                Table.of_frame(f"simulation_{model}", f"Model {number}", table)
                for number, (model, table) in enumerate(by_model.items(), 1)
            ],
        )
    )
    st.caption(
        "Figures are log10. ✓ marks a figure on the right side of 0, and ✗ one on the wrong "
        "side; on a boxplot it is the GIBF's."
        + (" The exact figure is in brackets." if sampled else "")
    )
    for number, model in enumerate(MODELS, 1):
        st.subheader(f"Model {number}", anchor=False)
        widgets.chart(
            study_boxplots(cells, model),
            f"study_{model}",
            "The partial Bayes factors of each case.",
            wide=True,
        )
        marked = by_model[model].style.map(lambda cell: widgets.WRONG if "✗" in str(cell) else "")
        widgets.table(marked, height="content")
