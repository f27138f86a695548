"""Merged cells, which a workbook saves in their first cell only."""

from __future__ import annotations

from bisect import bisect_left

from ..grid import Grid
from ..labels import is_figure, is_period


def spread_merges(grid: Grid, start: int) -> None:
    """Every cell of a merged label shows its text. A merged figure counts once, and so does a
    line of text that runs under the table."""
    width = max(map(len, grid.rows)) if grid.merges else 0
    for rows, columns in grid.merges:
        top, stop = (bisect_left(grid.numbers, number) for number in (rows.start, rows.stop))
        if not start <= top < len(grid.rows) or grid.numbers[top] != rows.start:
            continue
        rows = range(top, stop)
        text = grid.cell(rows.start, columns.start)
        is_line = rows.start > start and sum(map(bool, grid.rows[rows.start])) == 1
        is_amount = is_figure(text) and not is_period(text)
        if not text or is_amount or (is_line and len(columns) > 1):
            continue
        end = min(columns.stop, width)
        for cells in filter(None, grid.rows[rows.start : rows.stop]):
            cells.extend([""] * (end - len(cells)))
            cells[columns.start : end] = [text] * (end - columns.start)
