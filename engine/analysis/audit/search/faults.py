"""What may have gone wrong, and how unlikely that is.

A cost is minus the logarithm of a chance, so the costs of several faults add up.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....model.cells import Array, Cell, Entry
from ....model.model import Model

Mask = NDArray[np.bool_]
Positions = NDArray[np.intp]
Pattern = Literal[
    "typo", "shifted", "swapped", "copied", "wrong-unit", "factor", "misprint", "carried"
]


class Figure(NamedTuple):
    value: float  # of a class, the member's position
    half_step: float


@dataclass(frozen=True, eq=False)
class Slot:
    """One typed figure, for which another can be sought."""

    entry: Entry
    cells: tuple[Cell, ...]  # several where a year range or a default shares it
    positions: Positions
    step: float  # a unit of its last digit
    low: float  # what is possible
    high: float
    beside: tuple[float, ...]  # the figures of the years before and after
    drift: float  # how much its series tends to change from one to the next


@dataclass(frozen=True, eq=False)
class Fault:
    pattern: Pattern
    variable: str
    cost: float  # without that of the values in `free`
    fixed: Mapping[Cell, Figure] = field(default_factory=dict[Cell, Figure])
    free: tuple[Slot, ...] = ()  # their values are to be fitted
    detail: str = ""
    tables: tuple[str, ...] = ()  # of published figures that are `factor` times the computed
    factor: float = 1.0

    @cached_property
    def cells(self) -> frozenset[Cell]:
        return frozenset([*self.fixed, *(cell for slot in self.free for cell in slot.cells)])

    def overlaps(self, other: Fault) -> bool:
        return not (self.cells.isdisjoint(other.cells) and {*self.tables}.isdisjoint(other.tables))


class Trial(NamedTuple):
    """Faults, with a value for each of their free slots."""

    faults: tuple[Fault, ...] = ()
    values: tuple[float, ...] = ()
    half_steps: tuple[float, ...] = ()  # where they are not those that were typed

    @property
    def slots(self) -> list[Slot]:
        return [slot for fault in self.faults for slot in fault.free]

    def plus(self, fault: Fault, *values: float) -> Trial:
        start = values or tuple(slot.entry.value for slot in fault.free)
        return Trial((*self.faults, fault), (*self.values, *start))

    def at(self, values: Iterable[float]) -> Trial:
        return Trial(self.faults, tuple(values))

    def figures(self) -> list[Figure]:
        halves = self.half_steps or [slot.entry.half_step for slot in self.slots]
        return list(map(Figure, self.values, halves))


def positions_of(model: Model, cells: Iterable[Cell]) -> Positions:
    """In the flattened values of their variable."""
    found: list[int] = []
    for cell in cells:
        position = 0
        for size, index in zip(model.values[cell.variable].shape, model.index(cell), strict=True):
            position = position * size + index
        found.append(position)
    return np.array(found, dtype=np.intp)


def loss(misfit: Array) -> Array:
    """What steers the search, summed over the last axis. Up to a misfit of 1 a figure agrees.
    Beyond that it grows slowly, so that what another fault spoils does not drown the rest."""
    size = np.fmin(np.abs(misfit), 1e12)
    return (np.log1p(size * size) / 2 + np.clip(8 * (size - 1), 0, 4)).sum(axis=-1)
