"""The box that files are dropped into, and what a file of a name already there means."""

from dataclasses import replace
from functools import partial

import streamlit as st

from vlmcapp.base import limits
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import counted, listed
from vlmcapp.readers.choices import File
from vlmcapp.study.file import from_bytes, is_study
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets
from vlmcapp.ui.corpus_list import LONGEST_NAME


class UploadBox:
    """It is emptied once its files are not the ones in use, as after an example or Undo."""

    def __init__(self) -> None:
        self._serial = 0
        self._empty()

    def _empty(self) -> None:
        self._serial += 1
        self._files: tuple[File, ...] = ()
        self._corpus: str | None = None  # The name of the one that its files make.
        self._drops: dict[str, int] = {}  # For each upload's id, which drop brought it.
        self._replaced: list[str] = []  # The names that a later drop brought again.

    @property
    def _key(self) -> str:
        return f"upload_{self._serial}"

    def show(self, study: Study) -> None:
        forgotten = self._key not in st.session_state  # As on leaving the page.
        in_use = study.source and study.source.files is self._files
        if self._files and (forgotten or not in_use):
            self._empty()
        if self._files and not study.failed:
            self._corpus = study.name
        st.file_uploader(
            "Prose, coded or tagged text, tables, logs, word lists, glosses, CoNLL, TextGrid, "
            "ELAN, CHAT, timed labels or FASTA, a zip of them, or a saved study. The files in this "
            "box make one corpus.",
            accept_multiple_files=True,
            max_upload_size=limits.UPLOAD_MB.value,
            key=self._key,
            on_change=widgets.guarded(partial(self._read, study)),
        )
        if self._replaced:
            _offer(
                f"The newer {listed(self._replaced, 3)} replaced the earlier upload of that name.",
                "Read both",
                partial(self._read_all, study),
            )
        elif namesake := self._namesake(study):
            _offer(
                f"The corpus {namesake} has a different file of the same name. If this upload "
                "corrects that file, it can take its place there.",
                "Replace the earlier file",
                partial(self._replace_in, study, namesake),
            )
        if self._corpus:
            st.button(
                "Keep this corpus, and start another",
                icon=":material/add:",
                type="tertiary",
                on_click=self._empty,
            )

    def _read(self, study: Study) -> None:
        """Files of one name that come together are all read. One that comes later replaces them."""
        uploads = st.session_state[self._key]
        limits.UPLOAD_MB.check(
            sum(each.size for each in uploads) / 10**6,
            "These files come to more than {limit} MB",
            "upload fewer, zip them",
        )
        now = max(self._drops.values(), default=0) + 1
        drops = self._drops = {each.file_id: self._drops.get(each.file_id, now) for each in uploads}
        last = {each.name: drops[each.file_id] for each in uploads}
        older = [each for each in uploads if drops[each.file_id] < last[each.name]]
        self._replaced = list(dict.fromkeys(each.name for each in older))
        files = tuple(
            (each.name, each.getvalue())
            for each in uploads
            if drops[each.file_id] >= last[each.name]
        )
        dropped = tuple(file for file in files if last[file[0]] == now)
        if saved := [file for file in dropped if is_study(file[0])]:
            self._empty()
            if len(dropped) > 1:
                raise InputError(f"{saved[0][0]} is a saved study; drop it in by itself.")
            study.become(from_bytes(*saved[0]), f"open {saved[0][0]}")
        elif self._corpus and _are_unrelated(dropped, files):
            self._empty()
            study.open(_source(dropped))
        elif files:
            self._files = files
            study.revise(_source(files), self._corpus)
        else:  # The corpus stays, and the next files make another.
            self._empty()

    def _read_all(self, study: Study) -> None:
        self._drops = {}
        self._read(study)

    def _namesake(self, study: Study) -> str | None:
        """Return the latest other corpus with a file that one in the box might be a correction
        of."""
        new = dict(self._files)
        for name, held in reversed(list(study.held.items())):
            differs = any(new.get(file, data) != data for file, data in held.source.files)
            if differs and name != self._corpus and held.source.kind == "files":
                return name
        return None

    def _replace_in(self, study: Study, namesake: str) -> None:
        """The earlier corpus keeps its other files, its options and its settings."""
        earlier, new = study.held[namesake].source.files, dict(self._files)
        places = {name: place for place, (name, _) in enumerate(earlier)}
        joined = [*(file for file in earlier if file[0] not in new), *self._files]
        files = tuple(sorted(joined, key=lambda file: places.get(file[0], len(earlier))))
        if self._corpus and not study.failed:
            study.remove()
        self._empty()
        study.revise(_source(files), namesake)


def _are_unrelated(dropped: tuple[File, ...], files: tuple[File, ...]) -> bool:
    """Say whether reading all the files together would leave out the new ones, or the others."""
    earlier = tuple(file for file in files if file not in dropped)
    if not (dropped and earlier):
        return False
    together = Source("", files)
    if not (together.reading and together.choices.left_out):
        return False
    new, old = Source("", dropped), Source("", earlier)
    digests = [each.corpus.coded.digest for each in (new, old) if each.reading]
    return (
        not (new.problem and not new.choices.undecided) and together.corpus.coded.digest in digests
    )


def _source(files: tuple[File, ...]) -> Source:
    """Return the files as a source, titled by those of them that are read."""
    source = Source(_title([name for name, _ in files]), files)
    read = [name for name, _ in files if name not in source.choices.left_out]
    return replace(source, title=_title(read)) if 0 < len(read) < len(files) else source


def _title(names: list[str]) -> str:
    if len(listed(names, 3)) > LONGEST_NAME and len(names) > 1:
        return f"{names[0]} and {counted(len(names) - 1, 'more file')}"
    return listed(names, 3)


def _offer(sentence: str, label: str, action: partial[None]) -> None:
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(widgets.text(sentence))
        st.button(label, on_click=widgets.guarded(action))
