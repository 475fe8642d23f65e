"""The ways to bring in a corpus, and to say how it is read."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from vlmcapp.examples.catalogue import Example
from vlmcapp.inference.run import usable_sequences
from vlmcapp.readers.layout import SPLITS, SYMBOLS
from vlmcapp.ui import widgets
from vlmcapp.ui.study import Source, Study
from vlmcapp.words import counted, listed

_DETECT = "detect"
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (Windows)",
    "mac-roman": "Western (old Mac)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
}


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
        "Plain text. The files in this box make one corpus, which replaces the one in use.",
        accept_multiple_files=True,
        key=key,
        on_change=read,
    )


def paste(study: Study) -> None:
    def read() -> None:
        study.open(Source("pasted text", (("pasted text", st.session_state["pasted"].encode()),)))

    with st.form("paste", border=False):
        st.text_area(
            "A sequence a line. Put spaces between symbols that are longer than a character.",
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


def reading_options(study: Study) -> None:
    """What was detected, and the means to overrule it. An example is always read as it ships."""
    source = study.source
    with st.empty():
        if study.unreadable:
            widgets.error(study.unreadable)
    if source is None or source.example:
        return
    read = study.current if study.steps and study.current.source is source else None
    options = {
        "symbols": ("A symbol is", SYMBOLS, read and SYMBOLS[read.symbols]),
        "split": ("A sequence is", SPLITS, read and SPLITS[read.split]),
        "encoding": ("Encoding", _ENCODINGS, None),
    }
    for column, (name, (label, choices, found)) in zip(st.columns(3), options.items(), strict=True):
        chosen = getattr(source, name)
        automatic = f"{found} (detected)" if found and not chosen else "detect it"
        with column:
            widgets.bound(
                st.selectbox,
                label,
                f"reading_{name}_{automatic}",
                chosen or _DETECT,
                partial(_reread, study, name),
                options=[_DETECT, *choices],
                format_func={_DETECT: automatic, **choices}.__getitem__,
                help="Changing this reads the text afresh. Undo brings back your labels and edits.",
            )


def _reread(study: Study, option: str, choice: str) -> None:
    study.reread(**{option: None if choice == _DETECT else choice})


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
