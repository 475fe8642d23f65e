"""Tables with a sequence a cell."""

from collections.abc import Sequence

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.assembly import Document, Sentence, assemble
from vlmcapp.readers.characters import CHARACTER
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.layout import SYMBOLS
from vlmcapp.readers.options import SEPARATORS
from vlmcapp.readers.table import shape
from vlmcapp.readers.table.frame import Table, cell_of, choose_column, titler


def read(table: Table, packed: Sequence[int], choices: Choices) -> Corpus:
    column = choose_column(table, packed or range(len(table.names)), "sequences", choices)
    mark = shape.separator(table.column(column))
    kinds = SYMBOLS | {"token": "a token between marks"}
    parted = mark or choices.options.separator
    kind = choices.one("symbols", "A symbol is", kinds, "token" if parted else "character")
    if kind == "token":
        likely = next(name for name, sign in SEPARATORS.items() if sign == (mark or " "))
        described = {name: f"a {name}" for name in SEPARATORS} | {"arrow": "a > sign"}
        mark = SEPARATORS[choices.one("separator", "Between symbols", described, likely)]

    def symbols(cell: str) -> list[str]:
        if kind == "character":
            return CHARACTER.findall(cell.replace(" ", ""))
        return shape.tokens(cell, mark)

    title = titler(table, [column])
    documents = [
        Document(
            name, [Sentence(title(name, r), symbols(cell_of(r, column))) for r in rows if r.cells]
        )
        for name, rows in table.files
    ]
    return assemble(documents, choices, "a cell")
