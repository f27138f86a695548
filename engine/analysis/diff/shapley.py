"""Sharing a difference among its causes: each one's effect, averaged over every order."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ...model.cells import Array, Cell
from .bridge import differs
from .partial_changes import Mixer, Player
from .records import Cause, Method

MOST_EXACT = 12  # changes that reach one cell; each further one doubles the work
_POINTS = 8
_BATCH_VALUES = 8_000_000
_NOISE = 1e-14

Positions = NDArray[np.intp]
Shares = tuple[tuple[Cause, ...], Method]


def attribute(mixer: Mixer, ends: dict[Cell, tuple[float, float]]) -> dict[Cell, Shares]:
    """`ends` has the old and new value of cells of the new model. A cell that no change reaches
    differs by floating-point noise alone, and is left out."""
    reaching = _reaching(mixer, list(ends))
    shares: dict[Cell, Shares] = {}
    for players, cells in _groups(reaching):
        exact = len(players) <= MOST_EXACT
        totals, extremes = _evaluate(mixer, players, cells)
        for n, cell in enumerate(cells):
            old, new = ends[cell]
            scale = max(abs(old), abs(new))
            amounts = {
                player: float(amount)
                for player, amount in zip(players, totals[:, n], strict=True)
                if player in reaching[cell] and not abs(amount) <= _NOISE * scale
            }
            sound = np.allclose(extremes[:, n], (old, new), rtol=0, atol=1e-9 * scale)
            if amounts and sound and all(map(math.isfinite, amounts.values())):
                shares[cell] = _closed(amounts, new - old), "shapley" if exact else "approximate"
            elif amounts or not sound or differs(*extremes[:, n]):
                names = tuple(sorted({name for player in reaching[cell] for name in player}))
                shares[cell] = (Cause(names, new - old),), "joint" if names[1:] else "shapley"
    return shares


def _reaching(mixer: Mixer, cells: list[Cell]) -> dict[Cell, frozenset[Player]]:
    players = sorted(set(mixer.players.values()))
    found: list[list[Player]] = [[] for _ in cells]
    picker = _Picker(mixer, cells)
    for batch in _batches(len(players), mixer):
        some = players[batch]
        for player, cell in np.argwhere(picker.pick(mixer.reach(some), len(some)) > 0):
            found[int(cell)].append(some[int(player)])
    return {cell: frozenset(some) for cell, some in zip(cells, found, strict=True) if some}


def _groups(reaching: dict[Cell, frozenset[Player]]) -> Iterator[tuple[list[Player], list[Cell]]]:
    """Cells that one run can serve. A change that does not reach a cell alters nothing there."""
    by_players: dict[frozenset[Player], list[Cell]] = {}
    for cell, players in reaching.items():
        by_players.setdefault(players, []).append(cell)
    crowded: tuple[set[Player], list[Cell]] = (set(), [])
    groups: list[tuple[set[Player], list[Cell]]] = []
    for players in sorted(by_players, key=len, reverse=True):
        # Beyond a few changes, another run is cheaper than doubling this one.
        fitting = (g for g in groups if len(g[0] | players) <= max(len(g[0]), 6))
        if (group := crowded if len(players) > MOST_EXACT else next(fitting, None)) is None:
            groups.append(group := (set(), []))
        group[0].update(players)
        group[1].extend(by_players[players])
    return ((sorted(players), cells) for players, cells in (*groups, crowded) if cells)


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


def _evaluate(mixer: Mixer, players: list[Player], cells: list[Cell]) -> tuple[Array, Array]:
    """Each change's share of each cell, and the cells with none and with all of the changes."""
    count, picker = len(players), _Picker(mixer, cells)
    extremes = picker.pick(mixer.mix(dict.fromkeys(players, np.array([0.0, 1.0]))), 2)
    plan, total = (
        (_exact, 2**count) if count <= MOST_EXACT else (_along_the_line, count * _POINTS * 2)
    )
    shares = np.zeros((count, len(cells)))
    for batch in _batches(total, mixer):
        mixes = np.arange(total, dtype=np.intp)[batch]
        weights, counts = plan(count, mixes)
        values = picker.pick(mixer.mix(dict(zip(players, weights, strict=True))), len(mixes))
        with np.errstate(all="ignore"):
            shares += counts @ (values - extremes[0])
    return shares, extremes


def _closed(amounts: dict[Player, float], difference: float) -> tuple[Cause, ...]:
    """Causes that add up to the last bit. What is left over goes to each by its size."""
    size, left = math.fsum(map(abs, amounts.values())), difference - math.fsum(amounts.values())
    amounts = {player: a + left * (abs(a) / size) for player, a in amounts.items()}
    # On one grid, floats add without rounding, in any order.
    grid = math.ulp(max(math.fsum(map(abs, amounts.values())), abs(difference)))
    largest, *others = sorted(amounts, key=lambda p: (-float(f"{abs(amounts[p]):.10e}"), p))
    rest = [Cause(player, round(amounts[player] / grid) * grid) for player in others]
    return Cause(largest, difference - math.fsum(cause.amount for cause in rest)), *rest


class _Picker:
    """Some cells of the wanted variables, as an array by sample and cell."""

    def __init__(self, mixer: Mixer, cells: Sequence[Cell]) -> None:
        self.model, self.count = mixer.models[1], len(cells)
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


def _batches(count: int, mixer: Mixer) -> Iterator[slice]:
    size = max(_BATCH_VALUES // max(mixer.cells, 1), 1)
    return (slice(start, min(start + size, count)) for start in range(0, count, size))
