"""A survey judges what each column of a table could be for, on a sample of its rows."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from vlmcapp.readers import notation
from vlmcapp.readers.formats.table import contents, grouping, headings, moments, ordering, timed
from vlmcapp.readers.formats.table.frame import Table, place_of
from vlmcapp.readers.formats.table.rows import ListCell
from vlmcapp.readers.formats.table.shape import Column
from vlmcapp.readers.options import Options

_LONG_LIST = 50  # Rows. A shorter text can happen to have no word twice.


@dataclass(frozen=True)
class ColumnSurvey:
    """Each property lists columns by their places."""

    table: Table
    options: Options

    @cached_property
    def sample(self) -> list[list[str]]:
        return self.table.sample()

    def _where(self, test: Callable[[Column], bool]) -> list[int]:
        return [i for i, column in enumerate(self.sample) if any(column) and test(column)]

    def _with_heading(self, columns: list[int], *kinds: str) -> list[int]:
        return headings.among(self.table.names, columns, *kinds)

    @cached_property
    def dates(self) -> list[int]:
        return self._where(moments.holds_dates)

    @cached_property
    def measured_columns(self) -> set[int]:
        """Return the columns of times and the like, which are not taken for symbols."""
        return {*timed.time_columns(self.table, self.sample), *self.dates}

    @cached_property
    def orders(self) -> list[int]:
        return ordering.order_columns(self.table.names, self.sample)

    @cached_property
    def groups(self) -> list[int]:
        return grouping.group_columns(self.table.names, self.sample)

    @cached_property
    def texts(self) -> list[int]:
        return [i for i in self._where(contents.is_running_text) if i not in self.events]

    @cached_property
    def events(self) -> list[int]:
        """Return the columns with the activities of a log, which are one symbol each, however many
        words they have."""
        is_log = self.dates or self._with_heading(self.groups, *headings.GROUPS)
        named = self._with_heading(self._where(any), "event") if is_log else []
        return [i for i in named if contents.separator(self.sample[i]) not in (">", ",", ";")]

    @cached_property
    def labels(self) -> list[int]:
        unfit = {*self.measured_columns, *self.orders, *self.groups, *self.packed_columns}
        return [i for i in self._where(contents.are_labels) if i not in unfit]

    @cached_property
    def spelled_columns(self) -> list[int]:
        """Return the columns with the words of a list, with nothing between their letters."""
        sounds = self._where(lambda column: contents.are_spelled(column, 0.6))
        is_list = not self.groups or len(self.sample[0]) >= _LONG_LIST
        words = self._where(contents.are_spelled) if is_list else []
        return sorted(
            {*self._with_heading(sounds, "transcription"), *words} - self.measured_columns
        )

    @cached_property
    def listed_columns(self) -> list[int]:
        return self._where(lambda column: any(isinstance(cell, ListCell) for cell in column))

    @cached_property
    def packed_columns(self) -> list[int]:
        """Return the columns with a sequence in each cell."""
        if self.listed_columns:
            return self.listed_columns
        holding = self._where(lambda c: contents.holds_sequences(c) or notation.are_spells(c))
        if len(self.sample) == 1 and contents.are_spaced_phones(self.sample[0]):
            return [0]
        if self.dates and self._with_heading(self.groups, "case"):  # Its labels can be phrases.
            holding = [i for i in holding if len(set(self.sample[i])) > len(self.sample[i]) / 2]
        return [i for i in holding if i not in self.measured_columns and i not in self.events]

    @cached_property
    def singles(self) -> list[int]:
        """Return the columns that could have a symbol in each cell, with labels before numbers."""
        options = self.options
        given = (*(options.group or ()), options.sort_by, options.words)
        taken = [place_of(name, self.table.names) for name in given if name]
        unfit = {*self.groups, *self.orders, *self.measured_columns, *taken}
        rest = [i for i in self._where(any) if i not in unfit]
        return sorted(
            rest, key=lambda i: (i not in self.labels, contents.are_numbers(self.sample[i]))
        )

    @cached_property
    def likely_single(self) -> int | None:
        """Return the column of symbols, by its heading or, in speaker|words|act, by its place."""
        names = self.table.names
        if (named := headings.symbol_column(names, sorted(self.singles))) is not None:
            return named
        if self.texts and any(contents.are_labels(c) for c in self.sample[: self.texts[0]]):
            after = [i for i in self.labels if i > self.texts[0]]
            kinds = {i: len(set(self.sample[i])) for i in self.labels}
            if after and kinds[after[0]] <= 2 < max(kinds.values()):  # It may be the speaker.
                return None
            return after[0] if after and (len(after) == 1 or not self.table.has_header) else None
        return None

    @cached_property
    def word_list(self) -> list[int]:
        """Return a word list's transcriptions or, where only numbers stand beside them, its
        words."""
        if sounds := self._with_heading(self.spelled_columns, "transcription"):
            return sounds
        worded = self._where(lambda column: not contents.are_numbers(column))
        return self.spelled_columns if self.spelled_columns == worded else []
