"""From files, or their bytes, to a corpus."""

import re
import string
from collections import Counter
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError, one_of
from vlmcapp.readers import layout, plain_text
from vlmcapp.readers.decoding import decode
from vlmcapp.readers.plain_text import Reading
from vlmcapp.words import listed

# Read as plain text, these would give nonsense that looks like a corpus.
_OTHER_FORMATS = {
    "a table": (".csv", ".tsv", ".xls", ".xlsx", ".ods"),
    "an annotated corpus": (".conllu", ".conll", ".textgrid", ".eaf", ".cha", ".xml", ".json"),
    "FASTA": (".fasta", ".fa", ".fna", ".faa"),
    "a formatted document": (".doc", ".docx", ".odt", ".pdf", ".rtf", ".html"),
    "a picture or a recording": (".png", ".jpg", ".jpeg", ".wav", ".mp3", ".mp4"),
    "an archive": (".zip", ".gz"),
}
_FASTA = re.compile(r"\s*>(?P<title>[^\n>]+)\n(?P<residues>[A-Za-z*-]+)\s")


def read(
    *paths: str | PathLike[str],
    symbols: str | None = None,
    split: str | None = None,
    encoding: str | None = None,
) -> Corpus:
    """Read plain-text files as one corpus. Whatever is left as None is detected.

    ``symbols`` is ``"character"`` or ``"token"``; ``split`` is ``"line"``, ``"marker"`` (``>``),
    ``"paragraph"`` or ``"file"``. Anything guessed or ignored is listed in ``corpus.warnings``.
    """
    return parse(load(paths), symbols, split, encoding).corpus


def load(paths: Sequence[str | PathLike[str]]) -> list[tuple[str, bytes]]:
    """Each file's bytes, under its short name where that is unique."""
    uses = Counter(Path(path).name for path in paths)
    files = []
    for path in map(Path, paths):
        try:
            files.append((path.name if uses[path.name] == 1 else str(path), path.read_bytes()))
        except OSError as error:
            remedy = "name the files in it" if path.is_dir() else "check the path"
            raise InputError(f"{path} cannot be read ({error.strerror}); {remedy}.") from None
    return files


def parse(
    files: Sequence[tuple[str, bytes]],
    symbols: str | None = None,
    split: str | None = None,
    encoding: str | None = None,
) -> Reading:
    """Read (name, bytes) pairs as one corpus."""
    if not files:
        raise InputError("Give at least one file to read.")
    if symbols is not None:
        one_of("What a symbol is (--symbols)", symbols, layout.SYMBOLS)
    if split is not None:
        one_of("What a sequence is (--split)", split, layout.SPLITS)

    texts: list[tuple[str, str]] = []
    first_with: dict[str, int] = {}
    notices = []
    for name, data in files:
        if symbols is None:
            _refuse_other_format(name, data)
        text, remarks = decode(name, data, encoding)
        notices += remarks
        if text and not text.isspace():
            if (first := first_with.setdefault(text, len(texts))) < len(texts):
                notices.append(f"{name} repeats {texts[first][0]}, so its text counts twice.")
            texts.append((name, text))
        else:
            notices.append(f"{name} is empty and was left out.")
    reading = plain_text.parse(texts, symbols, split, notices) if texts else None
    if reading is None:
        names = listed(name for name, _ in files)
        raise InputError(f"There are no symbols in {names}; give a text with a sequence a line.")
    return reading


def _refuse_other_format(name: str, data: bytes) -> None:
    suffix = Path(name).suffix.lower()
    kind = next((kind for kind, suffixes in _OTHER_FORMATS.items() if suffix in suffixes), None)
    record = _FASTA.match(data[:100_000].decode("latin-1"))
    if record and set(record["title"].strip()) - set(record["residues"]) - set(
        string.ascii_uppercase
    ):
        kind = kind or "FASTA"
    if kind:
        raise InputError(
            f"{name} looks like {kind}, and only plain text can be read; save its symbols as "
            "text with a sequence a line or, if it is such text, say what a symbol is (--symbols)."
        )
