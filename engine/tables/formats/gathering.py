"""Rows on their way from a file into a grid. Only those that are needed take up memory."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from ...diagnostics import refusal
from ...model.schema.nodes import Scalar
from ..grid import Grid, column_index, trimmed
from ..labels import is_figure

MOST_CELLS = 3_000_000  # that are kept; a row counts for two more
HEAD_ROWS = 2000  # all kept, to show the layout
_TEXTS_TO_SUGGEST = 1000
_GAPS_TO_WATCH = 200
_ROWS_AFTER_A_GAP = 12
_TITLE_ROWS = 4  # above a range

_RANGE = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,7})(:(?:([A-Z]{1,3})([1-9][0-9]{0,7})?)?)?")


class Window(NamedTuple):
    rows: range = range(sys.maxsize)
    columns: range = range(sys.maxsize)


def read_range(typed: Scalar) -> Window:
    """Raises SpecError."""
    if match := _RANGE.fullmatch(re.sub(r"[$\s]", "", typed).upper()):
        left, top, colon, right, bottom = match.groups()
        right, bottom = (right, bottom) if colon else (left, top)
        rows = range(int(top) - 1, int(bottom or sys.maxsize))
        columns = range(column_index(left), column_index(right) + 1 if right else sys.maxsize)
        if rows and columns:
            return Window(rows, columns)
    hint = 'write `A10:D20`, from top left to bottom right; `"A13:"` runs to the end'
    raise refusal("bad-value", f"`{typed}` is not a range of cells", typed.place, hint)


class Sieve:
    """Tells the rows that `where` will drop. The first row with each text is spared, so that
    messages can say what a column holds."""

    def __init__(self, tests: Mapping[int, Callable[[str], bool]]) -> None:
        self.columns = sorted(tests)
        self._tests = [(tests[column], set[str]()) for column in self.columns]

    def drops(self, texts: Iterable[str]) -> bool:
        """`texts` are a row's cells in `columns`."""
        fails = new = False
        for text, (test, seen) in zip(texts, self._tests, strict=True):
            passes = test(text)
            fails |= not passes
            if text not in seen and (passes or len(seen) < _TEXTS_TO_SUGGEST):
                seen.add(text)
                new = True
        return fails and not new


class Wanted(NamedTuple):
    """Which part of a file."""

    window: Window = Window()
    sieve_for: Callable[[Grid], Sieve | None] | None = None  # given the first rows
    sample: bool = False  # of a file that is too large, the first rows will do


class TooLargeError(ValueError):
    """More cells are needed than can be kept."""


class Gatherer:
    def __init__(self, grid: Grid, wanted: Wanted) -> None:
        self.grid, self.wanted = grid, wanted
        self.size = 0
        self._sieve: Sieve | None = None
        self._last = -1  # the last filled row that came by
        self._gaps = self._spared = 0
        self._texts: dict[str, str] = {}

    @property
    def sieve(self) -> Sieve | None:
        """None just below an empty row, where another table may begin."""
        return None if self._spared else self._sieve

    def passed_over(self, number: int) -> None:
        """The sieve has dropped the rows up to this one."""
        assert self._sieve
        self._last, self.grid.sifted_by = number, self._sieve.columns

    def sift(self, number: int, cells: list[str]) -> None:
        """A row of one or two cells may be a note about the table."""
        if (sieve := self.sieve) and number == self._last + 1 and len(cells) - cells.count("") > 2:
            texts = [cells[column] if column < len(cells) else "" for column in sieve.columns]
            if sieve.drops(texts):
                self.passed_over(number)
                return
        self.add(number, cells)

    def add(self, number: int, cells: list[str]) -> bool:
        """Whether the row is kept, as this very list. Raises TooLargeError."""
        grid, (rows, columns) = self.grid, self.wanted.window
        length = len(cells)
        if rows.start - _TITLE_ROWS <= number < rows.start:
            # A title often starts further left than its table.
            title = list(filter(None, cells[columns.start : columns.stop]))
            if title := title or list(filter(None, cells[: columns.start])):
                grid.above = [] if any(map(is_figure, title)) else [*grid.above, title]
        if columns.start or length > columns.stop:
            grid.is_cropped = True
            del cells[columns.stop :]
            cells[: columns.start] = [""] * min(columns.start, length)
        if number not in rows or grid.is_sample or not trimmed(cells):
            return False
        self.size += len(cells) + 2
        if self.size > MOST_CELLS:
            if not self.wanted.sample:
                raise TooLargeError
            grid.is_sample = True
            return False
        self._spared = max(0, self._spared - 1)
        if grid.rows and number > self._last + 1:  # one empty row stands for any number
            self._keep(number - 1, [], 0)
            self._gaps += 1
            self._spared = _ROWS_AFTER_A_GAP * (self._gaps < _GAPS_TO_WATCH)
        self._last = number
        self._keep(number, cells, length)
        if len(grid.rows) >= HEAD_ROWS:
            self._economise(cells)
        return True

    def _keep(self, number: int, cells: list[str], length: int) -> None:
        self.grid.rows.append(cells)
        self.grid.numbers.append(number)
        if self.grid.sheet is None:
            self.grid.lengths.append(length)

    def _economise(self, cells: list[str]) -> None:
        texts = self._texts
        if not texts:
            texts[""] = ""
            self._sieve = self.wanted.sieve_for(self.grid) if self.wanted.sieve_for else None
        if self.grid.sheet is None:  # labels recur, and need to be kept only once
            known = texts.setdefault if len(texts) < 100_000 else texts.get
            cells[:] = map(known, cells, cells)
