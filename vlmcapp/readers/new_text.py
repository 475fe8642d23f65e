"""New text is read so that it has the symbols of a corpus that is already there."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note
from vlmcapp.base.words import listed
from vlmcapp.corpus import edits
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.corpus.history import History, replay_steps
from vlmcapp.corpus.steps import CollapseRepeats, Cut, MarkEnds, Unrecorded
from vlmcapp.corpus.typed import typed_symbols
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.files import Reading, parse
from vlmcapp.readers.options import Options


def read_like(corpus: Corpus, source: Reading | None, files: Sequence[File]) -> Corpus:
    """Read files into the corpus's symbols.

    ``source`` is the corpus as it was read. Files are read with the choices that were made then, or
    as detected, or as typed lines: whichever leaves the fewest unknown symbols. They then go
    through the corpus's steps.
    """
    known = _known_symbols(corpus, source)
    readings, problems = [], []
    for options in _as_for_the_corpus(source), Options():
        try:
            readings.append(parse(files, Choices(options, dict(files))).corpus)
        except InputError as problem:
            problems.append(problem)
        if readings and not _unknown_share(known, readings[-1]):
            break
    as_typed = []
    with suppress(UnicodeDecodeError, InputError):
        text = "\n".join(data.decode("utf-8-sig") for _, data in files)
        if known.issuperset(words := text.split()):  # So a reader must not take them apart.
            readings = [each for each in readings if len(each.coded.codes) <= len(words)]
        if all(_unknown_share(known, each) for each in readings):
            typed = _read_typed_lines(sorted(known), text)
            as_typed = [typed] if _unknown_share(known, typed) < 0.5 else []
    if not readings and not as_typed:
        raise problems[0]
    # Typed lines ignore case, and must not beat a table by that alone: its heading is no item.
    unknown_share = partial(_unknown_share, known)
    to_beat = min(map(unknown_share, as_typed), default=0.5)
    if all(unknown_share(each) > to_beat for each in readings):
        readings = [_match_case(each, known) for each in readings]
    return _apply_steps(min([*readings, *as_typed], key=unknown_share), corpus, source)


def typed_like(corpus: Corpus, source: Reading | None, text: str) -> Corpus:
    """Read typed text, a sequence a line.

    For a corpus that was coded from prose, it may be prose.
    """
    known = _known_symbols(corpus, source)
    typed = _read_typed_lines(sorted(known), text)
    if source and source.prose and _unknown_share(known, typed):
        return read_like(corpus, source, [("typed text", text.encode())])
    return _apply_steps(typed, corpus, source)


def _match_case(new: Corpus, known: set[str]) -> Corpus:
    """Respell each unknown symbol that differs only in case from exactly one known symbol."""
    by_case: dict[str, list[str]] = {}
    for symbol in known:
        by_case.setdefault(symbol.casefold(), []).append(symbol)
    spellings = {
        symbol: alike[0]
        for symbol in new.symbols
        if symbol not in known and len(alike := by_case.get(symbol.casefold(), [])) == 1
    }
    if not spellings:
        return new
    examples = listed((f"{old} as {meant}" for old, meant in spellings.items()), 3)
    note = Note(
        f"Its symbols differ from the corpus's in case, and were read to match: {examples}",
        code="case-matched",
    )
    coded = edits.rename_symbols(new.coded, spellings)
    return corpus_of(replace(coded, notices=(*coded.notices, note)))


def _known_symbols(corpus: Corpus, source: Reading | None) -> set[str]:
    return {*corpus.symbols, *(source.corpus.symbols if source else ())}


def _apply_steps(new: Corpus, corpus: Corpus, source: Reading | None) -> Corpus:
    """Take new text through the corpus's steps.

    Text with a symbol that the steps made, and none that they did away with, is past them.
    """
    now, then = set(corpus.symbols), set((source.corpus if source else corpus).symbols)
    made = [symbol for symbol in new.symbols if symbol in now - then]
    if not made or (then - now).intersection(new.symbols):
        return corpus.replay(new)
    still_due = CollapseRepeats, MarkEnds, Cut, Unrecorded
    remaining = [step for step in corpus.steps if isinstance(step, still_due)]
    note = Note(
        f"It has {listed(made, 3)}, which only the corpus's steps make, so it was taken to be in "
        "the corpus's present symbols and was not recoded",
        code="already-recoded",
    )
    return corpus_of(replay_steps(remaining, History(new.coded)).noting(note).coded, corpus.steps)


def _as_for_the_corpus(source: Reading | None) -> Options:
    """Return what the user said of the corpus, and what was detected that a short text would not
    show."""
    if source is None:
        return Options()
    made = source.choices.made
    detected = {name: choice.used for name, choice in made.items() if name in ("tier", "language")}
    return replace(source.choices.options, **detected)


def _read_typed_lines(symbols: Sequence[str], text: str) -> Corpus:
    lines = {f"line {n}": line for n, line in enumerate(text.splitlines(), 1) if line.strip()}
    if not lines:
        raise InputError("There is no text to score; give a sequence a line.")
    return Corpus((typed_symbols(line, symbols) for line in lines.values()), lines)


def _unknown_share(known: set[str], new: Corpus) -> float:
    unknown = sum(n for symbol, n in new.frequencies.items() if symbol not in known)
    return unknown / len(new.coded.codes)
