"""The data files of Stata, R and Parquet are read as tables.

Their libraries only parse: functions and formulas in an R file are passed over, and nothing is run.
"""

import io
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import archives, missing
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.format import SIGNED, Format
from vlmcapp.readers.formats.table import grids, layouts, records, workbooks
from vlmcapp.readers.formats.table.records import Record

_Tables = dict[str, list[Record] | None]  # By name, where a file holds several.
_WORKSPACES = (b"RDX2\n", b"RDX3\n", b"RDA2\n", b"RDA3\n")


def _stata(name: str, data: bytes, choices: Choices) -> _Tables:
    import pandas as pd

    try:
        frame = pd.read_stata(io.BytesIO(data))
    except ValueError:
        frame = pd.read_stata(io.BytesIO(data), convert_categoricals=False)
        choices.notices.append(
            Note(
                f"{name}: some values share a label, so their codes were read",
                code="shared-value-labels",
            )
        )
    return {"": _of_frame(frame)}


def _parquet(name: str, data: bytes, choices: Choices) -> _Tables:
    from pyarrow import parquet

    file = parquet.ParquetFile(io.BytesIO(data))
    groups = list(map(file.metadata.row_group, range(file.num_row_groups)))
    archives.require_room(name, sum(group.total_byte_size for group in groups))
    columns = (group.column(i) for group in groups for i in range(group.num_columns))
    workbooks.require_few_cells(name, sum(column.num_values for column in columns))
    kept = [column for column in file.schema_arrow.names if not column.startswith("__index_level")]
    return {"": file.read(kept, use_threads=False).to_pylist()}


def _r(name: str, data: bytes, choices: Choices) -> _Tables:
    import rdata

    is_workspace = data.startswith(_WORKSPACES)
    if not (is_workspace or data.startswith((b"X\n", b"A\n"))):  # It is unpacked by now.
        raise ValueError(name)
    parsed = rdata.parser.parse_data(data, extension=".rda" if is_workspace else ".rds")
    content = rdata.conversion.convert(parsed, default_encoding="utf-8")
    objects = content if is_workspace else {"": content}
    return {str(key): _of_r_object(each) for key, each in objects.items()}


def _of_r_object(value: Any) -> list[Record] | None:
    """Return the records of a data frame, a matrix, a vector, or a list of vectors."""
    if getattr(value, "ndim", 0) != 2:
        return records.of_collection(_plain(value))
    import pandas as pd

    frame = value.to_pandas() if hasattr(value, "to_pandas") else value
    if not isinstance(frame, pd.DataFrame):
        frame = pd.DataFrame(frame).rename(columns=lambda place: f"V{place + 1}")
    has_row_names = not all(str(each).isdecimal() for each in frame.index)
    return _of_frame(frame.reset_index(names="row name") if has_row_names else frame)


def _of_frame(frame: Any) -> list[Record]:
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return [dict(zip(frame.columns, map(_plain, row), strict=True)) for row in cells]


def _plain(value: Any) -> Any:
    """Return the value with lists in place of arrays and factors."""
    if hasattr(value, "isna") and getattr(value, "ndim", 0) == 1:
        return [None if absent else each for each, absent in zip(value, value.isna(), strict=True)]
    if isinstance(value, dict):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_plain, value))
    array = value.to_numpy() if hasattr(value, "dims") else value  # Its items have names.
    return array.tolist() if hasattr(array, "tolist") else array


@dataclass(frozen=True)
class _DataFileReader:
    program: str
    tables: Callable[[str, bytes, Choices], _Tables]

    def __call__(self, files: Sequence[File], choices: Choices) -> Corpus:
        books = choices.each(files, lambda name, data: self._book(name, data, choices))
        return layouts.of_rows(grids.chosen_sheets(books, choices), True, choices)

    def _book(self, name: str, data: bytes, choices: Choices) -> grids.Book:
        try:
            with warnings.catch_warnings(action="ignore"):
                tables = self.tables(name, data, choices)
            book = {key: records.rows(name, own) for key, own in tables.items() if own}
        except InputError:
            raise
        except Exception:  # These libraries have no error of their own for a damaged file.
            raise InputError(
                f"{name} is damaged, or is no {self.program} file that can be read here",
                Remedy("export its table as CSV"),
            ) from None
        if not book:
            raise InputError(
                f"{name} holds no table with rows, and no list of sequences",
                Remedy("export the data as CSV"),
            )
        return book


def _format(
    reader: _DataFileReader, noun: str, signatures: tuple[bytes, ...], *extensions: str
) -> Format:
    return Format(
        reader.program.lower(),
        noun,
        reader,
        lambda file: SIGNED if file.data.startswith(signatures) else 0,
        extensions,
        is_lenient=True,
        gap_marks=missing.in_table,
    )


STATA = _format(_DataFileReader("Stata", _stata), "a Stata table", (b"<stata_dta>",), ".dta")
R = _format(_DataFileReader("R", _r), "R data", _WORKSPACES, ".rdata", ".rda", ".rds")
PARQUET = _format(
    _DataFileReader("Parquet", _parquet), "a Parquet table", (b"PAR1\x15",), ".parquet"
)
