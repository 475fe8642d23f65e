"""CSV files and workbooks, in four layouts."""

from collections.abc import Sequence

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.options import LAYOUTS
from vlmcapp.readers.table import cells, frame, grids, long, shape, wide


def read(files: Sequence[File], choices: Choices) -> Corpus:
    table = frame.joined(grids.load(files, choices), choices)
    sample, options = table.sample(), choices.options
    span = shape.sequence_columns(table.names if table.has_header else None, sample)
    packed = [i for i, column in enumerate(sample) if shape.holds_sequences(column)]
    said_packed = options.symbols or options.separator
    if options.tier is not None:
        in_cells = frame.place_of(options.tier, table.names) in packed or said_packed
        likely = "cells" if in_cells else "long"
    elif options.columns is not None or (
        options.group is None and len(span) >= max(3, min(6, len(sample) / 2))
    ):
        likely = "tall" if shape.names_sequences(table.names[span.start : span.stop]) else "wide"
    else:
        named = shape.symbol_column(table.names, range(len(sample)))
        likely = "cells" if said_packed or (packed and named in (None, *packed)) else "long"
    layout = choices.one("layout", "The table has", LAYOUTS, likely)
    if layout == "long":
        return long.read(table, sample, choices)
    if layout == "cells":
        return cells.read(table, packed, choices)
    return (wide.by_row if layout == "wide" else wide.by_column)(table, span, choices)
