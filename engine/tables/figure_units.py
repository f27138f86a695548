"""Gives each figure the unit that the file, its row or its column says it is in."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from ...units import ReadError
from ..diagnostics import Diagnostic
from ..model.cells import Entry
from .capped_report import short
from .grid import Suffixed
from .labels import ASIDE_WORDS, UNIT_WORDS, fold, is_period
from .layout.columns import Column
from .layout.roles import Roles
from .layout.side_columns import beside, is_about
from .layout.value_columns import ValueColumn
from .stated_units.agreement import agrees, has_size
from .stated_units.belonging import Said, nearest, together
from .stated_units.scaling import Scaling, Scalings
from .stated_units.statement import Standing, Stated, understand

_POWER = re.compile(r"(-?[0-9]{1,2})(?:[.,]0| ?:.*)?")  # also `3: Thousands`
_SDMX = re.compile(r"unit mult$|power")


@dataclass(eq=False)
class _Sources:
    """Where the unit of one column of figures may stand."""

    headings: list[Said]
    unit_columns: list[Column]
    names: list[Column]  # of the rows
    settled: dict[object, Scaling | None] = field(default_factory=dict[object, Scaling | None])
    is_plain: bool = False  # nothing says anything of a unit
    above: Stated | None = None  # the last unit in its column of units


class FigureUnits:
    def __init__(self, roles: Roles) -> None:
        self.roles, self.request, self.grid = roles, roles.request, roles.table.grid
        self.statements = roles.statements
        self.scalings = Scalings(roles.request, self.grid.pasted, roles.report)
        is_wide = bool(roles.across) and roles.table.columns[0] not in roles.value_columns
        self.general = self.statements.of_table(is_wide)
        self.sources = {value.column: self._sources(value) for value in roles.values}

    def _sources(self, value: ValueColumn) -> _Sources:
        roles, column = self.roles, value.column
        closed = [members for members in value.labels if not members.is_open]
        headings = self.statements.of_column(column, lambda text: any(m.find(text) for m in closed))
        units = beside(column, roles.unit_columns, roles.figures)
        if any(said.stated.standing and _is_measure(said.stated) for said in headings):
            units = [side for side in units if not self._serves_another(side, column)]
        used = [*roles.unit_columns, *roles.value_columns, *roles.flag_columns]
        used += [at for members, at in roles.down.items() if members.is_year]
        others = [other for other in roles.figures if other is not column]
        names = [
            side
            for side in roles.table.columns
            if side not in used and side.is_text and not side.is_called(ASIDE_WORDS)
            if is_about(side, column) or not any(is_about(side, other) for other in others)
            if any(self.statements.in_name(text) for text in roles.distinct(side))
        ]
        return _Sources(
            headings, units, names, is_plain=not (headings or units or names or self.general)
        )

    def _serves_another(self, side: Column, column: Column) -> bool:
        """Whether it stands beside figures that, unlike these, have no unit in their heading."""
        near = [c for c in self.roles.figures if abs(c.index - side.index) == 1 and c is not column]
        return any(not self.statements.of_column(other) for other in near)

    def apply(self, entry: Entry, row: int, column: Column) -> Entry | None:
        """To an entry that was just made. None after an error. Raises SpecError."""
        if self.request.file_unit is not None:
            return self.scalings.as_given(entry, self.request.file_unit)
        sources, section = self.sources[column], self.statements.of_section(row)
        cell = self.grid.rows[row][column.index]
        if sources.is_plain and not section and not isinstance(cell, Suffixed):
            return entry
        suffix = cell.suffix.strip("* ") if isinstance(cell, Suffixed) and not entry.flags else ""
        if entry.typed_unit:
            own, others = self._said(row, column, sources, section, "")
            return self.scalings.with_own_unit(entry, [*own, *others])
        units = [side.cell(row) for side in sources.unit_columns]
        names = [tuple(self.statements.in_name(side.cell(row))) for side in sources.names]
        if (key := (id(section) if section else 0, suffix, *units, *names)) not in sources.settled:
            sources.settled[key] = self._settle(row, column, sources, section, suffix)
        if units and entry.value:
            self._follow_units(row, sources, units[0])
        if (scaling := sources.settled[key]) is None:
            return None
        entry.scale, entry.typed_unit = scaling
        return entry

    def stated(self, row: int, column: Column) -> list[Stated]:
        """What counts for this figure, nearest first."""
        section = self.statements.of_section(row)
        own, others = self._said(row, column, self.sources[column], section, "")
        own.sort(key=lambda said: bool(said.stated.unknown))
        return [said.stated for said in (*own, *others) if said.stated.standing]

    def _settle(
        self, row: int, column: Column, sources: _Sources, section: list[Said], suffix: str
    ) -> Scaling | None:
        own, others = self._said(row, column, sources, section, suffix)
        if own and not any(said.stated.is_sized for said in own):
            for side in sources.unit_columns:
                is_label = side in self.roles.labels or side.part is not None
                if side.is_called(UNIT_WORDS) and not is_label and side.cell(row):
                    self._refuse(row, side)
                    return None
        scaling = self.scalings.settle(own, others)
        if scaling and own and scaling.scale != 1:
            self._doubt_owner(row, sources.unit_columns[0], own[0].stated)
        return scaling

    def _said(
        self, row: int, column: Column, sources: _Sources, section: list[Said], suffix: str
    ) -> tuple[list[Said], list[Said]]:
        """By its columns of units, and by all else."""
        place, in_cell = self.grid.place(row, column.index), self.statements.in_cell
        texts = {side: _as_unit(side, row) for side in sources.unit_columns}
        own = together([Said(self._in_unit_column(t, c), place) for c, t in texts.items() if t])
        near = list(sources.headings)
        near += [Said(replace(in_cell(suffix), standing=Standing.LIKELY), place)] * bool(suffix)
        for side in sources.names:
            at = self.grid.place(row, side.index)
            said = [Said(stated, at) for stated in self.statements.in_name(side.cell(row))]
            near += map(Said.in_passing, said) if side in self.roles.down.values() else said
        return own, nearest(together(near), nearest(section, self.general))

    def _in_unit_column(self, text: str, side: Column) -> Stated:
        """Here even a lone `K` is a unit, though under `where` it may be a plant's unit K."""
        stated = self.statements.in_cell(text)
        if not stated.spelling:
            stated = understand(text, Standing.SURE, self.request.units)
        may_be_a_name = len(text) == 1 and text.isupper() and side in self.roles.labels
        return replace(stated, standing=Standing.DECLARED) if may_be_a_name else stated

    def _refuse(self, row: int, side: Column) -> None:
        text, place = side.cell(row), self.grid.place(row, side.index)
        problem = ReadError("bad-unit", f"`{short(text)}` is not a unit")
        try:
            self.request.units.parse(text)
        except ReadError as found:
            problem = found
        self.scalings.refuse(problem, place)

    def _doubt_owner(self, row: int, side: Column, stated: Stated) -> None:
        roles = self.roles
        for other in roles.figures:
            if other.index != side.index - 1 or other in roles.value_columns:
                continue
            is_shared = side in beside(other, roles.unit_columns, roles.figures)
            if is_shared and not any(map(is_period, other.headings)):
                message = (
                    f"the figures are converted from `{short(stated.text)}`, which may be "
                    f"the unit of `{short(other.name)}` only"
                )
                self.scalings.tell(message, stated, self.grid.place(row, side.index), "warning")

    def _follow_units(self, row: int, sources: _Sources, text: str) -> None:
        """A blank may be the rest of a merged cell, or stand for the spec's unit."""
        above, wanted = sources.above, self.request.unit
        if text:
            sources.above = self.statements.in_cell(text)
        elif above and above.spelling and wanted is not None and not agrees(above, wanted):
            message = f"this row has no unit: it could be `{short(above.text)}`, or the spec's"
            place = self.grid.place(row, sources.unit_columns[0].index)
            offer = "" if self.grid.pasted else ", or give one under `file`: `unit`"
            hint = f"give each row a unit{offer}"
            self.roles.report.show(Diagnostic("unit-mismatch", message, place, hint))
            sources.above = None


def _is_measure(stated: Stated) -> bool:
    return has_size(stated) and not stated.is_multiplier


def _as_unit(side: Column, row: int) -> str:
    """SDMX gives a multiplier as a power of ten, and others write it out."""
    text = side.cell(row)
    if not side.holds_multipliers:
        return text
    if power := _POWER.fullmatch(text):
        is_written_out = power[1] in ("1", "10") and not _SDMX.match(fold(side.name))
        exponent = len(power[1]) - 1 if is_written_out else int(power[1])
        return f"10^{exponent}" if exponent else ""
    if text.lower() in ("units", "unit"):
        return ""
    return f"x {text}" if text[:1].isdigit() else text
