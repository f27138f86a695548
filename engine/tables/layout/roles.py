"""Which rows are read, and which columns hold labels, units and figures."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache, partial

from ...diagnostics import Diagnostic, refusal
from ...model.schema.nodes import Scalar
from .. import stated_units
from ..capped_report import CappedReport
from ..labels import ASIDE_WORDS, UNIT_WORDS, Members, fold, is_year, spellings
from ..request import TableRequest
from .columns import Column, Table
from .directions import find_directions
from .row_shapes import label_cells
from .value_columns import ValueColumn, crossing_columns, read_statements, single_column
from .where import Condition, condition

_ON_UNITS = re.compile(r"eenhe(?:id|den)\b|\b(?:units?|uom)\b")


class Roles:
    """Raises SpecError."""

    def __init__(
        self, table: Table, request: TableRequest, dimensions: list[Members], report: CappedReport
    ) -> None:
        self.table, self.request, self.report = table, request, report
        self.dimensions = dimensions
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
        self.rows = self._wanted_rows()
        self.unit_in = cache(
            partial(stated_units.in_heading, units=request.heading_units, alone=True)
        )
        others = [column for column in table.columns if column not in self.labels]
        self.unit_column = next(filter(self._holds_units, others), None)
        self.spare = [column for column in others if column is not self.unit_column]
        self.values = self._value_columns()
        used = [*self.down.values(), *(value.column for value in self.values), self.unit_column]
        self.topics = [
            column
            for column in table.columns
            if column not in used and column.is_text and not column.is_called(ASIDE_WORDS)
        ]

    def _wanted_rows(self) -> list[int]:
        rows = self.table.bands.body
        for each in self.conditions:
            if each.column:
                cells = self.cells[each.column]
                members = next((m for m, at in self.down.items() if at is each.column), None)
                each.refuse_unmatched(cells.values(), members)
                test = each.test(members)
                if not (rows := [row for row in rows if test(cells[row])]):
                    raise refusal("no-rows", "no row meets all of `where` at once", each.name.place)
        return rows

    def _holds_units(self, column: Column) -> bool:
        if column.is_called(UNIT_WORDS):
            return column.is_text or column is not self.table.columns[-1]
        # StatLine leaves this column without a heading of its own.
        unheaded = not column.headings or not column.headings[-1]
        may_be = unheaded or _ON_UNITS.search(fold(column.name)) is not None
        return may_be and column.is_text and all(map(self.unit_in, set(column.texts)))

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
        read_statements(table, request, values, self.report)
        return values

    def _narrowed(self, columns: list[Column], each: Condition) -> list[Column]:
        members = next((m for m, level in self.across.items() if level == each.level), None)
        each.refuse_unmatched((column.headings[each.level] for column in columns), members)
        test = each.test(members)
        return [column for column in columns if test(column.headings[each.level])]

    def _rows_by_name(self) -> list[int]:
        """In a table with a row for each quantity, the variable's name or `value` picks one."""
        value, cell = self.request.value, self.table.grid.cell
        if self.down or (value and self.table.named(value, self.spare)):
            return []
        names = {fold(name) for name in ([value] if value else self.request.names)}
        # Names such as `Lading (ton)` pass for a column of units.
        for column in (c for c in (*self.spare, self.unit_column) if c and c.is_text):
            texts = {row: spellings(cell(row, column.index)) for row in self.rows}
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
