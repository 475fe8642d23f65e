"""In the Lab: two ways to a wrong verdict, each with the truth known."""

import streamlit as st

from vlmcapp.analyses.questions import Lab, Traps
from vlmcapp.analyses.renewal import RenewalResult
from vlmcapp.analyses.renewal.evidence import by_engine
from vlmcapp.base.threads import Tick
from vlmcapp.base.words import listed
from vlmcapp.lab import small_sample, speakers, tables
from vlmcapp.lab.small_sample import RENEWING, SENTENCE, SYMBOLS
from vlmcapp.ui import tasks, widgets
from vlmcapp.ui.views import renewal_views

_SPREADS = {"not at all": 0.0, "a little": 0.25, "clearly": 0.5, "much": 1.0}
_SIZES = (30, 100, 300, 1000, 3000, 10_000)


def show() -> None:
    traps = {"A small sample": _small_sample, "Speakers who differ": _speakers}
    widgets.tabs(Lab.trap, traps)


def _pool_speakers(spread: float, seed: int, progress: Tick) -> RenewalResult:
    return speakers.trial(spread, seed)


def _test_sample(sentences: int, seed: int, progress: Tick) -> small_sample.Trial:
    return small_sample.trial(sentences, seed)


def _speakers() -> None:
    m = len(speakers.SYMBOLS)
    words, controls = st.columns([2, 1], gap="large")
    words.markdown(
        f"Each of {speakers.SPEAKERS} speakers says {speakers.LENGTH:,} symbols, and looks at the "
        f"last one only: all {m} symbols are renewal states. But each has habits of their own. "
        "What does the test make of them, pooled?"
    )
    with controls, st.container(horizontal=True):
        spread = widgets.choice(Traps.spread, st.select_slider, "Speakers differ", options=_SPREADS)
        seed = widgets.choice(Traps.speakers_seed, st.number_input, "Seed", width=120)
    result = tasks.obtain("Testing…", _pool_speakers, _SPREADS[spread], seed)
    if result is None:
        return
    wrong = [state for state in result.states.values() if state.renewal is False]
    holding = sum(bool(state.holds_within) for state in wrong)
    how_many = "all" if len(wrong) == m else len(wrong) or "none"
    lead = f"The test wrongly refutes {how_many} of the {m} symbols."
    check = f" Restitched copies uphold {holding or 'none'} of those refusals." if wrong else ""
    widgets.answer(lead + check)
    verdicts, lesson = st.columns([3, 2], gap="large")
    with verdicts:
        renewal_views.overview(by_engine(result), "speakers")
    lesson.markdown(
        "**The trap.** The earlier past tells who is speaking, and that helps to predict. So it "
        "looks like memory, though no speaker has any.\n\n"
        "**The way out.** Cut each speaker's text after a symbol, and join the pieces in a new "
        "order. That destroys any real memory and keeps the habits. If such copies are refuted as "
        "firmly as the corpus, the refusal shows nothing.\n\n"
        "**Try** speakers who differ less, and other seeds. One wrong refusal in twenty is upheld "
        "by chance."
    )


def _small_sample() -> None:
    dependent = len(SYMBOLS) - len(RENEWING)
    words, controls = st.columns([2, 1], gap="large")
    words.markdown(
        f"This source has {len(SYMBOLS)} symbols, as a tagged language has. Only "
        f"{listed(RENEWING)} are renewal states: after each of the other {dependent}, the symbol "
        "before it shifts the chances a little. Can a small sample tell which is which?"
    )
    with controls, st.container(horizontal=True):
        label = f"Sentences, of {SENTENCE} symbols each"
        sentences = widgets.choice(Traps.sentences, st.select_slider, label, options=_SIZES)
        seed = widgets.choice(Traps.sample_seed, st.number_input, "Seed", width=120)
    trial = tasks.obtain("Testing…", _test_sample, sentences, seed)
    if trial is None:
        return
    st.markdown(
        f"#### Of the {dependent} symbols that do not renew, the flat prior calls "
        f"{trial.false_renewals('flat') or 'none'} renewal, and the graded prior "
        f"{trial.false_renewals('graded') or 'none'}.",
        anchors=False,
    )
    verdicts, lesson = st.columns([3, 2], gap="large")
    with verdicts:
        table = tables.priors_against_truth(trial)
        wrong = table.style.map(lambda cell: widgets.WRONG if "✗" in cell else "")
        widgets.table(wrong, height="content", row_height=24)
    lesson.markdown(
        "The right answer is *not renewal*. The flat prior gives it for "
        f"{trial.refuted('flat') or 'none'} of them, and the graded prior for "
        f"{trial.refuted('graded') or 'none'}.\n\n"
        "**The trap.** A flat prior expects that, if the earlier past matters at all, it changes "
        f"everything: {(len(SYMBOLS) - 1) ** 2} more probabilities, unrelated to the old ones. A "
        "slight shift looks more like no change than like that, so it counts as evidence for "
        "renewal.\n\n"
        "**The way out.** The graded prior expects changes of any size, mostly slight. With little "
        "data it cannot rule those out, and says *undecided*.\n\n"
        "**Try** more sentences. Which prior is wrong for longer? Which comes first: refuting "
        "renewal, or confirming it?"
    )
    lesson.caption(
        "The figures are log10 Bayes factors. These are the flat prior's own answers; elsewhere "
        "the flat preset takes its verdicts from the graded prior."
    )
