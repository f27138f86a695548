"""First-order effects of errors on cells, carried through the checked tree.

Only the pairs of cell and error that touch are stored, so an input with a million independent
cells costs about as much as its values do.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...evaluate.interpreter import align
from ...model import tree
from ...model.cells import YEAR, Array, Member, shape_of
from ...model.operations import NEARLY
from ...model.tree import Node
from .plans import RecalculationPlan
from .sums import Indices, WeightedCells, numbered, run_starts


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
        self._sources: dict[Node, Indices] = {}
        self._shared: dict[Node, Effects] = {}  # the arguments of the calls under way
        self._front: dict[tuple[tree.Recurrence, str], Effects] = {}
        self._passing = False  # effects on round a loop, so that no more come in
        held = 0
        for name, formula in plan.moving.items():
            self._known[name] = self._of(formula.tree) if formula else seeds.get(name, NONE)
            held += len(self._known[name])
            held -= sum(len(self._known.pop(done)) for done in plan.done_after[name])
            self._allow(held / 2)

    def on_rows(self, part: WeightedCells) -> Effects:
        terms = self._spread(self._known.get(part.name, NONE), part.cells)
        return terms.moved(part.rows[terms.cells]).scaled(part.weights[terms.cells])

    def _allow(self, count: float) -> None:
        if count > self._most:
            raise TooManyEffects

    def _add(self, parts: Sequence[Effects]) -> Effects:
        parts = [part for part in parts if part]
        self._allow(sum(map(len, parts)))
        return parts[0] if len(parts) == 1 else added(parts)

    def _of(self, node: Node) -> Effects:
        if node in self._shared:
            return self._shared[node]
        match node:
            case tree.Constant() | tree.Coordinate():
                return NONE
            case tree.Reference() if node.knot:
                return self._loop(node.knot, node.name)
            case tree.Reference():
                return NONE if self._passing else self._known.get(node.name, NONE)
            case tree.Convert():
                effects = self._of(node.operand)
                return Effects(effects.cells, effects.errors, effects.sizes * node.factor)
            case tree.Apply():
                return self._apply(node)
            case tree.Take():
                return self._take(node)
            case tree.Reduce():
                return self._reduce(node)
            case tree.Cases():
                choice = tree.choice(node.branches, node.dims, self._axes).ravel()
                taken = enumerate(self._over(branch.node, node.dims) for branch in node.branches)
                return self._add([e.where(choice[e.cells] == number) for number, e in taken])
            case tree.Loop():
                return self._loop(node.recurrence, node.name)
            case tree.Call():
                outer = self._shared
                self._shared = outer | {part: self._of(part) for part in node.parts}
                effects, self._shared = self._of(node.body), outer
                return effects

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

    def _take(self, node: tree.Take) -> Effects:
        if not (effects := self._of(node.operand)):
            return NONE
        if node not in self._sources:
            nominal, index, axis = self._plan.nominal, node.index, self._axes[node.dim]
            if isinstance(index, Member):
                at = np.array(float(index if node.dim == YEAR else axis.positions[index]))
            else:
                at = nominal.over(index, node.dims)
            sources = self._flat(nominal.positions(node, at, self._axes), node.dims)
            self._sources[node] = np.nan_to_num(sources, nan=-1).astype(np.intp)
        return added([self._spread(effects, self._sources[node])])

    def _spread(self, effects: Effects, sources: Indices) -> Effects:
        """To each position at which `sources` names the effect's cell."""
        order = np.argsort(sources, kind="stable")
        first, past = (np.searchsorted(sources[order], effects.cells, s) for s in ("left", "right"))
        counts = past - first
        self._allow(int(counts.sum()))
        each = np.repeat(np.arange(len(effects)), counts)
        cells = order[np.arange(len(each)) + (past - np.cumsum(counts))[each]]
        return Effects(cells, effects.errors[each], effects.sizes[each])

    def _reduce(self, node: tree.Reduce) -> Effects:
        if not (effects := self._of(node.operand)):
            return NONE
        dims = node.operand.dims
        position = np.unravel_index(effects.cells, shape_of(self._axes, dims))
        cells, counts, terms = np.zeros(len(effects), np.intp), np.ones(len(effects), bool), 1
        for dim, index in zip(dims, position, strict=True):
            axis, members = self._axes[dim], node.members(dim, self._axes)
            if dim in node.dims:
                cells = cells * len(axis.members) + index
            else:
                first = axis.positions[members[0]]
                counts &= (first <= index) & (index < first + len(members))
                terms *= len(members) if node.how == "mean" else 1
        if node.how in ("min", "max"):  # the first cell that is the extreme one
            nominal = self._plan.nominal
            values = self._flat(nominal.evaluate(node.operand), dims)
            is_extreme = values == self._flat(nominal.over(node, dims), dims)
            own = numbered(shape_of(self._axes, node.dims)).astype(float)
            owners = self._flat(align(own, node.dims, dims), dims)
            extremes = np.flatnonzero(is_extreme)
            counts &= np.isin(
                effects.cells, extremes[np.unique(owners[extremes], return_index=True)[1]]
            )
        return added([Effects(cells, effects.errors, effects.sizes / terms).where(counts)])

    def _loop(self, loop: tree.Recurrence, name: str) -> Effects:
        """What comes in from outside, and then what each step passes on to the next."""
        if (loop, name) in self._front:
            return self._front[loop, name]
        if self._passing and not any(other.is_in(loop.bodies[name]) for other, _ in self._front):
            return NONE
        outer, found = (self._front, self._passing, self._shared), list[Effects]()
        self._front = self._front | {(loop, each): NONE for each in loop.bodies}
        while True:
            front = {(loop, each): self._of(body) for each, body in loop.bodies.items()}
            if not any(front.values()):
                self._front, self._passing, self._shared = outer
                return self._add(found)
            found.append(front[loop, name])
            self._allow(sum(map(len, found)))
            self._front, self._passing = dict.fromkeys(self._front, NONE) | front, True
            self._shared = dict.fromkeys(loop.call.parts if loop.call else (), NONE)
