"""Turn parsed options into the corpora and settings that they name."""

import os
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import flag
from vlmcapp.base.words import listed
from vlmcapp.cli import opening
from vlmcapp.corpus import by_options
from vlmcapp.corpus.alphabet import Transition
from vlmcapp.corpus.corpus import Corpus, with_coded_parts
from vlmcapp.inference.settings import UNUSED, Settings, preset_values
from vlmcapp.readers import files
from vlmcapp.readers.choices import Choices, find, numbered_apart
from vlmcapp.readers.decoding import composed, decode
from vlmcapp.readers.files import Reading
from vlmcapp.readers.new_text import read_like
from vlmcapp.readers.options import Options
from vlmcapp.report import command_line
from vlmcapp.report.section import Subject
from vlmcapp.study import file as study_file
from vlmcapp.study.parts import Setup, StudyCorpus
from vlmcapp.study.reporting import subject
from vlmcapp.study.study import Study


@dataclass(frozen=True)
class InputCorpus:
    """An input corpus comes with how it was read from files, or with the study that held it."""

    name: str
    corpus: Corpus
    reading: Reading | None = None
    study: Study | None = None
    setup: Setup = field(default_factory=lambda: Setup(Settings()))

    @property
    def held(self) -> StudyCorpus | None:
        return self.study.every_corpus[self.name] if self.study else None

    @property
    def subject(self) -> Subject:
        if self.held:
            return subject(self.name, self.held)._replace(corpus=self.corpus)
        assert self.reading
        return Subject.of_reading(self.name, self.corpus, self.reading)


def reading_options(options: Namespace) -> Options:
    known = {each.name for each in fields(Options)}
    return Options(**{name: value for name, value in vars(options).items() if name in known})


def one_corpus(options: Namespace) -> InputCorpus:
    return _prepare_corpora([_load_corpus(options)], options)[0]


def _load_corpus(options: Namespace) -> InputCorpus:
    if study := _load_study(options):
        return _take_from_study(study, _pick_names(study, options, [study.name])[0], options)
    return _read_files(options.files, listed(short_paths(options), 3), options)


def read_new_text(given: InputCorpus, options: Namespace) -> Corpus:
    """Read the files of --on as the corpus was read, and take them through its steps."""
    choices = Choices(Options(), options.on)
    source = given.held.source.reading if given.held else given.reading
    new = read_like(given.corpus, source, files.load(options.on, choices))
    opening.add_lines(options, [opening.line(f"{choices.subject} was read to match", new)])
    return with_coded_parts(new, notices=(*choices.notices, *new.coded.notices))


def two_corpora(options: Namespace) -> list[InputCorpus]:
    if study := _load_study(options):
        pair = [
            _take_from_study(study, name, options)
            for name in _pick_names(study, options, study.compared, 2)
        ]
        pair[0] = replace(pair[0], setup=study.own_pair_setup or pair[0].setup)
    elif len(options.files) == 2:
        names = zip(options.files, numbered_apart(short_paths(options)), strict=True)
        pair = [_read_files([path], name, options) for path, name in names]
    else:
        raise InputError("Give two files, folders or zip files to compare, or one saved study.")
    return _prepare_corpora(pair, options)


def short_paths(options: Namespace) -> list[str]:
    """Name the files as seen from the folder that holds them all, since a report may be passed
    on."""
    paths = [Path(file).resolve() for file in options.files]
    try:
        shared = os.path.commonpath([path.parent for path in paths])
    except ValueError:  # They are on different drives.
        return options.files
    return [path.relative_to(shared).as_posix() for path in paths]


def _load_study(options: Namespace) -> Study | None:
    if len(options.files) > 1 or not study_file.is_study(options.files[0]):
        if options.corpus:
            raise InputError(
                "--corpus picks from a saved study; give one .vlmc file, or leave it out."
            )
        return None
    if given := reading_options(options).given():
        raise InputError(
            f"{options.files[0]} is a saved study, whose corpora are already read; "
            f"leave out {flag(next(iter(given)))}."
        )
    return study_file.load(options.files[0])


def _pick_names(
    study: Study, options: Namespace, default: Sequence[str], wanted: int = 1
) -> list[str]:
    names = [find(name, study.every_corpus) for name in options.corpus or default]
    if len(names) != wanted or None in names:
        raise InputError(
            f"{options.files[0]} holds {listed(map(repr, study.held), 20) or 'no corpus'}; "
            f"name {'one' if wanted == 1 else 'two'} of its corpora (--corpus)."
        )
    return list(filter(None, names))


def _take_from_study(study: Study, name: str, options: Namespace) -> InputCorpus:
    held, how = (
        study.every_corpus[name],
        f"{name} was read from the study {short_paths(options)[0]}",
    )
    opening.add_lines(options, [opening.line(how, held.corpus)])
    return InputCorpus(name, held.corpus, study=study, setup=held.setup)


def _read_files(paths: Sequence[str], name: str, options: Namespace) -> InputCorpus:
    reading = files.read_paths(paths, reading_options(options))
    if not options.json:
        opening.add_lines(options, opening.describe_reading(reading, reading_options(options)))
    return InputCorpus(name, reading.corpus, reading)


def _prepare_corpora(given: list[InputCorpus], options: Namespace) -> list[InputCorpus]:
    corpora = apply_steps([(each.name, each.corpus) for each in given], options)
    return [replace(each, corpus=corpus) for each, corpus in zip(given, corpora, strict=True)]


def apply_steps(named: Sequence[tuple[str, Corpus]], options: Namespace) -> list[Corpus]:
    values: dict[str, list[Any]] = {}
    for name in by_options.ORDER:
        if (value := getattr(options, name, None)) is not None and value is not False:
            several = value if isinstance(value, list) else [value]
            values[name] = [composed(each) if isinstance(each, str) else each for each in several]
    if "recode" in values:
        path = Path(options.recode)
        try:
            table, remarks = decode(path.name, path.read_bytes(), None, "")
        except OSError as error:
            raise InputError(f"{path} cannot be read ({error.strerror}); check the path.") from None
        values["recode"] = [(path.name, table)]
        named = [
            (name, with_coded_parts(c, notices=(*c.coded.notices, *remarks))) for name, c in named
        ]
    return by_options.after_options(named, values)


def arguments_to_repeat(given: InputCorpus, options: Namespace) -> list[str]:
    """Return the arguments that give this corpus again, from the folder that holds its files."""
    start = given.held.corpus if given.held else given.reading and given.reading.corpus
    assert start
    steps = by_options.options_for(start, given.corpus)
    assert steps is not None  # Options made it.
    picked = [("corpus", given.name)] if given.study else []
    reading = command_line.reading_options(reading_options(options))
    return command_line.arguments(short_paths(options), [*picked, *reading, *steps])


def settings(options: Namespace, given: InputCorpus) -> Settings:
    """An option overrides the preset, and the preset overrides a study's settings.

    A script that sets a flat prior's value on a graded study, and names no prior, means flat.
    """
    named = {each.name: getattr(options, each.name, None) for each in fields(Settings)}
    changes = {name: value for name, value in named.items() if value is not None}
    preset, saved = getattr(options, "preset", None), given.setup.settings
    is_graded = not (preset or "prior" in changes) and saved.prior == "graded"
    if is_graded and changes.keys() & UNUSED["graded"]:
        preset = "flat"
    return replace(saved, **(preset_values(preset) if preset else {}) | changes)


def prohibitions(options: Namespace, symbols: set[str]) -> list[Transition]:
    return [_parse_transition(text, symbols) for text in getattr(options, "forbid", ())]


def _parse_transition(text: str, symbols: set[str]) -> Transition:
    """Split FROM:TO at the colon that leaves a symbol on each side; symbols may hold colons."""
    splits = [(text[:i], text[i + 1 :]) for i, letter in enumerate(text) if letter == ":"]
    fitting = [pair for pair in splits if symbols.issuperset(pair)]
    if len(fitting) > 1:
        raise InputError(f"--forbid {text} can be split in two ways; rename one of the symbols.")
    if not splits:
        raise InputError(f"--forbid {text} has no colon; write it as FROM:TO.")
    return (fitting or splits)[0]


def output_path(path: str, options: Namespace) -> str:
    """Return a path to write to, which must not be one of the inputs."""
    target = Path(path).resolve()
    inputs = filter(None, [*options.files, *(getattr(options, "on", None) or ()), options.recode])
    if target.exists() and any(target.is_relative_to(Path(file).resolve()) for file in inputs):
        raise InputError(f"Saving to {path} would overwrite the corpus; choose another name.")
    return path
