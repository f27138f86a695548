"""How a data file is read, when no spec says what to look for."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ....units import UnitSystem, unit_system
from ...diagnostics import Place, Source
from ...model.schema.nodes import Scalar
from .. import stated_units
from ..capped_report import short
from ..figure_cells import MARK_NAMES, figure_positions, proven_marks
from ..formats.delimited import SEPARATORS
from ..formats.opening import open_grid
from ..grid import column_letters
from ..labels import YEAR_WORDS, is_figure, is_gap, is_part_year, is_period, year_label
from ..layout.columns import Column, Table, find_table
from ..layout.row_shapes import label_cells


@dataclass(frozen=True, slots=True)
class Survey:
    table: Table
    facts: list[tuple[str, str]]
    columns: list[tuple[str, str, str]]  # letter, heading, and what it holds


def survey(path: Path, sheet: str | None = None) -> Survey:
    """Raises SpecError."""
    place = Place(Source.of(path))
    grid = open_grid(path, Scalar.alone(sheet, "--sheet") if sheet else None, place, first=True)
    table = find_table(grid, place)
    units = unit_system().for_headings(None)
    columns = [
        (column_letters(c.index), c.name if any(c.headings) else "", _content(c, units))
        for c in table.columns
    ]
    return Survey(table, _facts(table), columns)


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
        ("header", _rows(bands.header)),
        ("figures", _rows(bands.body)),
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


def _rows(rows: list[int]) -> str:
    if len(rows) < 2:
        return f"row {rows[0] + 1}" if rows else "none"
    return f"rows {rows[0] + 1} to {rows[-1] + 1}"


def _skipped(table: Table, rows: list[int]) -> str:
    if not rows:
        return "none"
    text = " ".join(filter(None, table.grid.rows[rows[0]]))
    return f"{_rows(rows)}, skipped: {text[:60]}{'…' * (len(text) > 60)}"


def holds_years(column: Column) -> bool:
    """Figures may look like years too, but then they do not stand first or under `Jaar`."""
    early = column is not column.table.columns[-1] and not any(map(year_label, column.headings))
    early = early and all(map(is_period, column.texts))
    return column.is_periods and (early or column.is_called(YEAR_WORDS))


def _content(column: Column, units: UnitSystem) -> str:
    cells = list(label_cells(column.table, column, outer=False).values())
    distinct = list(dict.fromkeys(filter(None, cells)))
    if not distinct:
        return "nothing"
    if holds_years(column):
        return _years(distinct)
    if column.is_text:
        some = ", ".join(short(text, 30) for text in distinct[:3]) + ", …" * (len(distinct) > 3)
        return f"text, {len(distinct)} different: {some}"
    figures, gaps = sum(map(is_figure, cells)), sum(map(is_gap, cells))
    stated = (stated_units.in_heading(h, units, alone=n > 0) for n, h in enumerate(column.headings))
    unit = next((f" in {each.spelling}" for each in stated if each and each.spelling), "")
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
