"""This makes the excerpt of a reading, or of files that could not be read."""

from collections.abc import Sequence
from contextlib import suppress

from vlmcapp.base.errors import InputError
from vlmcapp.readers import archives, detection
from vlmcapp.readers.choices import Choices, ExtractedText, File
from vlmcapp.readers.decoding import STRAY_CONTROLS
from vlmcapp.readers.files import Reading
from vlmcapp.readers.preview import syllables, tables
from vlmcapp.readers.preview.excerpt import Excerpt, lines_of
from vlmcapp.readers.preview.guesses import guesses
from vlmcapp.readers.preview.marks import MOST_TRACED, CorpusStart, Trace, follow, trace_unordered

_FILES_TRIED = 3  # The first symbols may be from the second file, where each file is a tier.
_SAMPLED_LINES, _SAMPLED_CHARACTERS = 20, 300


def excerpt(files: Sequence[File], choices: Choices, reading: Reading | None) -> Excerpt | None:
    """Return the excerpt, or None where there is no text to show, as in a recording."""
    if choices.top.columns:
        return tables.excerpt(choices.top, choices, reading)
    unmarked = None
    for file in _likely_first(files, choices, reading)[:_FILES_TRIED]:
        with suppress(InputError):
            text, is_extracted = _text(file, choices)
            trace = _trace(text, reading) if reading else Trace([], 0)
            lines = lines_of(text, trace, reading.corpus.coded if reading else None)
            shown = Excerpt(file[0], lines, [], is_extracted, _sample(text, trace))
            if trace.marks:
                return shown
            unmarked = unmarked or shown
    return unmarked


def _likely_first(files: Sequence[File], choices: Choices, reading: Reading | None) -> list[File]:
    try:
        unpacked = archives.unpack_all(files, Choices(choices.options, ()))
    except InputError:
        return []
    kept = [file for file in unpacked if file[0] not in choices.left_out] or unpacked
    origins = reading.corpus.coded.fields.get("file", [""]) if reading else [""]
    return sorted(kept, key=lambda file: not f"/{file[0]}".endswith(f"/{origins[0]}"))


def _text(file: File, choices: Choices) -> tuple[str, bool]:
    """Return the text as the reader had it. Its notices were given already."""
    name, data = file
    quiet, format = Choices(choices.options, ()), detection.detect(file).format
    if format.running_text and (format is detection.PROSE or choices.prose):
        data = format.running_text(name, data, quiet)
    return quiet.text(name, data, spared=STRAY_CONTROLS), isinstance(data, ExtractedText)


def _trace(text: str, reading: Reading) -> Trace:
    if reading.prose:
        return syllables.trace(text, reading.corpus.coded)
    made, symbols = reading.choices.made, CorpusStart(reading)
    tier = str(made["tier"].used).lstrip("\\") if "tier" in made else ""
    speakers = made["speakers"].used if "speakers" in made else ()
    best = Trace([], 0)
    for _, stretches in sorted(guesses(text, speakers), key=lambda guess: guess[0] != tier):
        trace = follow(text, stretches, symbols)
        if len(trace.marks) > len(best.marks):
            best = trace
        if len(best.marks) >= MOST_TRACED or (best.marks and best.end == len(text)):
            break
    if not best.marks and tier:
        own = (stretches for name, stretches in guesses(text, speakers) if name == tier)
        return trace_unordered(text, next(own, ()), reading)
    return best


def _sample(text: str, trace: Trace) -> str:
    start = trace.marks[0].start if trace.marks else 0
    lines = text[start : start + 50_000].split("\n")[:_SAMPLED_LINES]
    return "\n".join(line[:_SAMPLED_CHARACTERS] for line in lines)
