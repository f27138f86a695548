"""Laying an input's figures out on its axes, and filling the years between them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from .cells import Array, Axes, Entry
from .variables import Fill, Input


def lay_out(
    given: Input,
    dims: tuple[str, ...],
    axes: Axes,
    of: Callable[[Entry], float] = attrgetter("value"),
) -> Array:
    """A number for each typed cell, and NaN elsewhere."""
    array = np.full([len(axes[dim].members) for dim in dims], np.nan)
    if given.entries:
        columns = zip(dims, zip(*given.entries, strict=True), strict=True)
        index = tuple([axes[dim].positions[m] for m in members] for dim, members in columns)
        figures = [of(entry) for entry in given.entries.values()]
        array[index] = figures if dims else figures[0]
    return array


@dataclass(frozen=True, slots=True, eq=False)
class Filling:
    """For each cell, the two years that it lies between. A typed cell points to itself."""

    before: NDArray[np.intp]
    after: NDArray[np.intp]
    weight: Array  # of the year after
    filled: NDArray[np.bool_]

    @classmethod
    def plan(cls, typed: Array, fill: Fill) -> Filling:
        count = len(typed)
        own = np.broadcast_to(np.arange(count).reshape(-1, *[1] * (typed.ndim - 1)), typed.shape)
        known = ~np.isnan(typed)
        before = np.maximum.accumulate(np.where(known, own, -1), axis=0)
        after = np.minimum.accumulate(np.where(known, own, count)[::-1], axis=0)[::-1]
        if fill == "hold":
            after = before
        elif fill == "linear-hold":
            before, after = (
                np.where(before < 0, after, before),
                np.where(after == count, before, after),
            )
        filled = ~known & (before >= 0) & (before < count) & (after >= 0) & (after < count)
        before, after = np.where(filled, before, own), np.where(filled, after, own)
        weight = np.where(after > before, (own - before) / np.maximum(after - before, 1), 0.0)
        return cls(before, after, weight, filled)

    def apply(self, typed: Array) -> Array:
        """`typed` may have axes of samples in front."""
        axis = typed.ndim - self.weight.ndim
        low, high = (
            np.take_along_axis(typed, years[(None,) * axis], axis)
            for years in (self.before, self.after)
        )
        return np.where(low == high, low, low * (1 - self.weight) + high * self.weight)

    def parts(self, index: tuple[int, ...]) -> list[tuple[tuple[int, ...], float]]:
        if not self.filled[index]:
            return []
        before, after = ((int(years[index]), *index[1:]) for years in (self.before, self.after))
        weight = float(self.weight[index])
        return [(before, 1.0)] if before == after else [(before, 1 - weight), (after, weight)]
