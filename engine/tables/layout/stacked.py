"""Several tables below one another, of which only the first has its header read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...diagnostics import refusal
from ..labels import YEAR_WORDS, fold, is_figure, is_gap, is_period, is_unit
from .columns import Column, Table


def is_alone(cells: list[str]) -> bool:
    return len(cells) - cells.count("") == 1


def refuse_other_headers(table: Table, rows: Sequence[int], values: Sequence[Column]) -> None:
    """Figures are never read under the header of a table above their own. Raises SpecError."""
    for row in _headers(table):
        differs = any(fold(c.cell(row)) not in map(fold, c.headings) for c in values if c.cell(row))
        if differs and rows and rows[-1] > row:
            place = table.grid.place(row, values[0].index)
            message = "another table begins here, with other headings"
            raise refusal("bad-table", message, place, range_hint(table))


def range_hint(table: Table) -> str | None:
    """If there seems to be a second table."""
    grid, bands = table.grid, table.bands
    tops = [grid.rows[row] for row in bands.header]
    repeats = (n for n in range(bands.body[0], bands.body[-1]) if grid.rows[n] in tops)
    if (second := min(next(repeats, 0), next(_headers(table), 0), key=lambda n: n or 1e9)) == 0:
        return None
    if grid.pasted:
        return "give each table a variable of its own"
    above = [row for row in bands.body if row < second and not is_alone(grid.rows[row])]
    start = grid.name([*bands.titles, *bands.header][0], bands.first)
    end = grid.name((above or bands.body)[-1], table.columns[-1].index)
    return f"pick one table under `file`, such as the first: `range: {start}:{end}`"


def _headers(table: Table) -> Iterator[int]:
    """Rows of the body that hold words or years where the others hold figures."""
    rows, corner = table.grid.rows, table.columns[0]
    if not table.levels:
        return
    figures = [column for column in table.columns[1:] if column.has_figures]
    dated = any(is_period(heading) for column in figures for heading in column.headings)
    has_units = any(is_unit(heading) for column in figures for heading in column.headings[1:])
    corners = {*corner.headings, *YEAR_WORDS}
    for row in table.bands.body[1:]:
        same_corner = corner.cell(row) in corners
        is_apart = not rows[row - 1] or (
            len(rows[row - 1]) < len(rows[row]) and is_alone(rows[row - 1])
        )
        if not (same_corner or is_apart) or is_period(corner.cell(row)):
            continue
        texts = [text for column in figures if (text := column.cell(row))]
        is_repeated = bool(corner.cell(row)) and corner.cell(row) in corner.headings
        may_head = is_apart or is_repeated or (has_units and all(map(is_unit, texts)))
        if dated and texts and (len(set(texts)) > 1 or is_repeated) and all(map(is_period, texts)):
            years = [int(text[:4]) for text in texts if text[:4].isdigit()]
            if years in (sorted(years), sorted(years, reverse=True)):
                yield row
        elif may_head and len(texts) + same_corner > 1 and not any(map(_is_amount, texts)):
            yield row


def _is_amount(text: str) -> bool:
    return is_figure(text) or is_gap(text)
