"""From a grid to entries."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from math import prod

from .. import limits
from ..cells import Entry, Key, cell_name
from ..diagnostics import Diagnostic, Mark, Place, refusal
from ..spec.nodes import Scalar
from . import stated_units
from .columns import Column, Table
from .directions import find_directions
from .figure_cells import FigureCells, settle_decimal
from .grid import Grid
from .labels import (
    ASIDE_WORDS,
    UNIT_WORDS,
    Label,
    Members,
    fold,
    is_gap,
    is_part_year,
    is_total,
    spellings,
    year_label,
)
from .layout import find_layout
from .problems import Problems, short
from .request import TableRequest
from .rows import label_cells, refuse_long_rows, warn_of_short_rows
from .selection import Condition, condition
from .stated_units import Stated
from .value_columns import ValueColumn, crossing_columns, left_out, read_statements, single_column


def read_grid(grid: Grid, request: TableRequest, problems: Problems) -> dict[Key, Entry]:
    """Raises SpecError where it cannot go on."""
    dimensions = [Members(dimension) for dimension in request.dimensions]
    headings = {fold(name) for name in (*request.where, *request.columns.values())}
    table = Table(grid, find_layout(grid, dimensions, headings)) if any(grid.rows) else None
    if table is None or not table.layout.body:
        raise refusal("empty-table", "this table has no rows with figures", request.place)
    if not refuse_long_rows(table, problems):
        return {}
    return _Reading(table, request, dimensions, problems).entries()


class _Reading:
    def __init__(
        self, table: Table, request: TableRequest, dimensions: list[Members], problems: Problems
    ) -> None:
        self.table, self.grid, self.request = table, table.grid, request
        self.dimensions, self.problems = dimensions, problems
        self.conditions = [
            condition(table, name, [texts] if isinstance(texts, Scalar) else texts)
            for name, texts in request.where.items()
        ]
        filtered = [each.column for each in self.conditions if each.column]
        found = find_directions(table, request, dimensions, filtered)
        self.down = {m: at for m, at in found.items() if isinstance(at, Column)}
        self.across = {m: at for m, at in found.items() if isinstance(at, int)}
        self.labels = list(dict.fromkeys([*self.down.values(), *filtered]))
        inner = max((column.index for column in self.labels), default=0)
        self.cells = {c: label_cells(table, c, outer=c.index < inner) for c in self.labels}
        self._topic_unit = cache(lambda text: stated_units.in_topic(text, request.units))
        self.rows = self._wanted_rows()
        self.values = self._value_columns()
        self.reported: set[tuple[Members, str]] = set()

    def _wanted_rows(self) -> list[int]:
        rows = self.table.layout.body
        for each in self.conditions:
            if each.column:
                cells = self.cells[each.column]
                members = next((m for m, at in self.down.items() if at is each.column), None)
                each.refuse_unmatched(cells.values(), members)
                test = each.test(members)
                if not (rows := [row for row in rows if test(cells[row])]):
                    message = "no row meets all of `where` at once"
                    raise refusal("no-rows", message, each.texts[0].place)
        return rows

    def _value_columns(self) -> list[ValueColumn]:
        table, request = self.table, self.request
        spare = [column for column in table.columns if column not in self.labels]
        self.unit_column = next((column for column in spare if self._holds_units(column)), None)
        self.spare = spare = [column for column in spare if column is not self.unit_column]
        for each in self.conditions:
            if not each.column:
                spare = self._narrowed(spare, each)
        if self._pick_row_by_name():
            request = replace(request, value=None)
        if self.across:
            values = crossing_columns(table, request, self.across, spare, self.problems)
        else:
            values = [single_column(table, request, spare)]
        read_statements(table, request, values, self.problems)
        return values

    def _holds_units(self, column: Column) -> bool:
        if column.is_called(UNIT_WORDS) and (
            column.is_text or column is not self.table.columns[-1]
        ):
            return True
        # StatLine leaves this column without a heading of its own.
        unheaded = not column.headings or not column.headings[-1]
        texts = set(column.texts)
        return unheaded and column.is_text and all(map(self._unit, texts))

    def _unit(self, text: str) -> Stated | None:
        return stated_units.in_heading(text, self.request.units, alone=True) if text else None

    def _narrowed(self, columns: list[Column], each: Condition) -> list[Column]:
        members = next((m for m, level in self.across.items() if level == each.level), None)
        each.refuse_unmatched((column.headings[each.level] for column in columns), members)
        test = each.test(members)
        return [column for column in columns if test(column.headings[each.level])]

    def _pick_row_by_name(self) -> bool:
        """In a table with a row for each quantity, the variable's name or `value` picks one."""
        value = self.request.value
        if self.down or len(self.rows) < 2 or (value and self.table.named(value, self.spare)):
            return False
        names = {fold(name) for name in ([value] if value else self.request.names)}
        for column in self.spare:
            cells = {row: self.grid.cell(row, column.index) for row in self.rows}
            if column.is_text and (rows := [r for r, t in cells.items() if _named(t, names)]):
                self.rows = rows
                return True
        return False

    def entries(self) -> dict[Key, Entry]:
        columns = [value.column for value in self.values]
        warn_of_short_rows(self.table, self.rows, columns, self.problems)
        rows = list(self._labelled_rows())
        positions = ((row, column.index) for row, _ in rows for column in columns)
        decimal = self.request.decimal or settle_decimal(
            self.table, positions, self.labels, self.problems
        )
        figures = FigureCells(self.table, self.request, decimal, self.problems)
        unit_of, starred = cache(self._unit), self._starred_rows()
        topics = [
            column
            for column in self.table.columns
            if column.is_text
            and column not in (*self.down.values(), *columns, self.unit_column)
            and not column.is_called(ASIDE_WORDS)
        ]
        entries: dict[Key, Entry] = {}
        first_rows: dict[Key, tuple[int, int]] = {}
        for row, labels in rows:
            own = unit_of(self.grid.cell(row, self.unit_column.index)) if self.unit_column else None
            named = self._row_statements(row, topics) if topics else []
            for value in self.values:
                index = value.column.index
                entry = figures.read(row, index, [*named, *value.statements], own)
                both = labels | value.labels if value.labels else labels
                found = [both[members] for members in self.dimensions]
                if entry and (row in starred or any(label.provisional for label in found)):
                    entry = replace(entry, provisional=True)
                for key in product(*(label.members for label in found)):
                    if (first := first_rows.setdefault(key, (row, index))) != (row, index):
                        self._twice(key, first, (row, index))
                        break
                    if entry:
                        entries[key] = entry
        if not first_rows and not self.problems.report.errors:
            raise refusal("empty-table", "this table has no figures to read", self.table.place)
        return entries

    def _row_statements(self, row: int, topics: Sequence[Column]) -> list[tuple[Stated, Place]]:
        """A row that names its quantity may give the unit too: `Schepen (x 1 000)`."""
        found = [(self._topic_unit(self.grid.cell(row, c.index)), c.index) for c in topics]
        return [(stated, self.grid.place(row, index)) for stated, index in found if stated]

    def _starred_rows(self) -> set[int]:
        """Rows whose year is provisional, where the year is no dimension."""
        starred: set[int] = set()
        for column in self.table.columns:
            if column not in self.down.values() and column.is_periods:
                cells = self.cells.get(column) or label_cells(self.table, column, outer=False)
                starred.update(
                    r for r in self.rows if cells[r][-1:] == "*" and year_label(cells[r])
                )
        for each in self.conditions:
            headings = [
                value.column.headings[each.level] for value in self.values if not each.column
            ]
            if headings and all(heading.endswith("*") for heading in headings):
                return set(self.rows)
        return starred

    def _labelled_rows(self) -> Iterator[tuple[int, dict[Members, Label]]]:
        down = [(members, column, self.cells[column]) for members, column in self.down.items()]
        spread = sum(prod(len(x.members) for x in value.labels.values()) for value in self.values)
        plain, total = len(self.values) * len(self.rows), 0
        for row in self.rows:
            labels: dict[Members, Label] = {}
            size = spread
            for members, _, cells in down:
                if label := members.find(cells[row]):
                    labels[members] = label
                    size *= len(label.members)
            if len(labels) < len(down):
                self._stray(row, [members for members in self.down if members not in labels])
                continue
            if (total := total + size) > min(plain + limits.TYPED_CELLS, limits.CELLS):
                message = "this table fills too many cells"
                raise refusal("limit", message, self.grid.place(row, self.table.layout.first))
            yield row, labels

    def _stray(self, row: int, lacking: Sequence[Members]) -> None:
        texts = {members: self.cells[self.down[members]][row] for members in lacking}
        totals = [members for members, text in texts.items() if is_total(text)]
        for members in totals[:1] or lacking:
            text, index = texts[members], self.down[members].index
            if not text:
                if not all(is_gap(self.grid.cell(row, v.column.index)) for v in self.values):
                    message = f"this row has a figure, but no `{members.name}`"
                    place, hint = self.grid.place(row, index), "fill it in, or remove the row"
                    self.problems.show(Diagnostic("bad-table", message, place, hint))
                continue
            partial = members.is_year and is_part_year(text)
            if (seen := (members, "" if partial else text)) in self.reported:
                continue
            self.reported.add(seen)
            place = self.grid.place(row, index)
            if totals or (
                partial and any(map(members.find, self.cells[self.down[members]].values()))
            ):
                self.problems.show(left_out(text, members, "row", place))
            else:
                code = "bad-year" if members.is_year else "unknown-member"
                self.problems.add(code, lambda m=members, t=text, p=place: self._unknown(m, t, p))

    def _unknown(self, members: Members, text: str, place: Place) -> Diagnostic:
        problem = members.refusal(text)
        hint = problem.hint
        if problem.code == "unknown-member" and not self.grid.pasted:
            hint = f"{hint}; `where` leaves rows out"
        return Diagnostic(problem.code, problem.message, place, hint)

    def _twice(self, key: Key, first: tuple[int, int], again: tuple[int, int]) -> None:
        def describe() -> Diagnostic:
            at = {
                members.name: member for members, member in zip(self.dimensions, key, strict=True)
            }
            marks = Mark(self.grid.place(*first), "first"), Mark(self.grid.place(*again), "again")
            message = f"`{cell_name(self.request.names[0], at)}` is given twice"
            return Diagnostic(
                "duplicate-key", message, marks[1].place, self._apart(first, again), marks
            )

        self.problems.add("duplicate-key", describe)

    def _apart(self, first: tuple[int, int], again: tuple[int, int]) -> str:
        """How to tell two figures apart."""
        if first[0] == again[0]:
            if self.grid.pasted:
                return "remove one of the columns, or add a dimension to `over`"
            return "choose the columns with `value` under `file`, or add a dimension to `over`"
        for column in self.spare:
            one, other = (self.grid.cell(at[0], column.index) for at in (first, again))
            if (
                one != other
                and (column.is_text or column.is_periods)
                and not any(value.column is column for value in self.values)
            ):
                differ = f"the rows differ in `{short(column.name)}`: add a dimension to `over`"
                choice = f'`where: {{"{column.name}": "{one}"}}`'
                return differ if self.grid.pasted else f"{differ}, or choose under `file`: {choice}"
        return "remove one of the rows; figures are never added up in silence"


def _named(text: str, names: set[str]) -> bool:
    return any(fold(spelling) in names for spelling in spellings(text))
