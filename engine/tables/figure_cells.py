"""From the cells that hold figures to entries, with one decimal mark for the whole table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...units import DecimalMark, ReadError, decimal_evidence, parse_number, split_quantity
from ..diagnostics import Diagnostic, Mark, Place
from ..model.cells import Entry
from ..spec.figures import read_figure
from . import stated_units
from .capped_report import CappedReport, short
from .grid import Grid, Stored, Unusable
from .labels import ASIDE_WORDS
from .layout.columns import Column, Table
from .request import TableRequest
from .stated_units import Stated

Position = tuple[int, int]  # row and column
_PLAIN = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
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
    table: Table, cells: Sequence[Position], labels: Sequence[Column], report: CappedReport
) -> DecimalMark | None:
    """The cells that are read come first; the rest of the table speaks if they do not."""
    grid = table.grid
    proofs = proven_marks(grid, cells)
    if len(proofs) == 2:
        marks = tuple(
            Mark(grid.place(*at), f"a decimal {MARK_NAMES[m]}") for m, at in proofs.items()
        )
        first, second = (short(grid.cell(*at)) for at in proofs.values())
        message = f"`{first}` and `{second}` cannot have the same decimal mark"
        hint = 'use one mark throughout; `decimal: ","` or `decimal: "."` shows the odd cells'
        report.show(Diagnostic("mixed-decimals", message, marks[1].place, hint, marks))
    texts = (grid.cell(*at) for at in cells)
    if not proofs and any(len(text) > 4 and ("." in text or "," in text) for text in texts):
        proofs = proven_marks(grid, figure_positions(table, labels))
    return next(iter(proofs)) if len(proofs) == 1 else None


class FigureCells:
    def __init__(
        self, table: Table, request: TableRequest, decimal: DecimalMark | None, report: CappedReport
    ) -> None:
        self.grid, self.request, self.report = table.grid, request, report
        self.decimal: DecimalMark | None = decimal
        self._agreed: dict[tuple[str, Place], bool] = {}

    def read(
        self, row: int, column: int, statements: Sequence[tuple[Stated, Place]], own: Stated | None
    ) -> Entry | None:
        """`own` is from a column of units, and is converted like a unit beside the figure."""
        text, place = self.grid.cell(row, column), self.grid.place(row, column)
        try:
            entry = self._entry(text, place)
        except ReadError as problem:
            self.report.unreadable(problem, place)
            return None
        if entry.number is None or not (statements or own):
            return entry
        wanted = self.request.unit
        if own and not entry.typed_unit and (wanted is None or own.unit.converts_to(wanted)):
            scale = 1.0 if wanted is None else own.unit.factor_to(wanted)
            entry = replace(entry, scale=scale, typed_unit=own.spelling)
        elif own:
            statements = [*statements, (own, place)]
        return self._under(entry, statements)

    def _entry(self, text: str, place: Place) -> Entry:
        unit, units = self.request.unit, self.request.units
        if type(text) is str and (text.isdecimal() or (self.decimal and _PLAIN.fullmatch(text))):
            return Entry("number", text, place, parse_number(text, self.decimal))
        if type(text) is Stored and not text.unit and _PLAIN.fullmatch(text):
            return Entry("number", str(text), place, parse_number(str(text), "."))
        if isinstance(text, Unusable):
            raise ReadError(text.code, text.problem, text.hint)
        if isinstance(text, Stored):
            known = self.request.heading_units
            shown = stated_units.in_heading(text.unit, known, alone=True) if text.unit else None
            beside = shown.spelling if shown and shown.sure else ""
            entry = read_figure(f"{text} {beside}", place, unit, units, ".")
            return replace(entry, provisional=True) if "*" in text.unit else entry
        bare = text.rstrip("*") or text
        try:
            # Where commas split the cells, a point is a decimal point unless proven otherwise.
            entry = read_figure(
                bare, place, unit, units, self.decimal, yaml=self.grid.separator == ","
            )
        except ReadError as problem:
            raise _in_a_table(text, problem) from None
        return entry if len(bare) == len(text) else replace(entry, provisional=True)

    def _under(self, entry: Entry, statements: Sequence[tuple[Stated, Place]]) -> Entry | None:
        wanted = self.request.unit
        for stated, place in statements:
            multiplies = stated_units.has_multiplier(stated)
            if entry.typed_unit and not multiplies:
                continue
            if entry.typed_unit:
                message = (
                    f"`{short(stated.text)}` may or may not apply to a figure with its own unit"
                )
                hint = "give the unit in one place"
                self.report.show(Diagnostic("unit-mismatch", message, entry.place, hint))
                return None
            if wanted is None:
                if stated.spelling and (stated.sure or multiplies or stated.unit.is_ratio):
                    return replace(entry, typed_unit=stated.spelling)
            elif not self._agrees(stated, place):
                return None
        return entry

    def _agrees(self, stated: Stated, place: Place) -> bool:
        wanted = self.request.unit
        assert wanted is not None
        if (key := (stated.text, place)) not in self._agreed:
            self._agreed[key] = stated_units.agrees(stated, wanted)
            if not self._agreed[key]:
                spec = f"is in {wanted}" if str(wanted) else "is a pure number"
                message = (
                    f"the table says `{short(stated.text)}`, but `{self.request.names[0]}` {spec}"
                )
                unit = stated_units.agreeing_unit(stated, wanted)
                write = f'write `unit: "{unit}"`' if unit else "give what is counted as the `unit`"
                hint = f"if the table is right, {write}; formulas convert it where it is used"
                self.report.show(Diagnostic("unit-mismatch", message, place, hint))
        return self._agreed[key]


def _in_a_table(text: str, problem: ReadError) -> ReadError:
    if problem.code != "bad-number" or (text[0] != "#" and any(map(str.isdigit, text))):
        return problem
    hint = "write a number, `.` for a missing figure, or `-` where nothing occurs"
    return ReadError(problem.code, f"`{short(text)}` is text, where a number is due", hint)
