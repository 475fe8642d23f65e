"""Tables: a sequence a row (wide), a symbol a row (long), or a sequence a cell."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.readers import grids, table_shape
from vlmcapp.readers.assembly import GAP, Document, Sentence, assemble, sized
from vlmcapp.readers.characters import CHARACTER
from vlmcapp.readers.choices import Choice, Choices, File, find, numbered_apart
from vlmcapp.readers.grids import Row
from vlmcapp.readers.layout import SYMBOLS
from vlmcapp.readers.options import LAYOUTS
from vlmcapp.words import counted, listed

_SAMPLED_ROWS = 2000
_HEADERS = {"yes": "column names", "no": "data"}
_WORD_COLUMN = re.compile(r"(?i)words?|form|token|palavra|palabra|mot")
_WHOLE_NUMBER = re.compile(r"(-?[0-9]+)[.,]0+")


@dataclass(frozen=True)
class _Table:
    """The files' rows under one list of column names. Blank rows stay, since they can be gaps."""

    names: list[str]
    has_header: bool
    files: list[tuple[str, list[Row]]]

    def column(self, index: int, most: int | None = _SAMPLED_ROWS) -> list[str]:
        filled = (row for _, rows in self.files for row in rows[:most] if row.cells)
        return [_cell(row, index) for row in filled][:most]

    def sample(self) -> list[list[str]]:
        return list(map(self.column, range(len(self.names))))


def _cell(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else GAP


def read(files: Sequence[File], choices: Choices) -> Corpus:
    table = _joined(grids.load(files, choices), choices)
    sample, options = table.sample(), choices.options
    span = table_shape.sequence_columns(table.names if table.has_header else None, sample)
    packed = [i for i, column in enumerate(sample) if table_shape.holds_sequences(column)]
    if options.tier is not None:
        column = _place(options.tier, table.names)
        likely = "cells" if column in packed or options.symbols else "long"
    elif options.columns is not None or (
        options.group is None and len(span) >= max(3, min(6, len(sample) / 2))
    ):
        likely = "wide"
    else:
        named = table_shape.symbol_column(table.names, range(len(sample)))
        likely = "cells" if options.symbols or (packed and named in (None, *packed)) else "long"
    layout = choices.one("layout", "The table has", LAYOUTS, likely)
    if layout == "wide":
        return assemble(_wide(table, span, choices), choices, "a row", end="end of row")
    if layout == "cells":
        return assemble(_cells(table, packed, choices), choices, "a cell")
    return _long(table, sample, choices)


def _joined(files: list[tuple[str, list[Row]]], choices: Choices) -> _Table:
    """Put later files' columns in the order of the first's, by name."""
    first = [row.cells for row in files[0][1][:_SAMPLED_ROWS] if row.cells]
    likely = "yes" if table_shape.has_header(first[0], first[1:]) else "no"
    has_header = choices.one("header", "The first row holds", _HEADERS, likely) == "yes"
    names: dict[str, None] = {}
    bodies = []
    for name, rows in files:
        header = rows[0].cells if has_header else []
        body = [row for row in rows if not has_header or row.cells != header]
        if repeats := len(rows) - len(body) - has_header:
            choices.notices.append(f"{name} repeats its header {counted(repeats, 'time')}.")
        width = max(len(row.cells) for row in rows)
        own = numbered_apart(_cell(Row(0, header), i) or f"column {i + 1}" for i in range(width))
        names |= dict.fromkeys(own)
        if own != list(names)[:width]:
            places = [own.index(column) if column in own else width for column in names]
            body = [Row(r.number, r.cells and [_cell(r, i) for i in places]) for r in body]
        bodies.append((name, body))
    if not any(row.cells for _, body in bodies for row in body):
        raise InputError(
            f"{choices.subject} has only a header; add rows, or read it as data (--header no)."
        )
    return _Table(list(names), has_header, bodies)


def _place(name: str, names: list[str]) -> int | None:
    """A column by its name or, failing that, its number from 1."""
    if found := find(name, names):
        return names.index(found)
    is_number = str(name).isdecimal() and len(str(name)) < 10
    return int(name) - 1 if is_number and 1 <= int(name) <= len(names) else None


def _wide(table: _Table, likely: range, choices: Choices) -> list[Document]:
    names, given = table.names, choices.options.columns
    spans = [likely]
    if given is not None:  # A name can hold a colon, and an end left out is the table's.
        cuts = [(given[:i], given[i + 1 :]) for i, letter in enumerate(given) if letter == ":"]
        ends = [(_place(a or names[0], names), _place(b or names[-1], names)) for a, b in cuts]
        spans = [range(a, b + 1) for a, b in ends if a is not None and b is not None and a <= b]
    used = (names[spans[0][0]], names[spans[0][-1]]) if spans else None
    choices.made["columns"] = Choice("Columns", {name: name for name in names}, used, "span")
    if not spans or not used:
        raise choices.question("columns", f"{given!r} is not FIRST:LAST, left to right", names)
    span = spans[0]
    others = [name for i, name in enumerate(names) if i not in span]
    if given is None and others:
        choices.notices.append(
            f"The columns {used[0]} to {used[1]} were read as the sequence, and not "
            f"{listed(others, 3)}; you can choose others (--columns)."
        )
    title = _titler(table, span)
    return _whole_numbers(
        [
            Document(
                name,
                [
                    Sentence(title(name, row), row.cells[span.start : span.stop])
                    for row in rows
                    if row.cells
                ],
            )
            for name, rows in table.files
        ],
        choices,
    )


def _titler(table: _Table, symbols: Sequence[int]) -> Callable[[str, Row], str]:
    """Rows go by their first cell where that tells them apart, and otherwise by number."""
    ids = table.column(0, None)
    if 0 in symbols or GAP in ids or len(set(ids)) < len(ids):
        return lambda name, row: f"{name}, row {row.number}"
    prefix = f"{table.names[0]} " * (table.has_header and all(map(str.isdecimal, ids)))
    return lambda name, row: prefix + row.cells[0]


def _choose_column(table: _Table, candidates: Sequence[int], what: str, choices: Choices) -> int:
    if (given := choices.options.tier) and (place := _place(given, table.names)) is not None:
        choices.options = replace(choices.options, tier=table.names[place])
    likely = table_shape.symbol_column(table.names, candidates)
    described = {name: sized(name, table.column(i, None)) for i, name in enumerate(table.names)}
    name = choices.one(
        "tier",
        f"Column with the {what}",
        described,
        None if likely is None else table.names[likely],
        ask=f"it is not clear which column holds the {what}",
    )
    if given is None and len(candidates) > 1:
        choices.notices.append(
            f"The {what} were taken from {name}; you can choose another (--tier)."
        )
    return table.names.index(name)


def _cells(table: _Table, packed: Sequence[int], choices: Choices) -> list[Document]:
    column = _choose_column(table, packed or range(len(table.names)), "sequences", choices)
    mark = table_shape.separator(table.column(column))
    kinds = SYMBOLS | ({"token": f"what stands between {mark} marks"} if mark.strip() else {})
    kind = choices.one("symbols", "A symbol is", kinds, "token" if mark else "character")

    def symbols(cell: str) -> list[str]:
        if kind == "character":
            return CHARACTER.findall(cell.replace(" ", ""))
        return [part.strip() for part in cell.split(mark or " ")]

    title = _titler(table, [column])
    return [
        Document(
            name, [Sentence(title(name, r), symbols(_cell(r, column))) for r in rows if r.cells]
        )
        for name, rows in table.files
    ]


def _long(table: _Table, sample: list[list[str]], choices: Choices) -> Corpus:
    names = table.names
    likely = table_shape.group_columns(names, sample)
    orders = table_shape.order_columns(names, sample)
    named = [_place(name, names) for name in choices.options.group or ()]
    rest = [i for i, c in enumerate(sample) if any(c) and i not in (*likely, *orders, *named)]
    column = _choose_column(table, rest or range(len(names)), "symbols", choices)
    others = {name: name for name in names if name != names[column]}
    default = [names[i] for i in likely if i != column]
    chosen = choices.many("group", "Columns that name the sequence", others, default)
    groups = [names.index(name) for name in chosen]
    if choices.options.group is None and others and (len(groups) != 1 or len(others) > 2):
        how = f"told apart by {listed(chosen)}" if groups else "not told apart by any column"
        choices.notices.append(f"Sequences were {how}; you can choose the columns (--group).")
    word = next((i for i, n in enumerate(names) if _WORD_COLUMN.fullmatch(n) and i != column), None)
    order = next((i for i in orders if i not in (column, *groups)), None)

    documents, unordered = [], []
    for file, rows in table.files:
        sequences = _grouped(file, rows, groups, choices)
        unordered += [key for key, found in sequences if order is not None and _falls(found, order)]
        sentences = [
            (
                key[:1] if len(key) > 1 else (),
                Sentence(
                    ", ".join([file] * (len(table.files) > 1 or not key) + list(key)),
                    [_cell(row, column) for row in found],
                    None if word is None else [f"{_cell(row, word)} " for row in found],
                ),
            )
            for key, found in sequences
        ]
        for outer, run in groupby(sentences, lambda pair: pair[0]):
            documents.append(Document(", ".join([file, *outer]), [s for _, s in run]))
    if unordered and order is not None:
        choices.notices.append(
            f"Rows were read from top to bottom, but {names[order]} goes down within "
            f"{counted(len(unordered), 'sequence')}; sort the table, or choose the columns that "
            "name the sequence (--group)."
        )
    sentence = f"the rows of one {' and '.join(chosen)}" if groups else "the whole column"
    document = f"the rows of one {chosen[0]}" if len(groups) > 1 else "a file"
    return assemble(_whole_numbers(documents, choices), choices, sentence, document)


def _grouped(
    file: str, rows: list[Row], groups: Sequence[int], choices: Choices
) -> list[tuple[tuple[str, ...], list[Row]]]:
    """The rows of each sequence, under its name."""
    if not groups:
        return [((), rows)]
    keyed, key, blanks = [], (GAP,) * len(groups), 0
    for row in filter(lambda row: row.cells, rows):
        own = [_cell(row, i) for i in groups]
        blanks += GAP in own
        key = tuple(cell or above for cell, above in zip(own, key, strict=True))
        keyed.append((key, row))
    if blanks:
        choices.notices.append(
            f"{file}: a blank sequence name was taken from the row above in "
            f"{counted(blanks, 'row')}."
        )
    runs = [(key, [row for _, row in run]) for key, run in groupby(keyed, lambda pair: pair[0])]
    gathered: dict[tuple[str, ...], list[Row]] = {}
    for key, run in runs:
        gathered.setdefault(key, []).extend(run)
    if len(gathered) == len(runs):
        return runs
    interleaved = len(runs) > 0.75 * len(keyed)
    choices.notices.append(
        f"{file}: the sequences' rows are interleaved, and were gathered by name."
        if interleaved
        else f"{file}: a sequence's name comes back after other rows, and starts a new sequence "
        "there; sort the table to join the parts."
    )
    return list(gathered.items()) if interleaved else runs


def _falls(rows: Sequence[Row], order: int) -> bool:
    cells = filter(table_shape.NUMBER.fullmatch, (_cell(row, order) for row in rows))
    return any(a > b for a, b in pairwise(float(cell.replace(",", ".")) for cell in cells))


def _whole_numbers(documents: list[Document], choices: Choices) -> list[Document]:
    """Read 1.0 as 1, unless other symbols have decimals that count."""
    symbols = {symbol for d in documents for s in d.sentences for symbol in s.symbols}
    plain = {symbol: whole[1] for symbol in symbols if (whole := _WHOLE_NUMBER.fullmatch(symbol))}
    others = (table_shape.NUMBER.fullmatch(symbol) for symbol in symbols - plain.keys())
    if not plain or any(number and number[1] for number in others):
        return documents
    first = min(plain)
    choices.notices.append(
        f"Whole numbers lost their decimals: {first} was read as {plain[first]}."
    )
    return [
        Document(
            d.name, [replace(s, symbols=[plain.get(x, x) for x in s.symbols]) for s in d.sentences]
        )
        for d in documents
    ]
