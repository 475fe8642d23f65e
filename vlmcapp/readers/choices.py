"""A reader records here the choices that it makes on its way through files.

A reader asks for each choice as it meets it. That one record checks the user's options, says how
the files were read, and tells the Data page which controls to show, even when reading fails.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy, flag, prefix_note
from vlmcapp.base.words import counted, listed
from vlmcapp.readers.decoding import decode
from vlmcapp.readers.options import Options
from vlmcapp.readers.table_top import TableTop

if TYPE_CHECKING:
    from vlmcapp.rhythm.coding import CodedText

File = tuple[str, bytes]
T = TypeVar("T")
U = TypeVar("U")

_FAILURES_SHOWN = 10
_LISTED = ("tier", "sheet", "speakers")  # Options whose values only the file can tell.


class ExtractedText(bytes):
    """Holds text that was taken out of a document.

    It is UTF-8, whatever the document's encoding.
    """


@dataclass(frozen=True)
class Choice:
    """Records one choice.

    ``values`` maps each possible value to its description. ``used`` is None while undecided.
    """

    label: str
    values: Mapping[str, str]
    used: Any
    kind: Literal["one", "many", "span", "free"] = "one"


class Choices:
    def __init__(self, options: Options, names: Iterable[str]):
        self.options = options
        self.names = list(names)
        self.subject = listed(self.names, 3)
        self.left_out: set[str] = set()  # Files that failed, or are in another format.
        self.made: dict[str, Choice] = {}
        self.notices: list[str] = []
        self.undecided: str | None = None  # The option that only the user can settle, if any.
        self.failure = ""  # Why the reading failed, if it did.
        self.prose_language: str | None = None  # Set if what was read as symbols looks like prose.
        self.likely_gaps: list[str] = []  # Symbols that the format uses for no value.
        self.paths: dict[str, str] = {}  # By a file's name, where it lies, if that is known.
        self.timed = False  # Whether the symbols are labels in time.
        self.prose: CodedText | None = None  # The text beside its rhythm code.
        self.roles: dict[str, str] = {}  # Of a table's columns, from left to right.
        self.top = TableTop()
        self.other_formats: list[str] = []  # That the files could be in, the likeliest first.
        self.offers: list[dict[str, Any]] = []  # Options that would give a rival reading.

    def offer(self, **options: Any) -> None:
        self.offers.append(options)

    def one(
        self, option: str, label: str, values: Mapping[str, str], default: str | None, ask: str = ""
    ) -> str:
        """Return the user's value, or else the default. With neither, ``ask`` the user."""
        given = getattr(self.options, option)
        used = default if given is None else find(given, values)
        self.made[option] = Choice(label, values, used)
        if used is None:
            problem = ask if given is None else f"there is no {option.replace('_', ' ')} {given!r}"
            raise self.question(option, problem, values)
        return used

    def many(
        self, option: str, label: str, values: Mapping[str, str], default: Sequence[str] = ()
    ) -> tuple[str, ...]:
        given = getattr(self.options, option)
        meant = {name: find(name, values) for name in (default if given is None else given)}
        used = tuple(dict.fromkeys(value for value in meant.values() if value is not None))
        self.made[option] = Choice(label, values, used, "many")
        if unknown := [name for name, value in meant.items() if value is None]:
            raise self.question(option, f"{unknown[0]!r} is not there", values)
        return used

    def free(self, option: str, label: str, default: T) -> T:
        """Return the value of an option that takes any. The caller checks it."""
        given = getattr(self.options, option)
        self.made[option] = Choice(label, {}, default if given is None else given, "free")
        return self.made[option].used

    def question(self, option: str, problem: str, values: Iterable[str]) -> InputError:
        self.undecided = option
        advice = f"choose among {listed(map(repr, values), 12)}"
        return InputError(f"{self.subject}: {problem}", Remedy(advice, **{option: None}))

    def text(self, name: str, data: bytes, declared: str | None = None, spared: str = "") -> str:
        if isinstance(data, ExtractedText):
            encoding: str | None = "utf-8"
        else:
            encoding = self.free("encoding", "Encoding", None) or declared
        text, remarks = decode(name, data, encoding, spared)
        self.notices += remarks
        return text

    def each(
        self, files: Sequence[tuple[str, T]], read: Callable[[str, T], U]
    ) -> list[tuple[str, U]]:
        """Read file by file. One that fails is left out with a notice, unless they all do."""
        done, failures = [], []
        for name, content in files:
            try:
                done.append((name, read(name, content)))
            except InputError as problem:
                failures.append(problem)
                self.left_out.add(name)
        if failures and not done:
            raise failures[0]
        self.notices += [
            prefix_note("A file was left out. ", p.note, code="file-left-out")
            for p in failures[:_FAILURES_SHOWN]
        ]
        if rest := failures[_FAILURES_SHOWN:]:
            self.notices.append(
                Note(
                    f"{counted(len(rest), 'more file')} could not be read",
                    code="more-files-left-out",
                )
            )
        return done

    def summary_rows(self) -> list[list[str]]:
        """Return a row for each choice that was made: its flag, its value, and what else it could
        have been."""
        rows = []
        for option, choice in self.made.items():
            used = [choice.used] if isinstance(choice.used, str | int) else choice.used
            if used and any(used) and option not in ("function_words", "corrections"):
                others = [v for v in choice.values if v not in used] if option in _LISTED else []
                value = (":" if choice.kind == "span" else ", ").join(map(str, used))
                meaning = choice.values.get(value, value)
                notes = [meaning] if meaning != value else []
                if others:
                    notes.append(f"others: {listed(others, 12)}")
                rows.append([flag(option), value, "; ".join(notes).removeprefix(f"{value} ")])
        return rows

    def unused(self) -> list[str]:
        """Return the options that were given, and that mean nothing for these files."""
        harmless = {"encoding"}  # A workbook has none, but may come with files that do.
        return [name for name in self.options.given() if name not in {*self.made, *harmless}]


def find(name: object, values: Iterable[str]) -> str | None:
    """Return the value that a name means: itself, or the only one that differs in case or a % or
    *."""

    def loose(text: str) -> str:
        return text.strip().strip("%*").casefold()

    if not isinstance(name, str):
        return None
    known = list(values)
    matches = [name] if name in known else [value for value in known if loose(value) == loose(name)]
    return matches[0] if len(matches) == 1 else None


def numbered_apart(names: Iterable[str]) -> list[str]:
    """Tell repeated names apart: ``phone``, ``phone (2)``."""
    apart: dict[str, None] = {}
    last: dict[str, int] = {}
    for name in names:
        new = name
        while new in apart:
            last[name] = last.get(name, 1) + 1
            new = f"{name} ({last[name]})"
        apart[new] = None
    return list(apart)
