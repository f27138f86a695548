"""Carrying a variable's values from one model to the other's axes and unit."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....units import ReadError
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

    @classmethod
    def between(cls, source: Model, target: Model, name: str) -> Bridge | None:
        """None where the two variables have other dimensions, or measure other things."""
        if name not in source.variables or name not in target.variables:
            return None
        there, here = source.variables[name], target.variables[name]
        if set(there.dims) != set(here.dims) or not there.unit.converts_to(here.unit):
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
        return cls(origins, shared, factor, values)

    def carry(self, values: Array) -> Array:
        """Axes of samples in front ride along. Only the `shared` cells mean anything."""
        samples = values.shape[: values.ndim - self.origins.ndim]
        return np.take(np.reshape(values, (*samples, -1)), self.origins, -1) * self.factor


def differs(a: Array, b: Array, tolerance: float = NEARLY) -> Mask:
    """False where either is missing."""
    with np.errstate(all="ignore"):
        return np.asarray(np.abs(a - b) > tolerance * np.maximum(np.abs(a), np.abs(b)))


def _factor(source: Model, target: Model, name: str) -> float:
    unit = source.variables[name].unit
    if unit.involves_year and source.units.year_days != target.units.year_days:
        # 5 kg/year stays 5 kg/year when the year gets another length.
        with suppress(ReadError):
            unit = target.units.parse(str(unit))
    wanted = target.variables[name].unit
    return 1.0 if str(unit) == str(wanted) else unit.factor_to(wanted)
