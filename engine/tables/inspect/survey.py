"""How a data file is read, when no spec says what to look for."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ....units import unit_system
from ...diagnostics import Place, Source, SpecError
from ...model.schema.nodes import Scalar
from ..capped_report import short
from ..figure_cells import MARK_NAMES, figure_positions, proven_marks
from ..formats.delimited import SEPARATORS
from ..formats.gathering import Wanted
from ..formats.opening import open_grids
from ..grid import Grid, column_letters
from ..labels import is_figure, is_gap, is_part_year, year_label
from ..layout.columns import Column, Table, find_table
from ..stated_units.belonging import Statements
from .choices import holds_years


@dataclass(frozen=True, slots=True)
class Survey:
    table: Table
    statements: Statements
    facts: list[tuple[str, str]]
    columns: list[tuple[str, str, str]]  # letter, heading, and what it holds


def survey(path: Path, sheet: str | None = None) -> Survey:
    """Raises SpecError."""
    place = Place(Source.of(path))
    named = Scalar.alone(sheet, "--sheet") if sheet else None
    table = _fullest(open_grids(path, named, place, Wanted(sample=True)), place)
    statements = Statements(table, unit_system().for_headings(None))
    columns = [
        (column_letters(c.index), c.name if any(c.headings) else "", _content(c, statements))
        for c in table.columns
    ]
    return Survey(table, statements, _facts(table), columns)


def _fullest(grids: Iterable[Grid], place: Place) -> Table:
    """The table with the most figures: a front sheet has a few, among its words."""
    best: tuple[int, Table | SpecError] | None = None
    for grid in grids:
        try:
            table = find_table(grid, place)
        except SpecError as refused:
            best = best or (-1, refused)
            continue
        columns = [c for c in table.columns if not (c.is_text or c.is_code or holds_years(c))]
        count = sum(is_figure(c.cell(row)) for c in columns for row in table.bands.body)
        if best is None or count > best[0]:
            best = count, table
    assert best is not None
    if isinstance(best[1], SpecError):
        raise best[1]
    return best[1]


def _facts(table: Table) -> list[tuple[str, str]]:
    grid, bands = table.grid, table.bands
    if grid.sheet is None:
        separator = SEPARATORS.get(grid.separator or "", grid.separator or "none: one column")
        facts = [("encoding", grid.encoding or ""), ("separator", separator)]
    else:
        others = [
            n + " (hidden)" * (not shown) for n, shown in grid.sheets.items() if n != grid.sheet
        ]
        facts = [("sheet", grid.sheet), ("other sheets", ", ".join(others) or "none")]
    return [
        *facts,
        ("decimal mark", _decimal_mark(table)),
        ("title", _skipped(table, bands.titles)),
        ("header", _rows(grid, bands.header)),
        ("figures", _rows(grid, bands.body) + " and more, not looked at" * grid.is_sample),
        ("footer", _skipped(table, bands.footer)),
    ]


def _decimal_mark(table: Table) -> str:
    grid = table.grid
    proofs = proven_marks(grid, figure_positions(table))
    shown = [
        f"{MARK_NAMES[mark]}, as in {grid.cell(*at)} (cell {grid.place(*at).cell})"
        for mark, at in proofs.items()
    ]
    if shown:
        return "; but also ".join(shown)
    texts = (grid.cell(*at) for at in figure_positions(table))
    marked = [t for t in texts if type(t) is str and is_figure(t) and ("." in t or "," in t)]
    if not marked:
        return "not needed"
    if grid.separator == "," and not any("," in text for text in marked):
        return "point, as commas split the cells"
    return f"unknown: {marked[0]} can be read in two ways"


def _rows(grid: Grid, rows: list[int]) -> str:
    rows = [grid.numbers[row] for row in rows[:1] + rows[1:][-1:]]
    if len(rows) < 2:
        return f"row {rows[0] + 1}" if rows else "none"
    return f"rows {rows[0] + 1} to {rows[-1] + 1}"


def _skipped(table: Table, rows: list[int]) -> str:
    if not rows:
        return "none"
    text = " ".join(filter(None, table.grid.rows[rows[0]]))
    return f"{_rows(table.grid, rows)}, skipped: {text[:60]}{'…' * (len(text) > 60)}"


def _content(column: Column, statements: Statements) -> str:
    cells = list(map(column.cell, column.table.bands.body))
    distinct = list(dict.fromkeys(filter(None, cells)))
    if not distinct:
        return "nothing"
    if holds_years(column):
        return _years(distinct)
    if column.is_text or column.holds_flags or column.is_code:
        kind = "flags" if column.holds_flags else "text" if column.is_text else "codes"
        some = ", ".join(short(text, 30) for text in distinct[:3]) + ", …" * (len(distinct) > 3)
        return f"{kind}, {len(distinct)} different: {some}"
    figures, gaps = sum(map(is_figure, cells)), sum(map(is_gap, cells))
    stated = (said.stated for said in statements.of_column(column))
    unit = next((f" in {each.spelling}" for each in stated if each.spelling and each.standing), "")
    counts = ((gaps, "without a figure"), (len(cells) - figures - gaps, "with text"))
    return f"figures{unit}" + "".join(f", {count} {what}" for count, what in counts if count > 0)


def _years(texts: list[str]) -> str:
    labels = [label for label in map(year_label, texts) if label]
    years = sorted({int(year) for label in labels for year in label.members})
    parts = [f"years {years[0]} to {years[-1]}"] if len(years) > 1 else [f"year {y}" for y in years]
    if starred := sum(label.provisional for label in labels):
        parts.append(f"{starred} provisional")
    if any(map(is_part_year, texts)):
        parts.append("parts of years")
    return ", ".join(parts) or "periods"
