"""The slips that move many cells at once."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from statistics import median

import numpy as np

from ....model.cells import Cell, Entry, Key, Member
from ....model.model import Model
from ....model.variables import Formula, Input, Variable
from .evidence import Evidence
from .faults import Fault, Figure, Pattern, Slot

_POWERS = {"1000": 1e3, "100": 1e2, "10": 10.0, "10 000": 1e4, "1 000 000": 1e6, "10⁹": 1e9}
_TIMES = {"365": 365.0, "365.25": 365.25, "24": 24.0, "12": 12.0, "60": 60.0, "3600": 3600.0}
_UNITS = _POWERS | _TIMES | {"3.6": 3.6, "1.852": 1.852}
_RATIOS = [(44, 28), (44, 12), (16, 12), (17, 14), (46, 14), (62, 14), (64, 32)]
_YEARS = [(365.25, 365), (366, 365), (365, 360)]


def _both_ways(factors: Mapping[str, float]) -> dict[str, float]:
    return {**factors, **{f"1/{name}": 1 / factor for name, factor in factors.items()}}


UNIT_FACTORS = _both_ways(_UNITS)
FACTORS = UNIT_FACTORS | {
    f"{a}/{b}": a / b for pair in _RATIOS + _YEARS for a, b in (pair, pair[::-1])
}
_PLAIN_RATIOS = {"16/12", "12/16", "64/32", "32/64"}
_OF_A_COLUMN = _both_ways({name: _POWERS[name] for name in ("1000", "100", "10")})

PATTERN_COST = 1.5  # beside the choice of its table and its place
PLAIN_RATIO_COST = 2.0  # a half or three quarters is sooner one wrong digit than chemistry
WHOLE_COST = 1.0  # of a table that has decimals, where it could have been in whole numbers
MOST_APART = 12  # rows, for a swap
LONGEST_BROKEN = 30  # rows of a column of which only the upper or lower part may have shifted
MOST_FREE = 24

Row = dict[Key, Slot]  # by the members of the other dimensions


def result_factors(evidence: Evidence) -> Iterator[Fault]:
    """One published table is off by a factor, or all that one formula moves, or all."""
    model, tables = evidence.model, list(evidence.tables)
    groups = dict.fromkeys([tuple(tables), *((table,) for table in tables)])
    for name in model.graph.upstream(tables):
        if isinstance(model.variables[name].definition, Formula):
            moved = set(model.graph.downstream([name]))
            groups[tuple(table for table in tables if table in moved)] = None
    for group in groups:
        differs = evidence.wrong[: evidence.count][np.isin(evidence.table_of, group)]
        # A factor that leaves most figures within their rounding may well fit by chance.
        doubt = 3 * (1 - float(differs.mean()))
        for name, factor in FACTORS.items():
            # A unit is sooner mistaken in an input, and a constant sooner forgotten in a formula.
            cost = PATTERN_COST + math.log(len(groups)) + (4.5 if name in UNIT_FACTORS else 3)
            cost += PLAIN_RATIO_COST * (name in _PLAIN_RATIOS)
            yield Fault("factor", group[0], cost + doubt, detail=name, tables=group, factor=factor)


def table_faults(
    model: Model, variable: Variable, slots: Sequence[Slot], suspicious: set[Cell], most: int
) -> tuple[list[Fault], bool]:
    """Those that touch a suspicious cell, and whether there were more than `most`. Their costs
    lack the choice of the table."""
    assert isinstance(variable.definition, Input)
    by_cell = {cell: slot for slot in slots for cell in slot.cells}
    if len({slot.entry for slot in slots}) < 2:
        return [], False
    found: dict[object, tuple[Fault, object]] = {}
    counts: Counter[object] = Counter()
    size = 0
    for kind, fault in _all(model, variable, by_cell, suspicious):
        counts[kind] += 1
        size += 1 + len(fault.fixed) // 20
        if size > 4 * most or len(found) >= most:
            break
        possible = all(by_cell[c].low <= f.value <= by_cell[c].high for c, f in fault.fixed.items())
        if possible and len(fault.free) <= MOST_FREE and not suspicious.isdisjoint(fault.cells):
            found.setdefault((frozenset(fault.fixed.items()), fault.free), (fault, kind))
    faults = [
        replace(fault, cost=fault.cost + PATTERN_COST + math.log(counts[kind]))
        for fault, kind in found.values()
    ]
    return faults, size > 4 * most or len(found) >= most


def _all(
    model: Model, variable: Variable, by_cell: dict[Cell, Slot], suspicious: set[Cell]
) -> Iterator[tuple[object, Fault]]:
    """Whole rows go first. Each comes with its kind: those that are as likely as it is."""
    name, dims = variable.name, variable.dims
    for count in range(len(dims)):
        for held in combinations(range(len(dims)), count):
            parts: dict[Key, dict[Cell, Slot]] = {}
            for cell, slot in by_cell.items():
                parts.setdefault(tuple(cell.key[n] for n in held), {})[cell] = slot
            for members, part in parts.items():
                if suspicious.isdisjoint(part):
                    continue
                where = ", ".join(f"{dims[n]}={m}" for n, m in zip(held, members, strict=True))
                where = f"{name}[{where}]" if where else name
                extra = math.log(len(dims)) * bool(held)
                for fault in () if variable.member_of else _scaled(variable, where, part, not held):
                    yield ("unit", held), replace(fault, cost=fault.cost + extra)
                for axis in (n for n in range(len(dims)) if n not in held):
                    table = _Table(model, variable, where, axis, part)
                    for fault in table.faults():
                        kind = fault.pattern, fault.cost, held, axis
                        yield kind, replace(fault, cost=fault.cost + extra)


def _scaled(variable: Variable, where: str, part: dict[Cell, Slot], whole: bool) -> Iterator[Fault]:
    cells = {c: s.entry for c, s in part.items() if s.entry.value and not s.entry.is_default}
    if len(cells) < 2:
        return
    size = median(abs(entry.value) for entry in cells.values())
    for name, factor in (UNIT_FACTORS if whole else _OF_A_COLUMN).items():
        fixed = {c: Figure(e.value * factor, e.half_step * factor) for c, e in cells.items()}
        cost = _oddness(variable, size * factor) - _oddness(variable, size) - ("1000" in name)
        cost += WHOLE_COST * (_is_whole(cells.values(), 1) - _is_whole(cells.values(), factor))
        detail = f"{where} is in the wrong unit: the figures need {name} times its values"
        yield Fault("wrong-unit", variable.name, cost, fixed, detail=detail)


def _is_whole(entries: Iterable[Entry], factor: float) -> bool:
    """Whether each is given to the unit, as counts are: with no decimals, and not padded."""
    return all(math.isclose(2 * entry.half_step * factor, entry.scale) for entry in entries)


def _oddness(variable: Variable, size: float) -> float:
    """A pure number tends to lie near 1, a share below 100%, and units are chosen to suit."""
    if variable.unit.is_number:
        power = math.log10(size * variable.unit.scale)
        return min(abs(power) + 2 * (variable.unit.is_ratio and power > 0), 4)
    return min(0.4 * abs(math.log10(size) - 1), 2)


class _Table:
    """Part of an input, as rows along one of its dimensions."""

    def __init__(
        self, model: Model, variable: Variable, where: str, axis: int, part: dict[Cell, Slot]
    ) -> None:
        self.variable, self.where, self.axis = variable, where, axis
        self.dim = variable.dims[axis]
        self.rows: dict[Member, Row] = {}
        for cell, slot in part.items():
            rest = (*cell.key[:axis], *cell.key[axis + 1 :])
            self.rows.setdefault(cell.key[axis], {})[rest] = slot
        members = sorted(self.rows, key=model.axes[self.dim].positions.__getitem__)
        # Years that a range shares, or that only the default fills, are no rows of their own.
        self.members = [m for m in members if self._is_typed(m)]

    def _is_typed(self, member: Member) -> bool:
        return any(not slot.entry.is_default for slot in self.rows[member].values())

    def faults(self) -> Iterator[Fault]:
        members, count = self.members, len(self.members)
        ends = range(3, count) if count <= LONGEST_BROKEN else ()
        stretches = [members, *(members[:n] for n in ends), *(members[-n:] for n in ends)]
        for stretch in stretches if count > 2 else ():
            for rows, way in ((stretch, "next"), (stretch[::-1], "previous")):
                span = "" if stretch is members else f" from {stretch[0]} to {stretch[-1]}"
                detail = f"is shifted by a row{span}: the figures need that of the {way} {self.dim}"
                yield self._fault("shifted", bool(span), detail, dict(pairwise(rows)), rows[-1])
        for a, b in pairwise(members):
            for one, other in ((a, b), (b, a)):
                if self._moves({one: other}):
                    if len(self.rows[one]) > 1:
                        detail = f"was used with {self.dim} {other} in place of {one}"
                        yield self._fault("copied", 2.5, detail, {one: other})
                elif sum(bool(slot.entry.value) for slot in self.rows[one].values()) > 1:
                    yield self._fault("copied", 0, f"repeats {self.dim} {other} in {one}", {}, one)
        for apart in range(1, min(count, MOST_APART + 1)):
            for a, b in zip(members, members[apart:], strict=False):
                detail = f"has {self.dim} {a} and {b} swapped"
                yield self._fault("swapped", 0.5 * (apart > 1), detail, {a: b, b: a})

    def _moves(self, sources: Mapping[Member, Member]) -> dict[Cell, Figure]:
        fixed: dict[Cell, Figure] = {}
        for member, source in sources.items():
            for rest, slot in self.rows[member].items():
                new = self.rows[source].get(rest)
                if new and new.entry.value != slot.entry.value:
                    key = (*rest[: self.axis], member, *rest[self.axis :])
                    figure = Figure(new.entry.value, new.entry.half_step)
                    fixed[Cell(self.variable.name, key)] = figure
        return fixed

    def _fault(
        self,
        pattern: Pattern,
        cost: float,
        detail: str,
        sources: Mapping[Member, Member],
        lost: Member | None = None,
    ) -> Fault:
        fixed = self._moves(sources)
        row = () if lost is None or self.variable.member_of else self.rows[lost].values()
        free = tuple(slot for slot in row if len(slot.cells) == 1 and (fixed or not sources))
        return Fault(pattern, self.variable.name, cost, fixed, free, f"{self.where} {detail}")
