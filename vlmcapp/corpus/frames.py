"""Write a corpus as a pandas DataFrame. ``Corpus`` imports this on first use, as pandas loads
slowly."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from vlmcapp.base.html import MOST_ROWS, notebook, table_tag
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.step import Step

_PREVIEWED_SYMBOLS = 80


def by_symbol(coded: Coded, more: Mapping[str, Any] | None = None) -> pd.DataFrame:
    """Return a row for each symbol. Names can repeat, so sequences are numbered too. ``more``
    columns go before the fields."""
    owner = np.repeat(np.arange(len(coded.names)), coded.lengths)
    table: dict[str, Any] = {
        "sequence": owner + 1,
        "name": np.array(coded.names, object)[owner],
        "position": np.arange(len(owner)) - coded.starts[owner] + 1,
        "symbol": np.array(coded.alphabet.symbols, object)[coded.codes],
    }
    if coded.words is not None:
        table["word"] = [word.strip() for word in coded.words]
    return pd.DataFrame(with_fields({**table, **(more or {})}, coded.fields_of(owner)))


def with_fields(table: Mapping[str, Any], fields: Mapping[str, Any]) -> dict[str, Any]:
    """Add the fields to a table's columns. A field with the name of another column gets a
    prefix."""
    columns = dict(table)
    for name, values in fields.items():
        while name in columns:
            name = f"field_{name}"
        columns[name] = values
    return columns


def preview(coded: Coded, most: int) -> pd.DataFrame:
    """Return the first sequences: name, length, opening symbols, and the words that they came
    from."""
    rows = []
    for name, start, length in zip(coded.names[:most], coded.starts, coded.lengths, strict=False):
        stop = start + min(length, _PREVIEWED_SYMBOLS)
        more = " …" if length > _PREVIEWED_SYMBOLS else ""
        symbols = " ".join(coded.stretch(start, stop))
        row = {"sequence": name, "length": length, "symbols": symbols + more}
        if coded.words is not None:
            row["words"] = "".join(coded.words[start:stop]) + more
        rows.append(row)
    return pd.DataFrame(rows)


def for_notebook(coded: Coded, steps: Sequence[Step], warnings: Sequence[str]) -> str:
    top = preview(coded, MOST_ROWS).astype(str)
    table = table_tag(top.columns, top.to_numpy(), top.columns == "length")
    lead = " ".join([f"{coded.summary}.", *map(str, steps)])
    rest = "The table is cut short here; to_frame() gives all of it."
    return notebook(lead, table, [rest] if len(coded.names) > MOST_ROWS else [], warnings)
