"""Carrying a variable's values from one model to the other's axes and unit."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ....units import ReadError, Unit
from ...model.cells import Array
from ...model.model import Model
from ...model.operations import NEARLY

Mask = NDArray[np.bool_]


@dataclass(frozen=True, slots=True, eq=False)
class Bridge:
    origins: NDArray[np.intp]  # for each cell of the target, a position among the source's
    shared: Mask  # the cells that have a value on both sides
    factor: float
    values: Array  # the source's own, carried over; NaN where it has none
    members: Array | None = None  # of a class: the target's position for each of the source's

    @classmethod
    def between(cls, source: Model, target: Model, name: str) -> Bridge | None:
        """None where the two variables have other dimensions, or measure other things."""
        if name not in source.variables or name not in target.variables:
            return None
        there, here = source.variables[name], target.variables[name]
        if set(there.dims) != set(here.dims) or not there.converts_to(here.unit):
            return None
        if there.member_of != here.member_of:
            return None
        origins = np.zeros(target.values[name].shape, dtype=np.intp)
        exists = np.ones(origins.shape, dtype=bool)
        for dim in there.dims:
            known = source.axes[dim].positions
            shape = [-1 if other == dim else 1 for other in here.dims]
            positions = np.reshape([known.get(m, -1) for m in target.axes[dim].members], shape)
            origins = origins * len(known) + np.maximum(positions, 0)
            exists = exists & (positions >= 0)
        factor = _factor(source, target, name)
        values = np.where(exists, np.ravel(source.values[name])[origins] * factor, np.nan)
        shared = np.asarray(~np.isnan(values) & ~np.isnan(target.values[name]))
        if not (dim := here.member_of):
            return cls(origins, shared, factor, values)
        known = target.axes[dim].positions
        members = np.array([known.get(m, -1) for m in source.axes[dim].members], dtype=np.float64)
        values = _renumbered(values, members)
        return cls(origins, shared & (values >= 0), factor, values, members)

    def carry(self, values: Array) -> Array:
        """Axes of samples in front ride along. Only the `shared` cells mean anything."""
        samples = values.shape[: values.ndim - self.origins.ndim]
        return np.take(np.reshape(values, (*samples, -1)), self.origins, -1) * self.factor

    def blend(self, own: Array, other: Array, weight: Array) -> Array:
        """The target's values, moved this far towards the source's. A class cannot go halfway."""
        other = self.carry(other)
        if self.members is None:
            between = np.where(weight == 1, other, own + weight * (other - own))
        else:
            other = _renumbered(other, self.members)
            between = np.where(weight < 0.5, own, np.where(other < 0, np.nan, other))
        return np.where(self.shared & (weight != 0), between, own)


def _renumbered(positions: Array, members: Array) -> Array:
    """-1 for a member that the target lacks."""
    return np.where(np.isnan(positions), np.nan, members[np.nan_to_num(positions).astype(np.intp)])


def differs(a: Array, b: Array, tolerance: float = NEARLY) -> Mask:
    """False where either is missing."""
    with np.errstate(all="ignore"):
        return np.asarray(np.abs(a - b) > tolerance * np.maximum(np.abs(a), np.abs(b)))


def _factor(source: Model, target: Model, name: str) -> float:
    unit = source.variables[name].unit
    if unit.involves_year and source.units.year_days != target.units.year_days:
        # 5 kg/year stays 5 kg/year when the year gets another length.
        with suppress(ReadError):
            unit = source.units.with_year(target.units.year_days).parse(str(unit))
    wanted = target.variables[name].unit
    if str(unit) == str(wanted):  # so too in a used spec; but an own unit may have a new size
        return _yearless(unit).scale / _yearless(wanted).scale
    return replace(source.variables[name], unit=unit).factor_to(wanted)


def _yearless(unit: Unit) -> Unit:
    return Unit(tuple(power for power in unit.powers if not power[0].involves_year))
