"""From a grid to entries."""

from __future__ import annotations

import gc
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from math import prod
from pathlib import Path

from .. import limits
from ..diagnostics import Diagnostic, Mark, Place, Report, SpecError, refusal
from ..model.cells import Entry, Key, cell_name
from ..model.schema.nodes import Scalar
from .capped_report import CappedReport, short
from .classes import ClassCells
from .figure_cells import FigureCells, Position, settle_decimal
from .formats.delimited import pasted_grid
from .formats.gathering import Sieve, Wanted, Window, read_range
from .formats.opening import open_grid
from .grid import Grid
from .labels import Label, Members, fold, is_gap, is_part_year, is_total, year_label
from .layout.columns import Table, find_table
from .layout.roles import Roles, SiftedWronglyError
from .layout.row_shapes import label_cells, refuse_long_rows, warn_of_short_rows
from .layout.stacked import range_hint
from .layout.value_columns import left_out
from .layout.where import sieve
from .request import TableRequest
from .stated_units.scaling import given_unit

MOST_FIGURES = 500_000  # cells that are read from one table


def read_pasted(block: Scalar, request: TableRequest, report: Report) -> dict[Key, Entry]:
    return read_grid(lambda _: pasted_grid(block), request, report)


def read_file(path: Path, request: TableRequest, report: Report) -> dict[Key, Entry]:
    return read_grid(partial(open_file, path, request), request, report)


def open_file(path: Path, request: TableRequest, sift: bool) -> Grid:
    """With `sift`, without most rows that `where` drops. Raises SpecError."""

    def sieve_for(head: Grid) -> Sieve | None:
        dimensions = [Members(dimension) for dimension in request.dimensions]
        try:
            return sieve(_table(head, request, dimensions), request, dimensions)
        except SpecError:
            return None

    window = Window() if request.range is None else read_range(request.range)
    sifts = sift and request.where and not request.member_of
    return open_grid(
        path, request.sheet, request.place, Wanted(window, sieve_for if sifts else None)
    )


def read_grid(
    grid: Callable[[bool], Grid], request: TableRequest, report: Report
) -> dict[Key, Entry]:
    """`grid` is told whether it may sift. Every problem goes into `report`, its own too."""
    capped = CappedReport(report)
    # The collector would spend half the time looking for cycles among entries that have none.
    collecting = gc.isenabled()
    gc.disable()
    try:
        if request.file_unit is not None:
            given_unit(request.file_unit, request)
        with suppress(SiftedWronglyError):
            return _read(grid(True), request, capped)
        gc.collect()
        return _read(grid(False), request, capped)
    except SpecError as refused:
        report.add(*refused.diagnostics)
        return {}
    finally:
        capped.close()
        if collecting:
            gc.enable()


def _read(grid: Grid, request: TableRequest, report: CappedReport) -> dict[Key, Entry]:
    dimensions = [Members(dimension) for dimension in request.dimensions]
    if request.member_of:
        grid = ClassCells(request, report).as_figures(grid, dimensions)
    table = _table(grid, request, dimensions)
    if not refuse_long_rows(table, report):
        return {}
    return _Reading(Roles(table, request, dimensions, report)).entries()


def _table(grid: Grid, request: TableRequest, dimensions: Sequence[Members]) -> Table:
    headings = {fold(name) for name in (*request.where, *request.columns.values())}
    return find_table(grid, request.place, dimensions, headings)


class _Reading:
    def __init__(self, roles: Roles) -> None:
        self.roles, self.table, self.grid = roles, roles.table, roles.table.grid
        self.request, self.report = roles.request, roles.report
        self.columns = roles.value_columns
        self.reported: set[tuple[object, str]] = set()
        self.down = [(members.find, roles.cells[column]) for members, column in roles.down.items()]

    def entries(self) -> dict[Key, Entry]:
        roles = self.roles
        warn_of_short_rows(self.table, roles.rows, self.columns, self.report)
        rows = list(self._labelled_rows())
        decimal = self.request.decimal or settle_decimal(
            self.table,
            lambda: ((row, column.index) for row in rows for column in self.columns),
            roles.labels,
            self.report,
        )
        figures = FigureCells(roles, decimal)
        classes = self.request.member_of and ClassCells(self.request, self.report)
        starred = self._starred_rows()
        order = [[*roles.down, *roles.across].index(members) for members in roles.dimensions]
        heads = [[value.labels[members] for members in roles.across] for value in roles.values]
        entries: dict[Key, Entry] = {}
        refused: dict[Key, Place] = {}
        for row in rows:
            labels = self._labels(row)
            is_starred = row in starred or any(label.provisional for label in labels)
            for column, head in zip(self.columns, heads, strict=True):
                found = labels + head
                if classes:
                    entry = classes.read(self.grid, row, column.index, [found[n] for n in order])
                else:
                    entry = figures.read(row, column)
                if entry and (is_starred or any(label.provisional for label in head)):
                    entry.provisional = True
                for key in product(*[found[n].members for n in order]):
                    if first := entries[key].place if key in entries else refused.get(key):
                        twice = partial(self._twice, key, first, (row, column.index))
                        self.report.add("duplicate-key", twice)
                        break
                    if entry:
                        entries[key] = entry
                    else:
                        refused[key] = self.grid.place(row, column.index)
        if not entries and not self.report.has_errors:
            raise refusal("empty-table", "this table has no figures to read", self.table.place)
        return entries

    def _labels(self, row: int) -> list[Label]:
        return [label for find, cells in self.down if (label := find(cells[row]))]

    def _is_new(self, subject: object, text: str) -> bool:
        known = (subject, text) in self.reported
        self.reported.add((subject, text))
        return not known

    def _starred_rows(self) -> set[int]:
        """Rows whose year is provisional, where the year is no dimension."""
        roles = self.roles
        for level in (each.level for each in roles.conditions if not each.column):
            if all(_is_provisional(column.headings[level]) for column in self.columns):
                return set(roles.rows)
        starred: set[int] = set()
        for column in self.table.columns:
            if column not in (*roles.down.values(), *self.columns) and column.is_periods:
                cells = roles.cells.get(column) or label_cells(self.table, column, outer=False)
                starred.update(
                    r for r in roles.rows if year_label(cells[r]) and _is_provisional(cells[r])
                )
        return starred

    def _labelled_rows(self) -> Iterator[int]:
        roles = self.roles
        spread = sum(prod(len(x.members) for x in value.labels.values()) for value in roles.values)
        given = len(roles.values) * len(roles.rows)
        if given > MOST_FIGURES:
            message = f"this table has more than {MOST_FIGURES} figures to read"
            raise refusal("limit", message, self.table.place, "narrow it with `where` or `range`")
        room = min(given + limits.TYPED_CELLS, MOST_FIGURES)
        for row in roles.rows:
            if len(labels := self._labels(row)) < len(self.down):
                self._stray(row)
                continue
            room -= spread * prod([len(label.members) for label in labels])
            if room < 0:
                message = "this table fills too many cells"
                raise refusal("limit", message, self.grid.place(row, self.table.bands.first))
            yield row

    def _stray(self, row: int) -> None:
        """Reports a row with a label that is no member."""
        cells = {members: self.roles.cells[column] for members, column in self.roles.down.items()}
        lacking = [members for members in cells if not members.find(cells[members][row])]
        totals = [members for members in lacking if is_total(cells[members][row])]
        for members in totals[:1] or lacking:
            text = cells[members][row]
            part = members.is_year and is_part_year(text)
            if text and not self._is_new(members, "" if part else text):
                continue
            place = self.grid.place(row, self.roles.down[members].index)
            if totals or (
                part and any(members.find(cells[members][n]) for n in self.table.bands.body)
            ):
                self.report.show(left_out(text, members, "row", place))
            elif text:
                code = "bad-year" if members.is_year else "unknown-member"
                self.report.add(code, partial(self._unknown, members, text, place))
            elif not all(is_gap(self.grid.cell(row, column.index)) for column in self.columns):
                message = f"this row has a figure, but no `{members.name}`"
                hint = "fill it in, or remove the row"
                self.report.show(Diagnostic("bad-table", message, place, hint))

    def _unknown(self, members: Members, text: str, place: Place) -> Diagnostic:
        problem = members.refusal(text)
        hint = problem.hint
        if problem.code == "unknown-member" and not self.grid.pasted:
            column = self.roles.down[members].name
            hint = f'{hint}. To take only some rows, add `where: {{"{column}": [one, another]}}`'
        return Diagnostic(problem.code, problem.message, place, range_hint(self.table) or hint)

    def _twice(self, key: Key, first: Place, again: Position) -> Diagnostic:
        at = dict(zip((members.name for members in self.roles.dimensions), key, strict=True))
        marks = Mark(first, "first"), Mark(self.grid.place(*again), "again")
        message = f"`{cell_name(self.request.names[0], at)}` is given twice"
        row = self.roles.rows[bisect_right(self.roles.rows, first.line, key=self._line) - 1]
        hint = range_hint(self.table) or self._how_to_part((row, again[0]))
        return Diagnostic("duplicate-key", message, marks[1].place, hint, marks)

    def _line(self, row: int) -> int:
        return self.grid.place(row, 0).line

    def _how_to_part(self, rows: Sequence[int]) -> str:
        if rows[0] == rows[1]:
            if self.grid.pasted:
                return "remove one of the columns, or add a dimension to `over`"
            return "choose the columns with `value` under `file`, or add a dimension to `over`"
        for column in self.roles.spare:
            one, other = map(column.cell, rows)
            if (
                one != other
                and column not in self.columns
                and (column.is_text or column.is_periods)
            ):
                differ = f"the rows differ in `{short(column.name)}`: add a dimension to `over`"
                choice = f'`where: {{"{column.name}": "{one}"}}`'
                return differ if self.grid.pasted else f"{differ}, or choose under `file`: {choice}"
        return "remove one of the rows; figures are never added up in silence"


def _is_provisional(heading: str) -> bool:
    return label.provisional if (label := year_label(heading)) else heading.endswith("*")
