"""The commands: parsed options in, the text for standard output out."""

import json
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from pathlib import Path

from vlmcapp.corpus.alphabet import Transition
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.exports import as_json
from vlmcapp.inference.posterior import posterior
from vlmcapp.inference.renewal import interpret
from vlmcapp.inference.run import RenewalRun
from vlmcapp.inference.settings import Settings, as_sentence
from vlmcapp.model import simulation
from vlmcapp.readers import files
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.options import Options
from vlmcapp.readers.plain_text import as_text
from vlmcapp.words import aligned, listed, paragraphs, percent, warning_lines

_SYMBOLS_LISTED = 100


def inspect(options: Namespace) -> str:
    corpus, choices = _read(options)
    if options.json:
        return _dump(as_json.inspection(corpus))
    total, lengths, counts = len(corpus._codes), corpus.lengths, corpus.frequencies
    shown = corpus._commonest(_SYMBOLS_LISTED)
    rows = [[symbol, f"{counts[symbol]:,}", percent(counts[symbol] / total)] for symbol in shown]
    return paragraphs(
        f"{corpus._summary}\nLengths run from {lengths.min():,} to {lengths.max():,}.",
        aligned(choices.described(), left=(0, 1, 2)),
        aligned([["symbol", "count", "share"], *rows]),
        "These are the commonest; --json lists them all." if len(counts) > len(shown) else "",
        warning_lines(corpus.warnings),
    )


def test(options: Namespace) -> str:
    settings, corpus = _settings(options), _read(options)[0]
    with _naming(options.files):
        corpus = _with_prohibitions(corpus, options.forbid)
        try:
            figures = RenewalRun(corpus, settings, options.state, options.jobs).run(
                lambda run: _status(run.describe_progress() or "")
            )
        finally:
            _status("")
    result = interpret(corpus, settings, figures)
    if options.json:
        return _dump_analysis(as_json.renewal(corpus, result), options)
    return paragraphs(
        f"{_heading(corpus, settings)}, {settings.score} score\n"
        f"{len(result.training_subsets):,} training subsets of size {settings.train_size}, "
        f"{settings.engine} engine",
        str(result),
        warning_lines(corpus.warnings),
    )


def tree(options: Namespace) -> str:
    settings, corpus = _settings(options), _read(options)[0]
    with _naming(options.files):
        corpus = _with_prohibitions(corpus, options.forbid)
        began = time.perf_counter()
        found = posterior(corpus, settings)
        top = found.top(options.top)
        seconds = time.perf_counter() - began
    if options.save:
        if Path(options.save).resolve() in {Path(file).resolve() for file in options.files}:
            raise InputError(
                f"Saving to {options.save} would overwrite the corpus; choose another name."
            )
        found.fit(top[0].tree).save(options.save)
    if options.json:
        return _dump_analysis(as_json.trees(corpus, found, top, seconds), options)
    described = []
    for number, ranked in enumerate(top, 1):
        exact = ranked.exact_probability
        chance = f"probability {exact:.4g}" if exact else "probability below 1e-300"
        if settings.engine == "mh":
            chance = f"{percent(ranked.probability)} of visits, exact {chance}"
        described.append(
            f"Tree {number}: {chance}\n"
            f"  renewal states: {' '.join(ranked.tree.renewal_states) or 'none'}\n"
            f"  contexts: {ranked.tree}"
        )
    return paragraphs(
        f"{_heading(corpus, settings)}\n"
        "Contexts read oldest symbol first; unseen ones are left out.",
        *described,
        warning_lines(corpus.warnings + found._cautions(top[0])),
    )


def simulate(options: Namespace) -> str:
    corpus = simulation.simulate(options.model, options.sequences, options.length, options.seed)
    if options.json:
        return _dump({"sequences": list(corpus)})
    return as_text(corpus)


def encode(options: Namespace) -> str:
    reading = files.read_paths(options.files, replace(_reading_options(options), format="prose"))
    if options.json:
        return _dump(as_json.encoding(reading))
    if warnings := reading.corpus.warnings:
        print(warning_lines(warnings), file=sys.stderr)
    return as_text(reading.corpus)


def _reading_options(options: Namespace) -> Options:
    known = {field.name for field in fields(Options)}
    return Options(**{name: value for name, value in vars(options).items() if name in known})


def _read(options: Namespace) -> tuple[Corpus, Choices]:
    """The corpus, and how it was read."""
    reading = files.read_paths(options.files, _reading_options(options))
    corpus = reading.corpus.merge_case() if options.merge_case else reading.corpus
    corpus = corpus if options.keep is None else corpus.pool(options.keep)
    return corpus if options.blocks is None else corpus.cut(options.blocks), reading.choices


def _settings(options: Namespace) -> Settings:
    given = {field.name: getattr(options, field.name, None) for field in fields(Settings)}
    return Settings.preset(options.preset, **{k: v for k, v in given.items() if v is not None})


def _with_prohibitions(corpus: Corpus, texts: list[str]) -> Corpus:
    return corpus.forbid(*(_transition(text, set(corpus.symbols)) for text in texts))


def _transition(text: str, symbols: set[str]) -> Transition:
    """Split FROM:TO at the colon that leaves a symbol on each side; symbols may hold colons."""
    splits = [(text[:i], text[i + 1 :]) for i, letter in enumerate(text) if letter == ":"]
    fitting = [pair for pair in splits if symbols.issuperset(pair)]
    if len(fitting) > 1:
        raise InputError(f"--forbid {text} can be split in two ways; rename one of the symbols.")
    if not splits:
        raise InputError(f"--forbid {text} has no colon; write it as FROM:TO.")
    return (fitting or splits)[0]


@contextmanager
def _naming(paths: list[str]) -> Iterator[None]:
    """Put the files' names before an error about their corpus."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{listed(paths, 3)}: {error}") from None


def _status(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r{text:40}\r", end="", file=sys.stderr, flush=True)


def _heading(corpus: Corpus, settings: Settings) -> str:
    return f"{corpus._summary}\n{as_sentence(settings, len(corpus.symbols))}"


def _dump_analysis(value: as_json.Json, options: Namespace) -> str:
    return _dump(value | {"settings": value["settings"] | {"blocks": options.blocks}})


def _dump(value: as_json.Json) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
