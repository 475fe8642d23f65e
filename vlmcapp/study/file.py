"""Save and load a study as one zip of JSON, codes and source files. See
docs/reference/study-file.md.

Corpora are saved as they stand, and never read from their sources again, so that a later change to
a reader cannot change a saved study.
"""

import io
import json
import zipfile
from dataclasses import asdict
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from vlmcapp import __version__
from vlmcapp.base.errors import InputError
from vlmcapp.base.plain_data import from_plain_data
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.running.companions import companions
from vlmcapp.inference.settings import Settings
from vlmcapp.lab.editing import require_lab_size
from vlmcapp.model.probabilistic_tree import from_saved, saved_form
from vlmcapp.readers.archives import DAMAGE, open_zip
from vlmcapp.report.section import Section
from vlmcapp.study import entries
from vlmcapp.study.choices import read_earlier_questions, read_questions, write_questions
from vlmcapp.study.entries import Json, require, require_texts
from vlmcapp.study.parts import ReportEntry, Request, Setup, StudyCorpus
from vlmcapp.study.study import Moment, Study
from vlmcapp.study.upgrading import upgrade_corpus

EXTENSION = ".vlmc"
_FORMAT, _FORMAT_VERSION = "vlmcapp-study", 4
_INDEX = "study.json"
_BY_SUBSET = ("exact_log10_pbf", "sampled_log10_pbf", "acceptance")
_ARRAYS = ("log10_prior_odds", "log10_posterior_odds", *_BY_SUBSET)


def is_study(name: str) -> bool:
    return name.lower().endswith(EXTENSION)


def to_bytes(study: Study) -> bytes:
    # Read once: another thread may be editing.
    moment, running, added = study.history[-1], study.running, study.added
    pair = study.own_pair_setup
    held, copies = moment.held, {k: v for each in added for k, v in each.corpora.items()}
    members: dict[str, bytes] = {}
    corpora = [
        entries.write_corpus(f"corpora/{i}", *item, members) for i, item in enumerate(held.items())
    ]
    kept = [
        entries.write_corpus(f"copies/{i}", *item, members) for i, item in enumerate(copies.items())
    ]
    owners = {value.corpus.coded.digest: name for name, value in held.items()}
    index = {
        "format": _FORMAT,
        "format_version": _FORMAT_VERSION,
        "saved_by": f"vlmcapp {__version__}",
        "in_use": moment.name,
        "compared": study.picked_pair,
        "compare_settings": pair and asdict(pair.settings),
        "compare_questions": pair and write_questions(pair.questions, "pair", members),
        "lab_questions": write_questions(study.lab.questions, "lab", members),
        "corpora": corpora,
        "findings": [
            {"section": asdict(each.section), "copies": list(each.corpora)} for each in added
        ],
        "copies": kept,
        "sampled": [
            _write_request(request, owners) | _write_measurements(measured)
            for request, measured in study.sampled.values()
            if request.corpus.coded.digest in owners
        ],
        "running": _write_request(running, owners)
        if running and running.corpus.coded.digest in owners
        else None,
        "lab_model": json.loads(saved_form(study.lab_model)),
    }
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for path, content in {_INDEX: entries.as_json(index), **members}.items():
            archive.writestr(zipfile.ZipInfo(path), content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return buffer.getvalue()


def _write_request(request: Request, owners: dict[str, str]) -> Json:
    corpus = owners[request.corpus.coded.digest]
    return {"corpus": corpus, "settings": asdict(request.settings), "states": request.states}


def _write_measurements(measured: Measurements) -> Json:
    def plain(array: Any) -> Any:  # JSON has no NaN or infinity, so those go as text.
        return np.where(np.isfinite(array), array.astype(object), array.astype(str)).tolist()

    return {
        "occurrences": measured.occurrences.tolist(),
        "subsets": measured.subsets.tolist(),
        "planned_subsets": measured.planned_subsets,
        "seconds": measured.seconds,
        **{name: plain(getattr(measured, name)) for name in _ARRAYS},
    }


def load(path: str | PathLike[str]) -> Study:
    try:
        return from_bytes(Path(path).name, Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}); check the path.") from None


def from_bytes(name: str, data: bytes) -> Study:
    damaged = InputError(f"{name} is damaged, or is no vlmcapp study; save the study again.")
    faults = (*DAMAGE, LookupError, TypeError, AttributeError, OverflowError)
    with open_zip(name, data) as archive:
        try:
            index = json.loads(archive.read(_INDEX))
            require(index["format"] == _FORMAT)
            if (version := index["format_version"]) in range(1, _FORMAT_VERSION + 1):
                return _read_study(index, archive)
        except faults:
            raise damaged from None
    raise InputError(
        f"{name} has format version {version!r}, and this release reads versions up to "
        f"{_FORMAT_VERSION}; upgrade vlmcapp."
    )


def _read_study(index: Json, archive: zipfile.ZipFile) -> Study:
    study = Study()
    names = require_texts([entry["name"] for entry in index["corpora"]])
    read = entries.read_corpus if index["format_version"] > 2 else upgrade_corpus
    held = {name: read(e, archive) for name, e in zip(names, index["corpora"], strict=True)}
    require(len(held) == len(names) and (index["in_use"] in held or not held))
    study.history = [Moment(held=held, name=index["in_use"])]
    if index["compare_settings"] is not None:
        questions = read_earlier_questions({"compare": {"shuffle": index.get("compare_shuffle")}})
        questions |= read_questions(index.get("compare_questions", {}), "pair", archive)
        study.own_pair_setup = Setup(Settings(**index["compare_settings"]), questions)
    study.lab.questions = read_questions(index.get("lab_questions", {}), "lab", archive)
    copies = {
        entry["name"]: entries.read_corpus(entry, archive) for entry in index.get("copies", ())
    }
    study.added = tuple(
        ReportEntry(
            from_plain_data(Section, each["section"]),
            {name: copies[name] for name in require_texts(each["copies"])},
        )
        for each in index.get("findings", ())
    )
    study.lab_model = require_lab_size(from_saved(index["lab_model"]))
    study.picked_pair = require_texts(index["compared"])
    require(len(study.picked_pair) in (0, 2))
    for entry in index["sampled"]:
        request = _read_request(entry, held)
        study.keep_sampled(request, _read_measurements(entry, request))
    if index["running"] is not None:
        study.running = _read_request(index["running"], held)
    return study


def _read_request(entry: Json, held: dict[str, StudyCorpus]) -> Request:
    corpus, settings = held[entry["corpus"]].corpus, Settings(**entry["settings"])
    require(settings.engine == "mh")
    return Request(corpus, settings, corpus.coded.alphabet.chosen(require_texts(entry["states"])))


def _read_measurements(entry: Json, request: Request) -> Measurements:
    corpus, settings, states = request.corpus, request.settings, request.states
    subsets = np.array(entry["subsets"], np.int32)
    arrays = {name: np.array(entry[name], object).astype(float) for name in _ARRAYS}
    occurrences = np.array(entry["occurrences"], np.int64)
    n, k = len(subsets), len(states)
    shapes = [(k,), (k,), (n, k), (n, k), (n, k, 2), (k,), (n, settings.train_size)]
    require([array.shape for array in (*arrays.values(), occurrences, subsets)] == shapes)
    require(subsets.min() >= 0 and subsets.max() < len(corpus))
    tested = np.isfinite(arrays["log10_prior_odds"])
    require(all(np.isfinite(arrays[name][:, tested]).all() for name in _BY_SUBSET))
    # What is quick to work out is not saved, so that it has this release's corrections.
    arrays |= companions(corpus, settings, np.array(list(map(corpus.coded.alphabet.code, states))))
    return Measurements(
        states=states,
        occurrences=occurrences,
        subsets=subsets,
        planned_subsets=int(entry["planned_subsets"]),
        seconds=float(entry["seconds"]),
        **arrays,  # type: ignore[arg-type]
    )
