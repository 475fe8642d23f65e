"""The settings' widgets. The test and tree pages share them, and the study holds their values."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.questions import RenewalTest
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.restitching.units import choices, units_of
from vlmcapp.inference.settings import (
    PRESETS,
    SCORES,
    SMALLEST_SIZES,
    TREES,
    WHOLE_RANGES,
    Settings,
    preset_of,
)
from vlmcapp.study.parts import Setup, StudyCorpus
from vlmcapp.study.study import Study
from vlmcapp.ui import session, widgets

_PRESETS = {
    "graded": "for real language",
    "flat": "the default in scripts",
    "paper-prior": "gives the paper's verdicts and trees",
    "paper-formula": "the paper's equations to the letter",
}
ENGINES = {"exact": "Exact", "mh": "Sampled (Metropolis–Hastings)"}
_ALPHAS = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0)
_PENALTIES = (0.0, 0.25, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5, 10.0)
_MENU = "settings"
_DEEPEST = 15
_LARGEST_IN_BROWSER = 2**53 - 1


def _setting(
    setup: Setup, widget: Callable[..., Any], name: str, label: str, **options: Any
) -> None:
    def store(value: object) -> None:
        setup.configure(**{name: value})

    widgets.bound(widget, label, name, getattr(setup.settings, name), store, setup, **options)


def _whole(setup: Setup, name: str, label: str, help: str, step: int = 1) -> None:
    _, low, high = WHOLE_RANGES[name]
    limits = {"min_value": low, "max_value": min(high, _LARGEST_IN_BROWSER)}
    _setting(setup, st.number_input, name, label, help=help, step=step, **limits)


def depth(setup: Setup, **options: Any) -> None:
    _setting(
        setup,
        st.slider,
        "depth",
        "Depth",
        min_value=1,
        max_value=max(_DEEPEST, setup.settings.depth),
        help="How many symbols back the past may matter (L in the paper).",
        **options,
    )


def show(setup: Setup, corpus: Corpus, *, sampler: bool, test: bool) -> None:
    """Show the depth, and one control for all the rest."""
    depth(setup)
    if menu := _menu(setup):
        with menu:
            _method(setup, corpus, sampler, test)


def for_test(study: Study) -> None:
    """Show the depth and the menu of all other settings, in one row."""
    held = study.current
    st.markdown("Depth", width="content")
    depth(held.setup, label_visibility="collapsed", width=140)
    if menu := _menu(held.setup):
        with menu:
            _shortcuts(study)
            _method(held.setup, held.corpus, sampler=True, test=True)
            _what_is_tested(held)


def _menu(setup: Setup) -> DeltaGenerator | None:
    """Return the menu only while it is open, which spares the browser a dozen widgets on every
    run."""
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", width="content", wrap=False
    ):
        menu = st.popover("Settings", icon=":material/tune:", key=_MENU, on_change="rerun")
        # The preset stands beside the label, since a new label would close the menu.
        st.caption(preset_of(setup.settings) or "custom", width="content")
    return menu.container(width=600) if menu.open else None


def _shortcuts(study: Study) -> None:
    def switch(preset: str, engine: str) -> None:
        st.session_state[_MENU] = False
        study.current.setup.use_preset(preset)
        study.current.setup.configure(engine=engine)
        jobs = session.desk().jobs
        if engine == "exact":
            jobs.stop("mh")
        elif not (status := jobs.status(study.request)).run and not status.measured:
            jobs.start(study.request)

    with st.container(horizontal=True):
        st.button(
            "For real language",
            help="The graded prior, computed exactly.",
            on_click=widgets.guarded(partial(switch, "graded", "exact")),
        )
        st.button(
            "As in the paper",
            help="The paper's prior and its sampler, which starts at once.",
            on_click=widgets.guarded(partial(switch, "paper-prior", "mh")),
        )


def _method(setup: Setup, corpus: Corpus, sampler: bool, test: bool) -> None:
    prior, computing = st.columns(2, gap="medium")
    with prior:
        widgets.bound(
            st.radio,
            "Preset",
            "preset",
            preset_of(setup.settings),
            setup.use_preset,
            setup,
            options=list(PRESETS),
            captions=[_PRESETS[name] for name in PRESETS],
            help="What is assumed before seeing the data. None is selected once you change one of "
            "its values.",
        )
        if setup.settings.prior == "graded":
            _graded_settings(setup)
        else:
            _flat_settings(setup, len(corpus.symbols))
    with computing:
        if sampler:
            _sampler_settings(setup)
        if test:
            _test_settings(setup)
        _whole(setup, "seed", "Seed", "The same seed gives the same random draws.")


def _what_is_tested(held: StudyCorpus) -> None:
    states, units = st.columns(2, gap="medium")
    with states:
        widgets.choice(
            RenewalTest.state,
            st.multiselect,
            "States to test",
            options=held.corpus.symbols,
            format_func=held.corpus.coded.alphabet.name,
            placeholder="all",
        )
    with units:
        widgets.choice(
            RenewalTest.within,
            st.selectbox,
            "Check refusals within each",
            default=units_of(held.corpus.coded).name,
            options=choices(held.corpus.coded),
            help="Differences between speakers or texts can pass for memory. Each refusal is "
            "checked against copies that are restitched within these units.",
        )


def _graded_settings(setup: Setup) -> None:
    _setting(
        setup,
        st.radio,
        "smallest_size",
        "Smallest dependence, in bits",
        options=SMALLEST_SIZES,
        format_func="{:g}".format,
        horizontal=True,
        help="The slightest dependence on the past that counts against renewal.",
    )


def _flat_settings(setup: Setup, alphabet_size: int) -> None:
    _setting(
        setup,
        st.select_slider,
        "alpha",
        "Smoothing (α)",
        options=sorted({*_ALPHAS, setup.settings.alpha}),
        format_func="{:g}".format,
        help="Imaginary counts added to each next symbol. Small values expect near-certain ones.",
    )
    critical = Settings(branch_penalty="critical").penalty(alphabet_size)
    penalties = {
        p: critical if isinstance(p, str) else p
        for p in ("critical", *_PENALTIES, setup.settings.branch_penalty)
    }
    _setting(
        setup,
        st.select_slider,
        "branch_penalty",
        "Branch penalty (λ)",
        options=sorted(penalties, key=penalties.__getitem__),
        format_func=lambda value: value if isinstance(value, str) else f"{value:g}",
        help=f"The cost of each branch. Critical ({critical:.2f} here) keeps verdicts steady as "
        "the depth grows.",
    )
    _setting(
        setup,
        st.radio,
        "trees",
        "Which trees count",
        options=TREES,
        horizontal=True,
        help="Distinct: only trees that this corpus can tell apart. Allowed: all, as in the paper.",
    )


def _test_settings(setup: Setup) -> None:
    _setting(
        setup,
        st.radio,
        "score",
        "Score",
        options=SCORES,
        horizontal=True,
        help="Updated: training also informs the probabilities. Fresh: only the tree, as in "
        "the paper.",
    )
    _whole(setup, "train_size", "Training sequences", "How many train each comparison (v).")
    _setting(
        setup,
        st.slider,
        "trim",
        "Trim",
        min_value=0.0,
        max_value=max(0.45, setup.settings.trim),
        step=0.05,
        help="The share of extreme values left out of the mean, at each end.",
    )
    _whole(
        setup, "max_subsets", "Most training subsets", "Beyond this, they are drawn at random.", 100
    )


def _sampler_settings(setup: Setup) -> None:
    _setting(
        setup,
        st.radio,
        "engine",
        "Engine",
        options=list(ENGINES),
        format_func=ENGINES.__getitem__,
        help="Exact is instant and has no sampling error. Sampled is the paper's algorithm, which "
        "estimates the same figures.",
    )
    if setup.settings.engine == "mh":
        _whole(setup, "iterations", "Steps", "Steps of each chain, after burn-in.", 10_000)
        _whole(setup, "burn_in", "Burn-in", "Steps discarded at the start of each chain.", 1000)
