"""Sharing a difference among its causes: each one's effect, averaged over every order."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ...model.cells import Array, Cell
from .bridge import differs
from .partial_changes import PartialChanges, Switch
from .records import Cause, Method

MOST_EXACT = 12  # changes that reach one cell; each further one doubles the work
_POINTS = 8
_BATCH_VALUES = 8_000_000
_NOISE = 1e-14

Positions = NDArray[np.intp]
Shares = tuple[tuple[Cause, ...], Method]


def attribute(partial: PartialChanges, ends: dict[Cell, tuple[float, float]]) -> dict[Cell, Shares]:
    """`ends` has the old and new value of cells of the new model. A cell that no change reaches
    differs by floating-point noise alone, and is left out."""
    reaching = _reaching(partial, list(ends))
    shares: dict[Cell, Shares] = {}
    for switches, cells in _groups(reaching):
        exact = len(switches) <= MOST_EXACT
        totals, extremes = _evaluate(partial, switches, cells)
        for n, cell in enumerate(cells):
            old, new = ends[cell]
            scale = max(abs(old), abs(new))
            amounts = {
                switch: float(amount)
                for switch, amount in zip(switches, totals[:, n], strict=True)
                if switch in reaching[cell] and not abs(amount) <= _NOISE * scale
            }
            sound = np.allclose(extremes[:, n], (old, new), rtol=0, atol=1e-9 * scale)
            if amounts and sound and all(map(math.isfinite, amounts.values())):
                shares[cell] = _closed(amounts, new - old), "shapley" if exact else "approximate"
            elif amounts or not sound or differs(*extremes[:, n]):
                names = tuple(sorted({name for switch in reaching[cell] for name in switch}))
                shares[cell] = (Cause(names, new - old),), "joint" if names[1:] else "shapley"
    return shares


def _reaching(partial: PartialChanges, cells: list[Cell]) -> dict[Cell, frozenset[Switch]]:
    switches = sorted(set(partial.switches.values()))
    found: list[list[Switch]] = [[] for _ in cells]
    picker = _CellPicker(partial, cells)
    for batch in _batches(len(switches), partial):
        some = switches[batch]
        for switch, cell in np.argwhere(picker.pick(partial.reach(some), len(some)) > 0):
            found[int(cell)].append(some[int(switch)])
    return {cell: frozenset(some) for cell, some in zip(cells, found, strict=True) if some}


def _groups(
    reaching: dict[Cell, frozenset[Switch]],
) -> Iterator[tuple[list[Switch], list[Cell]]]:
    """Cells that one run can serve. A change that does not reach a cell alters nothing there."""
    by_switches: dict[frozenset[Switch], list[Cell]] = {}
    for cell, switches in reaching.items():
        by_switches.setdefault(switches, []).append(cell)
    crowded: tuple[set[Switch], list[Cell]] = (set(), [])
    groups: list[tuple[set[Switch], list[Cell]]] = []
    for switches in sorted(by_switches, key=len, reverse=True):
        # Beyond a few changes, another run is cheaper than doubling this one.
        fitting = (g for g in groups if len(g[0] | switches) <= max(len(g[0]), 6))
        if (group := crowded if len(switches) > MOST_EXACT else next(fitting, None)) is None:
            groups.append(group := (set(), []))
        group[0].update(switches)
        group[1].extend(by_switches[switches])
    return ((sorted(switches), cells) for switches, cells in (*groups, crowded) if cells)


def _exact(count: int, mixes: Positions) -> tuple[Array, Array]:
    """Mix number n makes the changes that are the bits of n. Gives, by change and mix, how far the
    change is made, and what the mix counts for in that change's share."""
    made = ((mixes >> np.arange(count)[:, None]) & 1).astype(np.float64)
    chances = np.array([1 / count / math.comb(count - 1, others) for others in range(count)])
    return made, (2 * made - 1) * chances[(made.sum(0) - made).astype(np.intp)]


def _along_the_line(count: int, mixes: Positions) -> tuple[Array, Array]:
    """Each change's effect while all others are made in part, integrated from none to all. This
    is Owen's form of the Shapley value, and equals it for sums and products."""
    points, chances = np.polynomial.legendre.leggauss(_POINTS)
    change, point, made = np.unravel_index(mixes, (count, _POINTS, 2))
    is_own = change == np.arange(count)[:, None]
    weights = np.where(is_own, made, (points[point] + 1) / 2)
    return weights, is_own * (2 * made - 1) * chances[point] / 2


def _evaluate(
    partial: PartialChanges, switches: list[Switch], cells: list[Cell]
) -> tuple[Array, Array]:
    """Each change's share of each cell, and the cells with none and with all of the changes."""
    count, picker = len(switches), _CellPicker(partial, cells)
    extremes = picker.pick(partial.mix(dict.fromkeys(switches, np.array([0.0, 1.0]))), 2)
    plan, total = (
        (_exact, 2**count) if count <= MOST_EXACT else (_along_the_line, count * _POINTS * 2)
    )
    shares = np.zeros((count, len(cells)))
    for batch in _batches(total, partial):
        mixes = np.arange(total, dtype=np.intp)[batch]
        weights, counts = plan(count, mixes)
        values = picker.pick(partial.mix(dict(zip(switches, weights, strict=True))), len(mixes))
        with np.errstate(all="ignore"):
            shares += counts @ (values - extremes[0])
    return shares, extremes


def _closed(amounts: dict[Switch, float], difference: float) -> tuple[Cause, ...]:
    """Causes that add up to the last bit. What is left over goes to each by its size."""
    size, left = math.fsum(map(abs, amounts.values())), difference - math.fsum(amounts.values())
    amounts = {switch: a + left * (abs(a) / size) for switch, a in amounts.items()}
    # On one grid, floats add without rounding, in any order.
    grid = math.ulp(max(math.fsum(map(abs, amounts.values())), abs(difference)))
    largest, *others = sorted(amounts, key=lambda p: (-float(f"{abs(amounts[p]):.10e}"), p))
    rest = [Cause(switch, round(amounts[switch] / grid) * grid) for switch in others]
    return Cause(largest, difference - math.fsum(cause.amount for cause in rest)), *rest


class _CellPicker:
    """Some cells of the wanted variables, as an array by sample and cell."""

    def __init__(self, partial: PartialChanges, cells: Sequence[Cell]) -> None:
        self.model, self.count = partial.models[1], len(cells)
        self.places: dict[str, tuple[list[int], list[int]]] = {}
        for column, cell in enumerate(cells):
            columns, positions = self.places.setdefault(cell.variable, ([], []))
            shape = self.model.values[cell.variable].shape
            columns.append(column)
            positions.append(int(np.ravel_multi_index(self.model.index(cell), shape)))

    def pick(self, values: dict[str, Array], samples: int) -> Array:
        picked = np.empty((samples, self.count))
        for name, (columns, positions) in self.places.items():
            whole = np.broadcast_to(values[name], (samples, *self.model.values[name].shape))
            picked[:, columns] = whole.reshape(samples, -1)[:, positions]
        return picked


def _batches(count: int, partial: PartialChanges) -> Iterator[slice]:
    size = max(_BATCH_VALUES // max(partial.cells, 1), 1)
    return (slice(start, min(start + size, count)) for start in range(0, count, size))
