"""Prose beside its rhythm code, and the means to correct it."""

from functools import partial

import pandas as pd
import streamlit as st

from vlmcapp.analyses.questions import DataView
from vlmcapp.base.errors import InputError
from vlmcapp.corpus.rhythm_code import LABELS
from vlmcapp.figures.interlinear import interlinear
from vlmcapp.readers.formats.plain_text.reader import as_text
from vlmcapp.rhythm.coding import CodedText
from vlmcapp.rhythm.language import key, parse_words
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

_SENTENCES_SHOWN = 8
_HOW = "Put hyphens between syllables and the stressed one in capitals: a-GO-ra. "


def show(study: Study) -> None:
    reading = study.current.source.reading
    if reading is None or (prose := reading.prose) is None or study.failed:
        return
    shows = {
        "Text and code": partial(_text, study, prose),
        "Words to check": partial(_words_to_check, study, prose),
        "Function words": partial(_function_words, study),
    }
    widgets.tabs(DataView.tab, shows)


def _text(study: Study, prose: CodedText) -> None:
    total, first, sought = len(prose.sentences), 1, ""
    if total > _SENTENCES_SHOWN:
        with st.container(horizontal=True):
            first = widgets.choice(
                DataView.from_sentence,
                st.number_input,
                "From sentence",
                max_value=total,
                step=_SENTENCES_SHOWN,
                width=170,
            )
            label = "Only sentences with the word"
            sought = widgets.choice(DataView.word, st.text_input, label, width=260)
    numbers = prose.holding(sought) if sought else range(total)
    shown = [number for number in numbers if number >= first - 1][:_SENTENCES_SHOWN]
    st.html(interlinear((number + 1, prose.sentences[number]) for number in shown))
    if not shown:
        st.markdown("No sentence from there on has that word.")
    legend = "; ".join(f"**{symbol}** {label}" for symbol, label in LABELS.items())
    st.caption(f"{legend}. Stress is in bold. A wavy line marks a word to check.")
    widgets.download("The code, as digits", "rhythm.txt", lambda: as_text(study.corpus) + "\n")


def _words_to_check(study: Study, prose: CodedText) -> None:
    def correct(changes: dict[str, str]) -> None:
        corrections = {**study.current.source.options.corrections, **changes}
        for said in changes.values():
            parse_words(said)
        kept = {word: said for word, said in corrections.items() if said.strip()}
        study.reread(f"correct {', '.join(changes)}", corrections=kept)

    def table() -> pd.DataFrame:
        listed = {*study.current.source.options.corrections, *prose.unsure()}
        entries = prose.entries(w for w, _ in prose.occurrences.most_common() if w in listed)
        return pd.DataFrame(entries, columns=["word", "count", "said", "doubt"])

    def store(edited: pd.DataFrame) -> None:
        typed = dict(zip(edited["word"], edited["said"].fillna(""), strict=True))
        shown = {entry["word"]: entry["said"] for entry in prose.entries(typed)}
        if changes := {word: said for word, said in typed.items() if said != shown[word]}:
            correct(changes)

    def add() -> None:
        word = key(st.session_state[widgets.own("corrected_word")])
        if not prose.holding(word):
            raise InputError(f"The text has no word {word!r}; check its spelling.")
        correct({word: st.session_state[widgets.own("corrected_as")]})

    st.caption(
        f"{_HOW}With no capitals a word is unstressed, and an empty entry undoes a correction. "
        "A correction applies throughout the text."
    )
    widgets.refusal("words")
    listing, form = st.columns([3, 2])
    with listing:
        widgets.editor(
            "words",
            lambda: study.current.source,
            table,
            store,
            place="words",
            refresh=True,
            height=320,
            disabled=["word", "count", "doubt"],
            column_config={"said": "read as (double-click to correct)", "doubt": "why check it"},
        )
    with form, st.form("correct", clear_on_submit=True):
        st.text_input("Any other word", key=widgets.own("corrected_word"), placeholder="gratuito")
        st.text_input("Read it as", key=widgets.own("corrected_as"), placeholder="gra-tu-I-to")
        st.form_submit_button("Correct", on_click=widgets.guarded(add, "words"))


def _function_words(study: Study) -> None:
    def store(typed: str) -> None:
        study.reread("change the function words", function_words=typed.replace(",", " ").split())

    widgets.bound(
        st.text_area,
        "These have no stress, and join the next word. Click outside the box to apply.",
        "function_words",
        " ".join(study.current.source.choices.made["function_words"].used),
        store,
    )
    st.button(
        "Restore the usual list",
        disabled=study.current.source.options.function_words is None,
        on_click=widgets.guarded(
            lambda: study.reread("restore the function words", function_words=None)
        ),
    )
