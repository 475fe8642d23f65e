"""Recover the steps of a corpus from format 1 or 2, which kept only its fields and filters."""

import zipfile
from dataclasses import replace

from vlmcapp.base.notes import statement
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.corpus import corpus_of
from vlmcapp.corpus.history import History, from_data, reapply_steps
from vlmcapp.corpus.steps import Unrecorded
from vlmcapp.study import entries
from vlmcapp.study.parts import StudyCorpus


def upgrade_corpus(entry: entries.Json, archive: zipfile.ZipFile) -> StudyCorpus:
    """The corpus stays as it was saved. Its files are read, and taken through the edits that are
    known; if that gives other sequences, a step says that the rest are unknown."""
    held = entries.read_corpus(entry, archive)
    known = [
        from_data({"step": kind, **how})
        for ((kind, how),) in map(dict.items, entry.get("field_edits", ()))
    ]
    saved = held.corpus.coded
    history = History(saved)
    if held.source.reading:
        start = held.source.corpus.coded
        history, _ = reapply_steps(start, known)
        saved = replace(saved, notices=_upgrade_notices(saved, start))
    if (
        not held.source.reading
        or _with_plain_alphabet(history.coded).digest != _with_plain_alphabet(saved).digest
    ):
        history = history.after(Unrecorded(history.coded.fingerprint, _with_plain_alphabet(saved)))
    corpus, alphabet = corpus_of(*history), saved.alphabet
    corpus = corpus.label(dict.fromkeys(corpus.labels, "") | dict(alphabet.labels))
    corpus = corpus.allow(*corpus.forbidden - alphabet.forbidden).forbid(*alphabet.forbidden)
    return replace(held, corpus=corpus_of(saved, corpus.steps))


def _with_plain_alphabet(coded: Coded) -> Coded:
    return replace(coded, alphabet=Alphabet(coded.alphabet.symbols))


def _upgrade_notices(saved: Coded, start: Coded) -> tuple[str, ...]:
    """Warnings were saved as sentences. The reader's own stand in for those that say the same,
    since they have their remedies, and go once they are answered."""
    openings = tuple(statement(note).removesuffix(".") for note in start.notices)
    others = (
        note
        for note in saved.notices
        if not note.startswith(openings) and " kept as symbols;" not in note
    )
    return (*start.notices, *others)
