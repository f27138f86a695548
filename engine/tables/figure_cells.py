"""From the cells that hold figures to entries, with one decimal mark for the whole table."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from ...units import DecimalMark, ReadError, decimal_evidence, parse_number, split_quantity
from ..diagnostics import Diagnostic, Mark, Place
from ..model.cells import Entry
from ..spec.figures import read_figure
from .capped_report import CappedReport, short
from .figure_units import FigureUnits
from .grid import Grid, Stored, Suffixed, Unusable
from .labels import ASIDE_WORDS, are_flags, split_flags
from .layout.columns import Column, Table
from .layout.roles import Roles
from .layout.side_columns import beside, flag_columns, is_limit, is_plainly_a_limit, limit_columns

Position = tuple[int, int]  # row and column
_PLAIN = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_LIMIT = "a detection limit or other bound, not a measurement"
_LIMIT_HINT = "put the figure that stands for it in its place, or leave the row out with `where`"
MARK_NAMES = {".": "point", ",": "comma"}


def proven_marks(grid: Grid, cells: Iterable[Position]) -> dict[DecimalMark, Position]:
    """Each decimal mark that the figures prove, with the first cell that does."""
    proofs: dict[DecimalMark, Position] = {}
    for row, column in cells:
        text = grid.cell(row, column)
        if type(text) is not str or ("." not in text and "," not in text):
            continue
        if proofs and ("," if "." in proofs else ".") not in text and _has_one_mark(text):
            continue
        try:
            mark = decimal_evidence(split_quantity(text)[0])
        except ReadError:
            continue
        if mark:
            proofs.setdefault(mark, (row, column))
            if len(proofs) == 2:
                break
    return proofs


def _has_one_mark(text: str) -> bool:
    return text.count(".") + text.count(",") == 1


def figure_positions(table: Table, labels: Sequence[Column] = ()) -> Iterator[Position]:
    for column in table.columns:
        if column not in labels and not column.is_text and not column.is_called(ASIDE_WORDS):
            yield from ((row, column.index) for row in table.bands.body)


def settle_decimal(
    table: Table,
    cells: Callable[[], Iterable[Position]],
    labels: Sequence[Column],
    report: CappedReport,
) -> DecimalMark | None:
    """The cells that are read come first; the rest of the table speaks if they do not."""
    grid = table.grid
    proofs = proven_marks(grid, cells())
    if len(proofs) == 2:
        marks = tuple(
            Mark(grid.place(*at), f"a decimal {MARK_NAMES[m]}") for m, at in proofs.items()
        )
        first, second = (short(grid.cell(*at)) for at in proofs.values())
        message = f"`{first}` and `{second}` cannot have the same decimal mark"
        hint = 'use one mark throughout; `decimal: ","` or `decimal: "."` shows the odd cells'
        report.show(Diagnostic("mixed-decimals", message, marks[1].place, hint, marks))
    texts = (grid.cell(*at) for at in cells())
    if not proofs and any(len(text) > 4 and ("." in text or "," in text) for text in texts):
        proofs = proven_marks(grid, figure_positions(table, labels))
    return next(iter(proofs)) if len(proofs) == 1 else None


class FigureCells:
    def __init__(self, roles: Roles, decimal: DecimalMark | None) -> None:
        self.roles, self.table, self.grid = roles, roles.table, roles.table.grid
        self.request, self.report = roles.request, roles.report
        self.decimal: DecimalMark | None = decimal
        self.units = FigureUnits(roles)
        values, figures = roles.value_columns, roles.figures
        limits = limit_columns([c for c in self.table.columns if c not in values], roles.rows)
        self.limits = {column: beside(column, limits, figures) for column in values}
        self.flags = {c: flag_columns(c, roles.flag_columns, figures) for c in values}

    def read(self, row: int, column: Column) -> Entry | None:
        """None after an error. Raises SpecError."""
        place = self.grid.place(row, column.index)
        try:
            entry = self._entry(column.cell(row), place)
        except ReadError as problem:
            self.report.unreadable(problem, place)
            return None
        for side in self.flags[column]:
            entry.flags += side.cell(row).strip("()")
        entry.provisional |= "p" in entry.flags or "P" in entry.flags
        if entry.number is None:
            return entry
        for side in self.limits[column]:
            if is_limit(side, row) and self._refuses_limit(entry, row, column, side):
                return None
        if "9999999" in entry.text and not entry.text.strip("-9"):
            message = f"`{entry.text}` looks like a code for a missing figure, but is read as it is"
            hint = "if so, leave its row out with `where`, or empty the cell"
            self.report.show(Diagnostic("left-out", message, place, hint, severity="warning"))
        return self.units.apply(entry, row, column)

    def _entry(self, text: str, place: Place) -> Entry:
        unit, units = self.request.unit, self.request.units
        if type(text) is str and (text.isdecimal() or (self.decimal and _PLAIN.fullmatch(text))):
            return Entry("number", text, place, parse_number(text, self.decimal))
        if isinstance(text, Unusable):
            raise ReadError(text.code, text.problem, text.hint)
        if isinstance(text, Suffixed):
            return self._suffixed(text, place)
        if isinstance(text, Stored):
            return read_figure(str(text), place, unit, units, ".")
        if text in ("-", "–", "—") and self.table.dash_is_missing:
            return Entry("missing", text, place)
        bare, flags = self._without_flags(text.rstrip("*") or text, place)
        try:
            # Where commas split the cells, a point is a decimal point unless proven otherwise.
            yaml = self.grid.separator == ","
            entry = read_figure(bare, place, unit, units, self.decimal, yaml=yaml)
        except ReadError as problem:
            raise _in_a_table(text, problem) from None
        entry.flags, entry.provisional = flags, text.endswith("*")
        return entry

    def _without_flags(self, text: str, place: Place) -> tuple[str, str]:
        bare, flags = split_flags(text)
        if not flags or bare == ":" or self.table.has_flags:
            return bare, flags
        if flags in ("d", "s", "u") and not self.grid.pasted:
            if self.request.file_unit is not None:
                return bare, flags
            message = f"the `{flags}` of `{text}` is read as a unit of time, but may be a flag"
            hint = "if it is a flag, say under `file` what the figures are in: `unit`"
            self.report.show(Diagnostic("ambiguous-unit", message, place, hint, severity="warning"))
        return text, ""

    def _suffixed(self, text: Suffixed, place: Place) -> Entry:
        """What a format prints after a number may be its unit, a star or a flag."""
        suffix = text.suffix.strip("* ")
        letters = suffix.strip("()")
        flags = letters if are_flags(letters) and (self.table.has_flags or letters in "ep") else ""
        stated = self.roles.statements.in_cell(suffix)
        is_unit = not flags and not stated.unknown
        is_unit &= self.request.file_unit is None or suffix == "%"
        times = "x " * stated.spelling[:1].isdigit()  # or its digits would join the figure's
        number = f"{text} {times}{stated.spelling}" if is_unit else str(text)
        entry = read_figure(number, place, self.request.unit, self.request.units, ".")
        entry.flags, entry.provisional = flags, "*" in text.suffix
        return entry

    def _refuses_limit(self, entry: Entry, row: int, column: Column, side: Column) -> bool:
        """A sign goes before its number; elsewhere it may be about another column."""
        figures = self.roles.figures
        rivals = [c for c in figures if c is not column and side in beside(c, [side], figures)]
        rivals = [c for c in rivals if abs(c.index - side.index) <= abs(column.index - side.index)]
        is_sure = side.index == column.index - 1 or (not rivals and is_plainly_a_limit(side, row))
        said = f"`{side.cell(row)}` under `{short(side.name)}`"
        message = f"{said} {'makes' if is_sure else 'may make'} `{entry.text}` {_LIMIT}"
        marks = Mark(self.grid.place(row, side.index)), Mark(entry.place)
        severity = "error" if is_sure else "warning"
        code = "bad-number" if is_sure else "left-out"
        self.report.show(Diagnostic(code, message, entry.place, _LIMIT_HINT, marks, severity))
        return is_sure


def _in_a_table(text: str, problem: ReadError) -> ReadError:
    if text.startswith(("<", "≤", ">", "≥")):
        return ReadError("bad-number", f"`{short(text)}` is {_LIMIT}", _LIMIT_HINT)
    if problem.code != "bad-number" or (text[0] != "#" and any(map(str.isdigit, text))):
        return problem
    hint = "write a number, `.` for a missing figure, or `-` where nothing occurs"
    return ReadError(problem.code, f"`{short(text)}` is text, where a number is due", hint)
