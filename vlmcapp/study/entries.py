"""Write and read one corpus of a study file: its entry in the index and its zip members."""

import json
import re
import zipfile
from dataclasses import asdict
from typing import Any

import numpy as np

from vlmcapp.base.arrays import Ints, Texts
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.plain_data import from_plain_data
from vlmcapp.corpus import history, sampling
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.corpus import corpus_of
from vlmcapp.corpus.step import Step
from vlmcapp.corpus.steps import Unrecorded
from vlmcapp.inference.settings import Settings
from vlmcapp.readers.options import Options
from vlmcapp.study.choices import read_earlier_questions, read_questions, write_questions
from vlmcapp.study.parts import Setup, Source, StudyCorpus

Json = dict[str, Any]
_CODE = "<i4"  # Four bytes, the least significant first.
_PART = re.compile(r"(, part [0-9]+)+$")


def as_json(value: object) -> bytes:
    return json.dumps(value, allow_nan=False, separators=(",", ":")).encode()


def require(condition: object) -> None:
    if not condition:
        raise ValueError


def require_texts(values: Any) -> tuple[str, ...]:
    require(isinstance(values, list) and all(isinstance(value, str) for value in values))
    return tuple(values)


def write_corpus(folder: str, name: str, held: StudyCorpus, members: dict[str, bytes]) -> Json:
    source, setup = held.source, held.setup
    members |= {f"{folder}/source/{i}": data for i, (_, data) in enumerate(source.files)}
    return {
        "name": name,
        **_write_coded(folder, held.corpus.coded, members),
        "steps": [_write_step(folder, step, members) for step in held.corpus.steps],
        "settings": asdict(setup.settings),
        "questions": write_questions(setup.questions, folder, members),
        "source": {
            "title": source.title,
            "kind": source.kind,
            "files": [file for file, _ in source.files],
            "options": source.options.given(),
        },
    }


def read_corpus(entry: Json, archive: zipfile.ZipFile) -> StudyCorpus:
    """Read one corpus of a study. Formats 1 and 2 have no steps."""
    origin = entry["source"]
    files = tuple(
        (file, archive.read(f"{entry['folder']}/source/{i}"))
        for i, file in enumerate(require_texts(origin["files"]))
    )
    title, kind = require_texts([origin["title"], origin["kind"]])
    steps = tuple(_read_step(each, archive) for each in entry.get("steps", ()))
    questions = read_earlier_questions(entry)
    if "questions" in entry:
        questions = read_questions(entry["questions"], entry["folder"], archive)
    setup = Setup(Settings(**entry["settings"]), questions)
    source = Source(title, files, Options(**origin["options"]), kind)
    return StudyCorpus(source, corpus_of(_read_coded(entry, archive), steps), setup)


def _write_coded(folder: str, coded: Coded, members: dict[str, bytes]) -> Json:
    members[f"{folder}/sequences.json"] = as_json(
        {
            "names": coded.names,
            "lengths": coded.lengths.tolist(),
            "parents": coded.parents.tolist(),
            "words": None if coded.words is None else coded.words.tolist(),
            "fields": {name: values.tolist() for name, values in coded.fields.items()},
            "tiers": {name: values.tolist() for name, values in coded.tiers.items()},
        }
    )
    members[f"{folder}/codes"] = coded.codes.astype(_CODE).tobytes()
    return {
        "folder": folder,
        "symbols": coded.alphabet.symbols,
        "labels": coded.alphabet.labels,
        "forbidden": sorted(coded.alphabet.forbidden),
        "sampling_unit": coded.sampling_unit,
        "warnings": list(map(_write_note, coded.notices)),
    }


def _read_coded(entry: Json, archive: zipfile.ZipFile) -> Coded:
    folder, symbols = entry["folder"], require_texts(entry["symbols"])
    body = json.loads(archive.read(f"{folder}/sequences.json"))
    codes = np.frombuffer(archive.read(f"{folder}/codes"), _CODE).copy()
    lengths, names = np.array(body["lengths"], np.int64), require_texts(body["names"])
    require(lengths.shape == (len(names),) and lengths.min() > 0 and lengths.max() <= len(codes))
    require(codes.shape == (lengths.sum(),))
    require(len(symbols) == len(set(symbols) - {""}) == codes.max() + 1)
    require(np.bincount(codes).all())
    parents = np.array(body["parents"], np.int64) if "parents" in body else _parents_by_name(names)
    require(parents.shape == lengths.shape and parents.min() >= 0)
    coded = Coded(
        Alphabet(symbols),
        codes,
        np.concatenate([[0], np.cumsum(lengths)]),
        names,
        tuple(map(_read_note, from_plain_data(list, entry["warnings"]))),
        None if body["words"] is None else _read_column(body["words"], len(codes)),
        {key: _read_column(values, len(names)) for key, values in body.get("fields", {}).items()},
        {key: _read_column(values, len(codes)) for key, values in body.get("tiers", {}).items()},
        parents,
        from_plain_data(str | None, entry.get("sampling_unit")),
    )
    require(coded.sampling_unit in (None, *sampling.choices(coded)))
    return corpus_of(coded).label(entry["labels"]).forbid(*entry["forbidden"]).coded


def _parents_by_name(names: tuple[str, ...]) -> Ints:
    """Find the pieces in formats 1 to 3, which told them only by ", part N" in their names."""
    whole, stems = (np.array(n, object) for n in (names, [_PART.sub("", name) for name in names]))
    goes_on = (stems[1:] == stems[:-1]) & (stems[1:] != whole[1:]) & (whole[1:] != whole[:-1])
    return np.cumsum(np.append(False, ~goes_on))


def _read_column(values: Any, length: int) -> Texts:
    require(len(values) == length)
    return np.array(require_texts(values), object)


def _write_step(folder: str, step: Step, members: dict[str, bytes]) -> Json:
    if not isinstance(step, Unrecorded):
        return history.as_data(step) | {"said": step.said, "said_in_full": step.said_in_full}
    outcome = _write_coded(f"{folder}/unrecorded", step.outcome, members)
    return {"step": step.kind, "began_with": step.began_with, "outcome": outcome, "said": step.said}


def _read_step(entry: Json, archive: zipfile.ZipFile) -> Step:
    if entry["step"] != Unrecorded.kind:
        return history.from_data(entry)
    began_with, said = require_texts([entry["began_with"], entry["said"]])
    return Unrecorded(began_with, _read_coded(entry["outcome"], archive), said=said)


def _write_note(note: str) -> Json | str:
    if not isinstance(note, Note):
        return note
    return {
        "text": note.text,
        "remedies": list(map(asdict, note.remedies)),
        "about": note.about,
        "end": note.end,
        "code": note.code,
    }


def _read_note(entry: Any) -> str:
    if isinstance(entry, str):
        return entry
    remedies = [
        Remedy(
            from_plain_data(str, each["words"]),
            **{k: from_plain_data(str | int | bool | None, v) for k, v in each["options"].items()},
        )
        for each in entry["remedies"]
    ]
    text, end, code = require_texts([entry["text"], entry.get("end", "."), entry.get("code", "")])
    return Note(text, *remedies, about=require_texts(entry["about"]), end=end, code=code)
