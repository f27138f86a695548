"""From a grid to entries."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import product
from math import prod
from pathlib import Path

from ...units import ReadError
from .. import limits
from ..diagnostics import Diagnostic, Mark, Place, Report, SpecError, refusal
from ..model.cells import Entry, Key, cell_name
from ..model.schema.nodes import Scalar
from . import stated_units
from .capped_report import CappedReport, short
from .classes import ClassCells
from .figure_cells import FigureCells, Position, settle_decimal
from .formats.delimited import pasted_grid
from .formats.opening import open_grid
from .grid import Grid
from .labels import Label, Members, fold, is_gap, is_part_year, is_total, year_label
from .layout.columns import Column, find_table
from .layout.roles import Roles
from .layout.row_shapes import label_cells, refuse_long_rows, warn_of_short_rows
from .layout.value_columns import left_out
from .open_headings import with_headings_as_members
from .request import TableRequest
from .stated_units import Stated


def read_pasted(block: Scalar, request: TableRequest, report: Report) -> dict[Key, Entry]:
    return read_grid(lambda: pasted_grid(block), request, report)


def read_file(path: Path, request: TableRequest, report: Report) -> dict[Key, Entry]:
    return read_grid(lambda: open_grid(path, request.sheet, request.place), request, report)


def read_grid(grid: Callable[[], Grid], request: TableRequest, report: Report) -> dict[Key, Entry]:
    """Every problem goes into `report`, those of making the grid too."""
    capped = CappedReport(report)
    dimensions = [Members(dimension) for dimension in request.dimensions]
    headings = {fold(name) for name in (*request.where, *request.columns.values())}
    # The collector would spend half the time looking for cycles among entries that have none.
    collecting = gc.isenabled()
    gc.disable()
    try:
        cells = (
            ClassCells(request, capped).as_figures(grid(), dimensions)
            if request.member_of
            else grid()
        )
        if request.is_survey:
            request = with_headings_as_members(cells, request)
            dimensions = [Members(dimension) for dimension in request.dimensions]
        table = find_table(cells, request.place, dimensions, headings)
        if not refuse_long_rows(table, capped):
            return {}
        return _Reading(Roles(table, request, dimensions, capped)).entries()
    except SpecError as refused:
        report.add(*refused.diagnostics)
        return {}
    finally:
        capped.close()
        if collecting:
            gc.enable()


class _Reading:
    def __init__(self, roles: Roles) -> None:
        self.roles, self.table, self.grid = roles, roles.table, roles.table.grid
        self.request, self.report = roles.request, roles.report
        self.columns = [value.column for value in roles.values]
        self.unit_in_topic = cache(
            partial(stated_units.in_topic, units=roles.request.heading_units)
        )
        self.reported: set[tuple[object, str]] = set()

    def entries(self) -> dict[Key, Entry]:
        roles = self.roles
        warn_of_short_rows(self.table, roles.rows, self.columns, self.report)
        rows = list(self._labelled_rows())
        positions = [(row, column.index) for row, _ in rows for column in self.columns]
        decimal = self.request.decimal or settle_decimal(
            self.table, positions, roles.labels, self.report
        )
        figures = FigureCells(self.table, self.request, decimal, self.report)
        classes = self.request.member_of and ClassCells(self.request, self.report)
        starred = self._starred_rows()
        order = [[*roles.down, *roles.across].index(members) for members in roles.dimensions]
        heads = [[value.labels[members] for members in roles.across] for value in roles.values]
        entries: dict[Key, Entry] = {}
        given_at: dict[Key, Position] = {}
        starred_heads = any(label.provisional for head in heads for label in head)
        above: Stated | None = None
        for row, labels in rows:
            may_be_starred = starred_heads or row in starred or any(x.provisional for x in labels)
            own = self._row_unit(row, roles.unit_column) if roles.unit_column else None
            above = own or above
            named = self._row_statements(row) if roles.topics else []
            for value, head in zip(roles.values, heads, strict=True):
                at, found = (row, value.column.index), labels + head
                if classes:
                    entry = classes.read(self.grid, *at, [found[n] for n in order])
                else:
                    entry = figures.read(*at, named + value.statements, own)
                if above and not own and entry and entry.number and not entry.typed_unit:
                    self._doubt_blank_unit(row, above)
                if (
                    may_be_starred
                    and entry
                    and (row in starred or any(x.provisional for x in found))
                ):
                    entry = replace(entry, provisional=True)
                for key in product(*[found[n].members for n in order]):
                    if (first := given_at.setdefault(key, at)) != at:
                        self.report.add("duplicate-key", partial(self._twice, key, first, at))
                        break
                    if entry:
                        entries[key] = entry
        if not given_at and not self.report.has_errors:
            raise refusal("empty-table", "this table has no figures to read", self.table.place)
        return entries

    def _is_new(self, subject: object, text: str) -> bool:
        known = (subject, text) in self.reported
        self.reported.add((subject, text))
        return not known

    def _row_unit(self, row: int, column: Column) -> Stated | None:
        text = self.grid.cell(row, column.index)
        units = self.request.units  # here even a lone `K` is a unit
        stated = self.roles.unit_in(text) or stated_units.in_heading(text, units, alone=True)
        if not stated and self._is_new(column, text):
            try:
                units.parse(text)
            except ReadError as problem:
                self.report.unreadable(problem, self.grid.place(row, column.index))
        return stated

    def _doubt_blank_unit(self, row: int, above: Stated) -> None:
        """The blank may be the rest of a merged cell, or stand for the spec's unit."""
        column, wanted = self.roles.unit_column, self.request.unit
        if column is None or wanted is None or self.grid.cell(row, column.index):
            return
        if not stated_units.agrees(above, wanted) and self._is_new(above, ""):
            message = f"this row has no unit: it could be `{short(above.text)}`, or the spec's"
            place = self.grid.place(row, column.index)
            self.report.show(Diagnostic("unit-mismatch", message, place, "give each row a unit"))

    def _row_statements(self, row: int) -> list[tuple[Stated, Place]]:
        """A row that names its quantity may give the unit too: `Schepen (x 1 000)`."""
        found = [(self.unit_in_topic(self.grid.cell(row, c.index)), c) for c in self.roles.topics]
        return [(stated, self.grid.place(row, column.index)) for stated, column in found if stated]

    def _starred_rows(self) -> set[int]:
        """Rows whose year is provisional, where the year is no dimension."""
        roles = self.roles
        for level in (each.level for each in roles.conditions if not each.column):
            if all(column.headings[level].endswith("*") for column in self.columns):
                return set(roles.rows)
        starred: set[int] = set()
        for column in self.table.columns:
            if column not in (*roles.down.values(), *self.columns) and column.is_periods:
                cells = roles.cells.get(column) or label_cells(self.table, column, outer=False)
                starred.update(
                    r for r in roles.rows if cells[r][-1:] == "*" and year_label(cells[r])
                )
        return starred

    def _labelled_rows(self) -> Iterator[tuple[int, list[Label]]]:
        roles = self.roles
        down = [(members.find, roles.cells[column]) for members, column in roles.down.items()]
        spread = sum(prod(len(x.members) for x in value.labels.values()) for value in roles.values)
        room = min(len(roles.values) * len(roles.rows) + limits.TYPED_CELLS, limits.CELLS)
        for row in roles.rows:
            labels = [label for find, cells in down if (label := find(cells[row]))]
            if len(labels) < len(down):
                self._stray(row)
                continue
            room -= spread * prod([len(label.members) for label in labels])
            if room < 0:
                message = "this table fills too many cells"
                raise refusal("limit", message, self.grid.place(row, self.table.bands.first))
            yield row, labels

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
            if totals or (part and any(map(members.find, cells[members].values()))):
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
        return Diagnostic(problem.code, problem.message, place, hint)

    def _twice(self, key: Key, first: Position, again: Position) -> Diagnostic:
        at = dict(zip((members.name for members in self.roles.dimensions), key, strict=True))
        marks = Mark(self.grid.place(*first), "first"), Mark(self.grid.place(*again), "again")
        message = f"`{cell_name(self.request.names[0], at)}` is given twice"
        hint = self._how_to_part((first[0], again[0]))
        return Diagnostic("duplicate-key", message, marks[1].place, hint, marks)

    def _how_to_part(self, rows: Sequence[int]) -> str:
        if rows[0] == rows[1]:
            if self.grid.pasted:
                return "remove one of the columns, or add a dimension to `over`"
            return "choose the columns with `value` under `file`, or add a dimension to `over`"
        for column in self.roles.spare:
            one, other = (self.grid.cell(row, column.index) for row in rows)
            if (
                one != other
                and column not in self.columns
                and (column.is_text or column.is_periods)
            ):
                differ = f"the rows differ in `{short(column.name)}`: add a dimension to `over`"
                choice = f'`where: {{"{column.name}": "{one}"}}`'
                return differ if self.grid.pasted else f"{differ}, or choose under `file`: {choice}"
        return "remove one of the rows; figures are never added up in silence"
