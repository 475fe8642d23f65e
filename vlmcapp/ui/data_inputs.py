"""The ways to bring in a corpus."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from vlmcapp.examples.catalogue import Example
from vlmcapp.inference.run import usable_sequences
from vlmcapp.ui import widgets
from vlmcapp.ui.study import Source, Study
from vlmcapp.words import counted, listed


def upload(study: Study) -> None:
    """The box is emptied once its files are not the ones in use, as after an example or Undo."""
    memory = st.session_state.setdefault("uploader", {"serial": 0, "files": None})
    if memory["files"] and (study.source is None or study.source.files is not memory["files"]):
        memory.update(serial=memory["serial"] + 1, files=None)
    key = f"upload_{memory['serial']}"

    def read() -> None:
        if files := tuple((file.name, file.getvalue()) for file in st.session_state[key]):
            memory["files"] = files
            study.open(Source(listed((name for name, _ in files), 3), files))

    st.file_uploader(
        "Prose, coded text, CSV, Excel, CoNLL-U, TextGrid, ELAN, CHAT or FASTA, or a zip of them. "
        "The files in this box make one corpus.",
        accept_multiple_files=True,
        key=key,
        on_change=read,
    )


def paste(study: Study) -> None:
    def read() -> None:
        study.open(Source("pasted text", (("pasted text", st.session_state["pasted"].encode()),)))

    with st.form("paste", border=False):
        st.text_area(
            "Prose, cells from a spreadsheet, or symbols with a sequence a line.",
            key="pasted",
            persist_state="session",
            placeholder="DET NOUN VERB DET ADJ NOUN\nPRON VERB ADP DET NOUN",
        )
        st.form_submit_button("Read this text", on_click=read)


def examples(study: Study, choices: Sequence[Example], verb: str) -> None:
    for column, example in zip(st.columns(len(choices), border=True), choices, strict=True):
        column.markdown(f"**{example.title}**")
        column.caption(example.description)
        column.button(
            verb, key=example.file, on_click=widgets.guarded(partial(study.open_example, example))
        )


def offer_blocks(study: Study) -> None:
    """Where there are too few sequences to train on some and test on the rest, offer a way on."""
    corpus, settings = study.corpus, study.settings
    usable = usable_sequences(corpus, settings.depth)
    most = min(100, int(corpus.lengths.max()) // (settings.depth + 1))
    if not 0 < usable <= settings.train_size:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if most > 1:
            st.number_input(
                "Blocks from each sequence", 2, most, min(10, most), key="blocks", width=200
            )
            st.button(
                "Cut into blocks", type="primary", on_click=widgets.guarded(partial(_cut, study))
            )
        if usable > 1:
            fewer = partial(study.configure, train_size=usable - 1)
            st.button(f"Train on {counted(usable - 1, 'sequence')}", on_click=fewer)


def _cut(study: Study) -> None:
    blocks = st.session_state["blocks"]
    study.edit(f"cut into {blocks} blocks", lambda corpus: corpus.cut(blocks))
