"""From a grid to entries."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import product
from math import prod

from ...units import ReadError
from .. import limits
from ..diagnostics import Diagnostic, Mark, Place, refusal
from ..model.cells import Entry, Key, cell_name
from . import stated_units
from .columns import Column, Table
from .figure_cells import FigureCells, Position, settle_decimal
from .grid import Grid
from .labels import Label, Members, fold, is_gap, is_part_year, is_total, year_label
from .layout import find_layout
from .plan import Plan
from .problems import Problems, short
from .request import TableRequest
from .rows import label_cells, refuse_long_rows, warn_of_short_rows
from .stated_units import Stated
from .value_columns import left_out


def read_grid(grid: Grid, request: TableRequest, problems: Problems) -> dict[Key, Entry]:
    """Raises SpecError where it cannot go on."""
    dimensions = [Members(dimension) for dimension in request.dimensions]
    headings = {fold(name) for name in (*request.where, *request.columns.values())}
    table = Table(grid, find_layout(grid, dimensions, headings)) if any(grid.rows) else None
    if table is None or not table.layout.body:
        raise refusal("empty-table", "this table has no rows with figures", request.place)
    if not refuse_long_rows(table, problems):
        return {}
    return _Reading(Plan(table, request, dimensions, problems)).entries()


class _Reading:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.table, self.grid = plan, plan.table, plan.table.grid
        self.request, self.problems = plan.request, plan.problems
        self.columns = [value.column for value in plan.values]
        self.unit_in_topic = cache(partial(stated_units.in_topic, units=plan.request.units))
        self.reported: set[tuple[object, str]] = set()

    def entries(self) -> dict[Key, Entry]:
        plan = self.plan
        warn_of_short_rows(self.table, plan.rows, self.columns, self.problems)
        rows = list(self._labelled_rows())
        positions = [(row, column.index) for row, _ in rows for column in self.columns]
        decimal = self.request.decimal or settle_decimal(
            self.table, positions, plan.labels, self.problems
        )
        figures = FigureCells(self.table, self.request, decimal, self.problems)
        starred = self._starred_rows()
        order = [[*plan.down, *plan.across].index(members) for members in plan.dimensions]
        heads = [[value.labels[members] for members in plan.across] for value in plan.values]
        entries: dict[Key, Entry] = {}
        given_at: dict[Key, Position] = {}
        starred_heads = any(label.provisional for head in heads for label in head)
        above: Stated | None = None
        for row, labels in rows:
            may_be_starred = starred_heads or row in starred or any(x.provisional for x in labels)
            own = self._row_unit(row, plan.unit_column) if plan.unit_column else None
            above = own or above
            named = self._row_statements(row) if plan.topics else []
            for value, head in zip(plan.values, heads, strict=True):
                at, found = (row, value.column.index), labels + head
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
                        self.problems.add("duplicate-key", partial(self._twice, key, first, at))
                        break
                    if entry:
                        entries[key] = entry
        if not given_at and not self.problems.has_errors:
            raise refusal("empty-table", "this table has no figures to read", self.table.place)
        return entries

    def _is_new(self, subject: object, text: str) -> bool:
        known = (subject, text) in self.reported
        self.reported.add((subject, text))
        return not known

    def _row_unit(self, row: int, column: Column) -> Stated | None:
        text = self.grid.cell(row, column.index)
        if not (stated := self.plan.unit_in(text)) and self._is_new(column, text):
            try:
                self.request.units.parse(text)
            except ReadError as problem:
                self.problems.unreadable(problem, self.grid.place(row, column.index))
        return stated

    def _doubt_blank_unit(self, row: int, above: Stated) -> None:
        """The blank may be the rest of a merged cell, or stand for the spec's unit."""
        column, wanted = self.plan.unit_column, self.request.unit
        if column is None or wanted is None or self.grid.cell(row, column.index):
            return
        if not stated_units.agrees(above, wanted) and self._is_new(above, ""):
            message = f"this row has no unit: it could be `{short(above.text)}`, or the spec's"
            place = self.grid.place(row, column.index)
            self.problems.show(Diagnostic("unit-mismatch", message, place, "give each row a unit"))

    def _row_statements(self, row: int) -> list[tuple[Stated, Place]]:
        """A row that names its quantity may give the unit too: `Schepen (x 1 000)`."""
        found = [(self.unit_in_topic(self.grid.cell(row, c.index)), c) for c in self.plan.topics]
        return [(stated, self.grid.place(row, column.index)) for stated, column in found if stated]

    def _starred_rows(self) -> set[int]:
        """Rows whose year is provisional, where the year is no dimension."""
        plan = self.plan
        for level in (each.level for each in plan.conditions if not each.column):
            if all(column.headings[level].endswith("*") for column in self.columns):
                return set(plan.rows)
        starred: set[int] = set()
        for column in self.table.columns:
            if column not in (*plan.down.values(), *self.columns) and column.is_periods:
                cells = plan.cells.get(column) or label_cells(self.table, column, outer=False)
                starred.update(
                    r for r in plan.rows if cells[r][-1:] == "*" and year_label(cells[r])
                )
        return starred

    def _labelled_rows(self) -> Iterator[tuple[int, list[Label]]]:
        plan = self.plan
        down = [(members.find, plan.cells[column]) for members, column in plan.down.items()]
        spread = sum(prod(len(x.members) for x in value.labels.values()) for value in plan.values)
        room = min(len(plan.values) * len(plan.rows) + limits.TYPED_CELLS, limits.CELLS)
        for row in plan.rows:
            labels = [label for find, cells in down if (label := find(cells[row]))]
            if len(labels) < len(down):
                self._stray(row)
                continue
            room -= spread * prod([len(label.members) for label in labels])
            if room < 0:
                message = "this table fills too many cells"
                raise refusal("limit", message, self.grid.place(row, self.table.layout.first))
            yield row, labels

    def _stray(self, row: int) -> None:
        """Reports a row with a label that is no member."""
        cells = {members: self.plan.cells[column] for members, column in self.plan.down.items()}
        lacking = [members for members in cells if not members.find(cells[members][row])]
        totals = [members for members in lacking if is_total(cells[members][row])]
        for members in totals[:1] or lacking:
            text = cells[members][row]
            part = members.is_year and is_part_year(text)
            if text and not self._is_new(members, "" if part else text):
                continue
            place = self.grid.place(row, self.plan.down[members].index)
            if totals or (part and any(map(members.find, cells[members].values()))):
                self.problems.show(left_out(text, members, "row", place))
            elif text:
                code = "bad-year" if members.is_year else "unknown-member"
                self.problems.add(code, partial(self._unknown, members, text, place))
            elif not all(is_gap(self.grid.cell(row, column.index)) for column in self.columns):
                message = f"this row has a figure, but no `{members.name}`"
                hint = "fill it in, or remove the row"
                self.problems.show(Diagnostic("bad-table", message, place, hint))

    def _unknown(self, members: Members, text: str, place: Place) -> Diagnostic:
        problem = members.refusal(text)
        hint = problem.hint
        if problem.code == "unknown-member" and not self.grid.pasted:
            column = self.plan.down[members].name
            hint = f'{hint}. To take only some rows, add `where: {{"{column}": [one, another]}}`'
        return Diagnostic(problem.code, problem.message, place, hint)

    def _twice(self, key: Key, first: Position, again: Position) -> Diagnostic:
        at = dict(zip((members.name for members in self.plan.dimensions), key, strict=True))
        marks = Mark(self.grid.place(*first), "first"), Mark(self.grid.place(*again), "again")
        message = f"`{cell_name(self.request.names[0], at)}` is given twice"
        hint = self._how_to_part((first[0], again[0]))
        return Diagnostic("duplicate-key", message, marks[1].place, hint, marks)

    def _how_to_part(self, rows: Sequence[int]) -> str:
        if rows[0] == rows[1]:
            if self.grid.pasted:
                return "remove one of the columns, or add a dimension to `over`"
            return "choose the columns with `value` under `file`, or add a dimension to `over`"
        for column in self.plan.spare:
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
