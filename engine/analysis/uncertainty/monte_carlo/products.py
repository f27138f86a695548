"""Products that stay apart for as long as they can, and sums of them as matrix products."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import combinations

import numpy as np

from ....evaluate.interpreter import align
from ....model.cells import Array, Axes, shape_of

# Not the chunk's own size: every chunk must come out factored in the same way.
_TYPICAL_DRAWS = 256


@dataclass(frozen=True, slots=True, eq=False)
class Factor:
    values: Array  # with an axis of draws in front, or the same in every draw
    dims: tuple[str, ...]

    @property
    def is_drawn(self) -> bool:
        return self.values.ndim > len(self.dims)

    def covers(self, other: Factor) -> bool:
        return all(dim in self.dims for dim in other.dims)


@dataclass(eq=False)
class Meter:
    """How many numbers one draw has taken: in its widest array, and in all together."""

    widest: int = 1
    total: int = 1

    def count(self, factor: Factor) -> Factor:
        if factor.is_drawn:
            size = factor.values[0].size
            self.widest, self.total = max(self.widest, size), self.total + size
        return factor


@dataclass(frozen=True, eq=False)
class Product:
    axes: Axes
    meter: Meter
    factors: tuple[Factor, ...] = ()

    def of(self, factors: Iterable[Factor]) -> Product:
        """Another product in the same model."""
        return Product(self.axes, self.meter, tuple(factors))

    def times(self, others: Iterable[Factor]) -> Product:
        """Factors of one kind merge where that makes nothing larger."""
        factors = list(self.factors)
        for new in others:
            for n, old in enumerate(factors):
                if old.is_drawn == new.is_drawn and (old.covers(new) or new.covers(old)):
                    factors[n] = self._multiply(old, new)
                    break
            else:
                factors.append(new)
        return self.of(factors)

    @cached_property
    def whole(self) -> Factor:
        return reduce(self._multiply, self._merged(self.factors, 1))

    def part(self, *, drawn: bool) -> Factor:
        """The product of the factors that differ between draws, or of those that do not."""
        chosen = tuple(factor for factor in self.factors if factor.is_drawn == drawn)
        return self.of(chosen).whole if chosen else Factor(np.array(1.0), ())

    def summed(self, over: Collection[str]) -> Product:
        outside = [f for f in self.factors if not any(dim in over for dim in f.dims)]
        inside = self._merged([f for f in self.factors if f not in outside], 2)
        if len(inside) == 1:
            total = _sum(inside[0], over)
        else:
            a, b = inside
            a, b = _sum(a, set(over) - set(b.dims)), _sum(b, set(over) - set(a.dims))
            total = self._contract(a, b, [dim for dim in a.dims if dim in over])
        return self.of(outside).times([self.meter.count(total)])

    def _union(self, a: Factor, b: Factor) -> tuple[str, ...]:
        return tuple(dim for dim in self.axes if dim in a.dims or dim in b.dims)

    def _multiply(self, a: Factor, b: Factor) -> Factor:
        dims = self._union(a, b)
        values = align(a.values, a.dims, dims) * align(b.values, b.dims, dims)
        return self.meter.count(Factor(np.asarray(values), dims))

    def _merged(self, factors: Sequence[Factor], count: int) -> list[Factor]:
        def cost(pair: tuple[Factor, Factor]) -> tuple[bool, int]:
            a, b = pair
            draws = _TYPICAL_DRAWS if a.is_drawn or b.is_drawn else 1
            widens = count > 1 and not (a.covers(b) or b.covers(a))
            return widens, draws * math.prod(shape_of(self.axes, self._union(a, b)))

        left = list(factors)
        while len(left) > count:
            pair = min(combinations(left, 2), key=cost)
            left = [*(f for f in left if f not in pair), self._multiply(*pair)]
        return left

    def _contract(self, a: Factor, b: Factor, over: list[str]) -> Factor:
        dims = tuple(dim for dim in self._union(a, b) if dim not in over)
        if dims and dims[-1] not in b.dims:  # so that the result needs no transposing
            a, b = b, a
        both = [dim for dim in dims if dim in a.dims and dim in b.dims]
        rows, columns = ([d for d in dims if d not in other.dims] for other in (b, a))
        left, right = self._stack(a, both, rows, over), self._stack(b, both, over, columns)
        if not both and not b.is_drawn:  # one large product, in place of one for each draw
            left = left.reshape(1, 1, -1, left.shape[-1])
        order = [*both, *rows, *columns]
        result = np.matmul(left, right).reshape(-1, *shape_of(self.axes, order))
        result = result.transpose(0, *(order.index(dim) + 1 for dim in dims))
        return Factor(result if a.is_drawn or b.is_drawn else result[0, ...], dims)

    def _stack(self, factor: Factor, *groups: list[str]) -> Array:
        """An axis of draws, and one axis for each group of dimensions."""
        values = factor.values if factor.is_drawn else factor.values[None]
        order = (factor.dims.index(dim) + 1 for group in groups for dim in group)
        sizes = (math.prod(shape_of(self.axes, group)) for group in groups)
        return values.transpose(0, *order).reshape(len(values), *sizes)


def _sum(factor: Factor, over: Collection[str]) -> Factor:
    dims = factor.dims
    if not (axis := tuple(n - len(dims) for n, dim in enumerate(dims) if dim in over)):
        return factor
    return Factor(np.asarray(factor.values.sum(axis)), tuple(d for d in dims if d not in over))
