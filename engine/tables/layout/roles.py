"""Which rows are read, and which columns hold labels, units and figures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...diagnostics import Diagnostic, refusal
from ...model.schema.parts import as_list
from ..capped_report import CappedReport
from ..formats.gathering import HEAD_ROWS
from ..labels import Members, fold, is_year, spellings
from ..request import TableRequest
from ..stated_units.belonging import Statements
from .columns import Column, Table
from .directions import find_directions
from .row_shapes import is_written_once, label_cells
from .side_columns import holds_units
from .stacked import refuse_other_headers
from .value_columns import ValueColumn, crossing_columns, single_column
from .where import Condition, condition


class SiftedWronglyError(Exception):
    """Rows were dropped on the way in that turn out to matter."""


class Roles:
    """Raises SpecError or SiftedWronglyError."""

    def __init__(
        self, table: Table, request: TableRequest, dimensions: list[Members], report: CappedReport
    ) -> None:
        self.table, self.request, self.report = table, request, report
        self.dimensions = dimensions
        self.statements = Statements(table, request.heading_units)
        # `where` may name a dimension, whose place is not known yet.
        by_dimension = {
            name: members
            for name in request.where
            for members in dimensions
            if fold(name) in members.titles and not members.is_year and not table.named(name)
        }
        self.conditions = [
            condition(table, name, as_list(texts))
            for name, texts in request.where.items()
            if name not in by_dimension
        ]
        filtered = [each.column for each in self.conditions if each.column]
        found = find_directions(table, request, dimensions, filtered)
        self.down = {m: at for m, at in found.items() if isinstance(at, Column)}
        self.across = {m: at for m, at in found.items() if isinstance(at, int)}
        for name, members in by_dimension.items():
            at = self.down.get(members), self.across.get(members, 0)
            self.conditions.append(Condition(name, as_list(request.where[name]), *at))
        self.labels = list(dict.fromkeys([*self.down.values(), *filtered]))
        inner = max((column.index for column in self.labels), default=0)
        self._refuse_wrong_sieve(filtered, [c for c in self.labels if c.index < inner])
        self.cells = {c: label_cells(table, c, outer=c.index < inner) for c in self.labels}
        self.rows = self._wanted_rows()
        others = [column for column in table.columns if column not in self.down.values()]
        self.flag_columns = [column for column in others if column.holds_flags]
        read = table.named(request.value) if request.value else []
        self.unit_columns = [
            column
            for column in others
            if holds_units(column, self.statements.in_cell)
            if not (column.holds_multipliers and column in read)
        ]
        aside = [*self.labels, *self.flag_columns, *self.unit_columns]
        self.spare = [column for column in others if column not in aside]
        self.values = self._value_columns()
        self.value_columns = [value.column for value in self.values]
        self.figures = [
            column
            for column in self.spare
            if column in self.value_columns
            or not (column.is_text or column.is_code or column.is_periods or not column.texts)
        ]
        refuse_other_headers(table, self.rows, self.value_columns)

    def distinct(self, column: Column) -> set[str]:
        """What the rows that are read hold there."""
        return set(map(column.cell, self.rows))

    def _refuse_wrong_sieve(self, filtered: Sequence[Column], outer: Sequence[Column]) -> None:
        grid, body = self.table.grid, self.table.bands.body
        if grid.sifted_by and (
            not {column.index for column in filtered}.issuperset(grid.sifted_by)
            or any(
                is_written_once(label_cells(self.table, c, outer=False), rows)
                for c in outer
                for rows in (body[: HEAD_ROWS // 2], body)
            )
            or any(len(rows) > 1 and rows.stop > grid.numbers[body[0]] for rows, _ in grid.merges)
        ):
            raise SiftedWronglyError

    def _wanted_rows(self) -> list[int]:
        rows = body = self.table.bands.body
        for each in self.conditions:
            if each.column:
                cells = self.cells[each.column]
                members = next((m for m, at in self.down.items() if at is each.column), None)
                each.refuse_unmatched((cells[row] for row in body), members)
                test = each.test(members)
                if not (rows := [row for row in rows if test(cells[row])]):
                    raise refusal("no-rows", "no row meets all of `where` at once", each.name.place)
        return rows

    def _value_columns(self) -> list[ValueColumn]:
        table, request, spare = self.table, self.request, self.spare
        for each in self.conditions:
            if not each.column:
                spare = self._narrowed(spare, each)
        if rows := self._rows_by_name():
            self.rows, request = rows, replace(request, value=None)
        if self.across:
            values = crossing_columns(table, request, self.across, spare, self.report)
        else:
            values = [single_column(table, request, spare)]
            self._doubt_header(values[0].column)
        return values

    def _narrowed(self, columns: list[Column], each: Condition) -> list[Column]:
        members = next((m for m, level in self.across.items() if level == each.level), None)
        test, texts = each.test(members), {c: c.headings[each.level] for c in columns}
        for column, text in texts.items() if members else ():
            if members and not test(text) and (label := members.find_heading(text)):
                texts[column] = text if members.is_year else str(label.members[0])
        each.refuse_unmatched(texts.values(), members)
        return [column for column in columns if test(texts[column])]

    def _rows_by_name(self) -> list[int]:
        """In a table with a row for each quantity, the variable's name or `value` picks one."""
        value = self.request.value
        if self.down or (value and self.table.named(value, self.spare)):
            return []
        names = {fold(name) for name in ([value] if value else self.request.names)}
        # Names such as `Lading (ton)` pass for a column of units.
        for column in (c for c in (*self.spare, *self.unit_columns) if c.is_text):
            texts = {row: spellings(column.cell(row)) for row in self.rows}
            if rows := [row for row in self.rows if names.intersection(map(fold, texts[row]))]:
                return rows
        return []

    def _doubt_header(self, column: Column) -> None:
        """`Aalten;2015` may be a header, or the first row of a table that has none."""
        request = self.request
        if request.value or request.columns or request.where or not is_year(column.name):
            return
        for members, labels in self.down.items():
            if members.is_open and any(labels.headings) and not labels.is_called(members.titles):
                message = f"`{labels.name}` and `{column.name}` are taken for headings"
                hint = f'if so, say `value: "{column.name}"`; if not, put a header above them'
                warning = Diagnostic("left-out", message, column.place(), hint, severity="warning")
                self.report.show(warning)
