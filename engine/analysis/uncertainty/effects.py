"""First-order effects of errors on cells, carried through the checked tree.

Only the pairs of cell and error that touch are stored, so an input with a million independent
cells costs about as much as its values do.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...model import tree
from ...model.cells import YEAR, Array
from ...model.operations import NEARLY
from ...model.tree import Node
from .error_sources import RecalculationPlan
from .sums import Indices, WeightedCells, numbered, run_starts, shape_of


class TooManyEffects(Exception):
    """Try again with fewer errors at a time."""


@dataclass(frozen=True, slots=True, eq=False)
class Effects:
    """Error `errors[i]`, at the end of its interval, moves flat cell `cells[i]` by `sizes[i]`."""

    cells: Indices
    errors: Indices
    sizes: Array

    def __len__(self) -> int:
        return len(self.cells)

    def where(self, kept: NDArray[np.bool_]) -> Effects:
        return Effects(self.cells[kept], self.errors[kept], self.sizes[kept])

    def moved(self, cells: Indices) -> Effects:
        """To other cells, one for each effect. A negative one drops it."""
        return Effects(cells, self.errors, self.sizes).where(cells >= 0)

    def scaled(self, slopes: Array) -> Effects:
        """A slope of zero drops an effect, so that a branch not taken cannot spoil a cell."""
        sizes = np.where(self.sizes == 0, 0.0, self.sizes * slopes)
        return Effects(self.cells, self.errors, sizes).where(slopes != 0)


NONE = Effects(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))


def joined(parts: Sequence[Effects]) -> Effects:
    return Effects(
        np.concatenate([part.cells for part in (NONE, *parts)]),
        np.concatenate([part.errors for part in (NONE, *parts)]),
        np.concatenate([part.sizes for part in (NONE, *parts)]),
    )


def added(parts: Sequence[Effects]) -> Effects:
    """One effect for each cell and error: this is where an input used twice counts once."""
    if not (every := joined(parts)):
        return NONE
    keys = every.cells * (every.errors.max() + 1) + every.errors
    order = np.argsort(keys, kind="stable")
    starts, sizes = run_starts(keys[order]), every.sizes[order]
    net, gross = np.add.reduceat(sizes, starts), np.add.reduceat(np.abs(sizes), starts)
    net[np.abs(net) < NEARLY * gross] = 0.0
    return Effects(every.cells[order[starts]], every.errors[order[starts]], net)


class Carrier:
    """Raises TooManyEffects rather than hold more than about `most`. Call it in `np.errstate`."""

    def __init__(self, plan: RecalculationPlan, seeds: dict[str, Effects], most: float) -> None:
        self._plan, self._axes, self._most = plan, plan.model.axes, most
        self._known: dict[str, Effects] = {}
        held = 0
        for name, formula in plan.moving.items():
            self._known[name] = self._of(formula.tree) if formula else seeds.get(name, NONE)
            held += len(self._known[name])
            held -= sum(len(self._known.pop(done)) for done in plan.done_after[name])
            self._allow(held / 2)

    def on_rows(self, part: WeightedCells) -> Effects:
        effects = self._known.get(part.name, NONE)
        order = np.argsort(part.cells, kind="stable")
        first, past = (
            np.searchsorted(part.cells[order], effects.cells, side) for side in ("left", "right")
        )
        counts = past - first
        self._allow(int(counts.sum()))
        each = np.repeat(np.arange(len(effects)), counts)
        terms = order[np.arange(len(each)) + (past - np.cumsum(counts))[each]]
        found = Effects(part.rows[terms], effects.errors[each], effects.sizes[each])
        return found.scaled(part.weights[terms])

    def _allow(self, count: float) -> None:
        if count > self._most:
            raise TooManyEffects

    def _add(self, parts: Sequence[Effects]) -> Effects:
        parts = [part for part in parts if part]
        self._allow(sum(map(len, parts)))
        return parts[0] if len(parts) == 1 else added(parts)

    def _of(self, node: Node) -> Effects:
        match node:
            case tree.Constant() | tree.Year():
                return NONE
            case tree.Reference():
                return self._known.get(node.name, NONE)
            case tree.Convert():
                effects = self._of(node.operand)
                return Effects(effects.cells, effects.errors, effects.sizes * node.factor)
            case tree.Apply():
                return self._apply(node)
            case tree.Pick() | tree.Reduce():
                return self._gather(node)
            case tree.Lag():
                effects = self._of(node.operand)
                later = effects.cells + node.years * self._plan.size(node.dims[1:])
                return effects.moved(np.where(later < self._plan.size(node.dims), later, -1))
            case tree.Stock():
                return self._stock(node)
            case tree.Cases():
                choice = tree.choice(node.branches, node.dims, self._axes).ravel()
                taken: list[Effects] = []
                for number, branch in enumerate(node.branches):
                    effects = self._over(branch.node, node.dims)
                    taken.append(effects.where(choice[effects.cells] == number))
                return self._add(taken)

    def _over(self, node: Node, dims: tuple[str, ...]) -> Effects:
        """The node's effects, repeated along the dimensions that it lacks."""
        effects = self._of(node)
        if node.dims == dims or not effects:
            return effects
        own = [dims.index(dim) for dim in node.dims]
        targets = np.moveaxis(numbered(shape_of(self._axes, dims)), own, range(len(own)))
        targets = targets.reshape(self._plan.size(node.dims), -1)
        self._allow(len(effects) * (copies := targets.shape[1]))
        errors, sizes = effects.errors.repeat(copies), effects.sizes.repeat(copies)
        return Effects(targets[effects.cells].ravel(), errors, sizes)

    def _flat(self, values: Array | float, dims: tuple[str, ...]) -> Array:
        return np.broadcast_to(values, shape_of(self._axes, dims)).ravel()

    def _apply(self, node: tree.Apply) -> Effects:
        moving = [self._over(operand, node.dims) for operand in node.operands]
        if not any(moving):
            return NONE
        values = (self._plan.nominal.over(operand, node.dims) for operand in node.operands)
        pairs = zip(moving, node.operation.slopes(*values), strict=True)
        return self._add([e.scaled(self._flat(s, node.dims)[e.cells]) for e, s in pairs if e])

    def _gather(self, node: tree.Pick | tree.Reduce) -> Effects:
        if not (effects := self._of(node.operand)):
            return NONE
        dims = node.operand.dims
        position = np.unravel_index(effects.cells, shape_of(self._axes, dims))
        cells, counts, terms = np.zeros(len(effects), np.intp), np.ones(len(effects), bool), 1
        for dim, index in zip(dims, position, strict=True):
            axis = self._axes[dim]
            if dim in node.dims:
                cells = cells * len(axis.members) + index
            elif isinstance(node, tree.Pick):
                counts &= index == axis.positions[node.at[dim]]
            else:
                members = node.years if dim == YEAR else axis.members
                first = axis.positions[members[0]]
                counts &= (first <= index) & (index < first + len(members))
                terms *= len(members) if node.mean else 1
        return added([Effects(cells, effects.errors, effects.sizes / terms).where(counts)])

    def _stock(self, node: tree.Stock) -> Effects:
        dims, nominal = node.dims, self._plan.nominal
        inflow, kept = self._over(node.inflow, dims), self._over(node.kept, dims)
        if not (inflow or kept):
            return NONE
        stride = self._plan.size(dims[1:])
        shares = self._flat(nominal.over(node.kept, dims), dims)
        is_reset = tree.choice(node.resets, dims, self._axes).ravel() >= 0
        resets = self._flat(nominal.evaluate(tree.Cases(node.unit, dims, node.resets)), dims)
        stock = np.where(is_reset, resets, self._flat(nominal.evaluate(node), dims))
        years: list[Effects] = []
        for position, year in enumerate(map(int, self._axes[YEAR].members)):
            if year < node.first_year:
                continue
            parts = [inflow.where(inflow.cells // stride == position)]
            if years:
                last = years[-1].cells
                carried = years[-1].moved(np.where(is_reset[last], -1, last + stride))
                now = kept.where(kept.cells // stride == position)
                parts += [
                    carried.scaled(shares[carried.cells]),
                    now.scaled(stock[now.cells - stride]),
                ]
            years.append(self._add(parts))
            self._allow(sum(map(len, years)))
        return joined(years)
