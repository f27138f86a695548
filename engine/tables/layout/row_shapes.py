"""The shape of a table's rows: too long, too short, or with a label left blank."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ...diagnostics import Diagnostic
from ..capped_report import CappedReport
from ..labels import ASIDE_WORDS, is_figure
from .columns import Column, Table
from .stacked import range_hint


def refuse_long_rows(table: Table, report: CappedReport) -> bool:
    """In text, a cell too many shifts the others. Says whether all is well."""
    grid, bands = table.grid, table.bands
    if not grid.lengths:
        return True
    commas = grid.separator == ","
    model = bands.header or [min(bands.body, key=lambda row: grid.lengths[row])]
    width = max(grid.lengths[row] for row in model) + bands.shift
    headed = max(len(grid.rows[row]) for row in model) + bands.shift
    even = len({grid.lengths[row] for row in bands.body}) == 1
    # A comma after every row is harmless, unless figures then land among the notes.
    even = even and not table.columns[-1].is_called(ASIDE_WORDS)
    if not bands.header and not commas:
        return True

    def is_long(row: int) -> bool:
        cells = grid.rows[row]
        if grid.is_cropped and commas:  # what spills over has been cut off
            return grid.lengths[row] > width
        if len(cells) > width or not commas:
            return len(cells) > width
        spills = bool(bands.header) and len(cells) > headed and is_figure(cells[headed])
        return spills or (grid.lengths[row] > width and not even and _splits_a_number(cells))

    def describe(row: int) -> Diagnostic:
        cells = grid.rows[row]
        against = "the header" if bands.header else "another row"
        message = (
            f"this row has {max(len(cells), grid.lengths[row])} cells, and {against} has {headed}"
        )
        hint = "give every column a heading, and put text that holds the separator between quotes"
        if commas and _splits_a_number(cells):
            hint = (
                "a decimal comma or a thousands comma splits a number in two here; put such "
                "numbers between quotes, or save the file with semicolons"
            )
        place = grid.place(row, min(headed, len(cells) - 1))
        return Diagnostic("ragged-row", message, place, range_hint(table) or hint)

    long = [row for row in bands.body if is_long(row)]
    for row in long:
        report.add("ragged-row", lambda row=row: describe(row))
    return not long


def _splits_a_number(cells: list[str]) -> bool:
    return any(a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(cells))


def warn_of_short_rows(
    table: Table, rows: Sequence[int], values: Sequence[Column], report: CappedReport
) -> None:
    """A row that stops early may have lost any of its cells, not just the last."""
    grid = table.grid
    if not grid.lengths or not values:
        return
    needed = values[-1].index + 1
    first = next((c.index for c in table.columns[1:] if c.has_figures), values[0].index)
    for row in rows:
        if min(first, values[0].index) < grid.lengths[row] < needed:
            message = "this row stops early, so its last figures count as missing"
            hint = "check that no cell was skipped, and write `.` for each missing figure"
            place = grid.place(row, needed)
            report.show(Diagnostic("short-row", message, place, hint, severity="warning"))


def label_cells(table: Table, column: Column, *, outer: bool) -> list[str]:
    """For each row of the grid. An outer label that is written once holds for the rows below it,
    which is how a merged cell is saved."""
    cells, above = list(map(column.cell, range(len(table.grid.rows)))), ""
    if outer and is_written_once(cells, table.bands.body):
        for row in table.bands.body:
            cells[row] = above = cells[row] or above
    return cells


def is_written_once(cells: Sequence[str], rows: Sequence[int]) -> bool:
    """In a column that repeats its labels, a blank is an omission."""
    texts = [cells[row] for row in rows]
    return "" in texts and not any(a and a == b for a, b in pairwise(texts))
