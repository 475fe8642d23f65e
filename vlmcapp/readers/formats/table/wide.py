"""This reads tables with a sequence a row, or a sequence a column."""

from collections import Counter
from collections.abc import Sequence

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.assembly import Document, Sentence, assemble
from vlmcapp.readers.choices import Choice, Choices
from vlmcapp.readers.fields import of_file
from vlmcapp.readers.formats.table import covariates, roles, shape
from vlmcapp.readers.formats.table.frame import Table, place_of, row_namer, whole_numbers
from vlmcapp.readers.formats.table.rows import Row, cell_of


def by_row(table: Table, likely: range, choices: Choices) -> Corpus:
    span = _span(table, likely, choices)
    title = row_namer(table, span)
    others = [i for i in range(len(table.names)) if i not in span]

    def sentence(name: str, row: Row) -> Sentence:
        own = covariates.of_row(table, others, row)
        symbols = [row.cells[i] for i in span if i < len(row.cells)]
        return Sentence(title(name, row), symbols, None, own, rows=[row.number])

    documents = [
        Document(name, [sentence(name, row) for row in rows if row.cells], of_file(name))
        for name, rows in table.files
    ]
    documents = whole_numbers(documents, choices)
    sentences = [sentence for document in documents for sentence in document.sentences]
    if table.has_header and shape.out_of_order([table.names[i] for i in span]):
        choices.notices.append(
            Note(
                "The columns were read from left to right, but their numbers are not in order",
                Remedy("if they should be, sort the columns"),
                code="columns-out-of-order",
            )
        )
    if choices.options.layout is None and len(sentences) >= 100 > 10 * len(span):
        choices.notices.append(
            Note(
                f"Each row was read as a sequence of {len(span)}",
                Remedy("if the sequences run down the columns, change the layout", layout="tall"),
                code="row-as-sequence",
            )
        )
    _note_strangers(sentences, choices)
    return assemble(documents, choices, "a row", end="end of row")


def by_column(table: Table, likely: range, choices: Choices) -> Corpus:
    span, several = _span(table, likely, choices), len(table.files) > 1
    others = (i for i in range(len(table.names)) if i not in span)
    constant = covariates.constant(others, [rows for _, rows in table.files])
    documents = [
        Document(
            name,
            [
                Sentence(
                    f"{name}, {table.names[i]}" if several else table.names[i],
                    [cell_of(r, i) for r in rows],
                    rows=[r.number for r in rows],
                )
                for i in span
            ],
            covariates.of_row(table, constant, rows[0] if rows else Row(0, [])) | of_file(name),
        )
        for name, rows in table.files
    ]
    return assemble(whole_numbers(documents, choices), choices, "a column", end="end of column")


def _span(table: Table, likely: range, choices: Choices) -> list[int]:
    names, given = table.names, choices.options.columns
    spans = [likely]
    if given is not None:  # A name can hold a colon, and an end left out is the table's.
        cuts = [(given[:i], given[i + 1 :]) for i, letter in enumerate(given) if letter == ":"]
        ends = [(place_of(a or names[0], names), place_of(b or names[-1], names)) for a, b in cuts]
        spans = [range(a, b + 1) for a, b in ends if a is not None and b is not None and a <= b]
    used = (names[spans[0][0]], names[spans[0][-1]]) if spans else None
    choices.made["columns"] = Choice("Columns", {name: name for name in names}, used, "span")
    if not spans or not used:
        raise choices.question("columns", f"{given!r} is not FIRST:LAST, left to right", names)
    span = spans[0]
    kept = [i for i, name in enumerate(names) if choices.roles[name] != "ignored"]
    others = [names[i] for i in kept if i not in span]
    if given is None and others:
        choices.notices.append(
            Note(
                f"Symbols were taken from {used[0]} to {used[1]}, and not from {listed(others, 3)}",
                Remedy("you can choose other columns", columns=None),
                code="chosen-columns",
            )
        )
    if set(kept).isdisjoint(span):
        raise choices.question("columns", "the columns with the symbols are all ignored", names)
    roles.record(choices, symbols=(names[i] for i in kept if i in span))
    return [i for i in kept if i in span]


def _note_strangers(rows: Sequence[Sentence], choices: Choices) -> None:
    """Note the rows that are unlike the rest.

    A second header, or a row of totals, has symbols of its own where the rest share a few.
    """
    holders = Counter(symbol for row in rows for symbol in set(row.symbols))
    shared = {_kind(symbol) for symbol, count in holders.items() if symbol and count > 1}

    def is_odd(symbols: set[str]) -> bool:
        stays = len(symbols) == 1 and _kind(min(symbols)) in shared  # In a state of its own.
        return bool(symbols) and not stays and all(holders[symbol] == 1 for symbol in symbols)

    odd = [row for row in rows if is_odd(set(row.symbols) - {""})]
    if 0 < len(odd) <= len(rows) / 4:
        choices.notices.append(
            Note(
                f"{listed((row.name for row in odd), 3)} shares no symbol with any other row",
                Remedy("if it holds headings, units or totals, delete it"),
                about=(symbol for row in odd for symbol in row.symbols if symbol),
                code="unlike-rows",
            )
        )


def _kind(symbol: str) -> tuple[bool, bool]:
    return symbol[0].isalpha(), symbol[0].isdecimal()
