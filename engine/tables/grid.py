"""Rows of text that know where they came from, whatever kind of file held them."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ..diagnostics import Place

SAVE_AS = "open it in Excel and save it as XLSX or CSV"


class Stored(str):
    """A number from a workbook, written with a decimal point whatever the sheet shows."""

    __slots__ = ()


class Suffixed(Stored):
    suffix: str  # what its format prints after it


class Unusable(str):
    """A cell of a workbook that holds neither text nor a number, such as `#DIV/0!`."""

    code: str
    problem: str
    hint: str


def unusable(text: str, code: str, problem: str, hint: str) -> Unusable:
    cell = Unusable(text)
    cell.code, cell.problem, cell.hint = code, problem, hint
    return cell


class Merge(NamedTuple):
    rows: range  # as the file numbers them
    columns: range


@dataclass(eq=False)
class Grid:
    """Cells are stripped of padding, and a row ends at its last cell that is not blank.
    Rows and columns count from 0. Rows that are not needed are left out."""

    place: Callable[[int, int], Place]
    rows: list[list[str]] = field(default_factory=list[list[str]])
    numbers: array[int] = field(default_factory=lambda: array("I"))  # of each row in the file
    separator: str | None = None  # None in a workbook, and in text of one column
    lengths: list[int] = field(default_factory=list[int])  # of text rows, blank ends included
    merges: list[Merge] = field(default_factory=list[Merge])
    encoding: str | None = None
    sheet: str | None = None
    sheets: dict[str, bool] = field(default_factory=dict[str, bool])  # whether each is visible
    pasted: bool = False
    sifted_by: Sequence[int] = ()  # the columns by which `where` has dropped rows already
    is_cropped: bool = False  # `range` has cut off columns
    above: list[list[str]] = field(default_factory=list[list[str]])  # a title that it has cut off
    is_sample: bool = False  # the first rows of a file that is too large

    def name(self, row: int, column: int) -> str:
        return f"{column_letters(column)}{self.numbers[row] + 1}"

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


@lru_cache(maxsize=1024)
def column_letters(column: int) -> str:
    letters = chr(ord("A") + column % 26)
    return column_letters(column // 26 - 1) + letters if column >= 26 else letters


@lru_cache(maxsize=1024)
def column_index(letters: str) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1
