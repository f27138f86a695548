"""Quick low and high ends, for tables and the bands of charts."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ...model.cells import Array
from ...model.model import Model
from .distributions import Z_95, lognormal
from .error_sources import ErrorSources
from .propagation import propagate
from .sums import variable_sums


@dataclass(frozen=True, eq=False)
class Band:
    """Arrays over `dims` with the reported years, in the variable's unit. NaN means none."""

    dims: tuple[str, ...]
    value: Array
    percent: Array
    low: Array
    high: Array


def band(model: Model, name: str, summed: Collection[str] = ()) -> Band | None:
    """Of a variable, or of its sum over the dimensions in `summed`: propagation's percentage
    with lognormal bounds. None where no cell has an uncertainty."""
    sums = variable_sums(model, name, summed=summed)
    spread = propagate(sums, ErrorSources(sums))
    value = sums.values
    half = np.where(np.isnan(value), np.nan, spread.half)
    if np.isnan(half).all():
        return None
    half[(value == 0) & ~spread.reached] = 0.0
    with np.errstate(all="ignore"):
        fraction = np.where(value == 0, np.nan, half / np.abs(value))
        ends = [
            np.where(value == 0, side * half, value * lognormal(side * Z_95, fraction))
            for side in (-1, 1)
        ]
    dims = tuple(dim for dim in model.variables[name].dims if dim not in summed)
    shape = [len(model.reported(dim)) for dim in dims]
    arrays = value, 100 * fraction, np.minimum(*ends) + 0.0, np.maximum(*ends) + 0.0
    return Band(dims, *(array.reshape(shape) for array in arrays))
