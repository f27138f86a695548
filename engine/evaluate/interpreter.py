"""The value of a checked tree, for all its cells at once.

Dimensions are an array's last axes, so any axes in front of them ride along: samples, the two
ends of an interval, or a value with its derivatives. An `Arithmetic` says what they mean.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from types import EllipsisType

import numpy as np

from .. import limits
from ..model import tree
from ..model.cells import YEAR, Array, Axes, Dimension, Member, shape_of
from ..model.tree import Node
from .arithmetic import Arithmetic


def align(values: Array, dims: tuple[str, ...], target: tuple[str, ...]) -> Array:
    """A view that broadcasts against an array over `target`."""
    if dims == target:
        return values
    return values[(..., *(slice(None) if dim in dims else None for dim in target))]


@dataclass(eq=False)
class Interpreter:
    """Call it within `np.errstate`, which decides what a floating-point fault does."""

    axes: Axes
    values: Mapping[str, Array]
    arithmetic: Arithmetic = field(default_factory=Arithmetic)
    _shared: dict[Node, Array] = field(default_factory=dict[Node, Array], init=False)

    def evaluate(self, node: Node) -> Array:
        return self._shared[node] if node in self._shared else self.compute(node)

    def over(self, node: Node, dims: tuple[str, ...]) -> Array:
        return align(self.evaluate(node), node.dims, dims)

    def compute(self, node: Node) -> Array:
        match node:
            case tree.Reference() if node.knot:
                return _Knot(self, node.knot).solved()[node.name]
            case tree.Reference():
                return self.values[node.name]
            case tree.Apply():
                operands = [self.over(operand, node.dims) for operand in node.operands]
                return self.arithmetic.apply(node.operation, operands)
            case tree.Convert():
                return self.arithmetic.settle(self.evaluate(node.operand) * node.factor)
            case tree.Constant():
                return self.arithmetic.exact(np.array(node.value))
            case tree.Coordinate():
                numbers = self.axes[YEAR].members if node.numbers is None else node.numbers
                return self.arithmetic.exact(np.array(numbers, dtype=float))
            case tree.Take():
                return self._take(node, self)
            case tree.Reduce():
                return self._reduce(node)
            case tree.Cases():
                result, choice = np.array(np.nan), tree.choice(node.branches, node.dims, self.axes)
                for number, branch in enumerate(node.branches):
                    result = np.where(choice == number, self.over(branch.node, node.dims), result)
                return result
            case tree.Loop():
                return _Years(self, node.recurrence).solved()[node.name]
            case tree.Call():
                # A body may name an argument several times.
                fresh = [part for part in node.parts if part not in self._shared]
                self._shared |= {part: self.evaluate(part) for part in fresh}
                result = self.evaluate(node.body)
                for part in fresh:
                    self._shared.pop(part, None)
                return result

    def carried_on(
        self, recurrence: tree.Recurrence, held: Mapping[str, Array]
    ) -> dict[str, Array]:
        """Its formulas, when the cells of `held` that are not NaN are given."""
        return (_Years if recurrence.call else _Knot)(self, recurrence).solved(held)

    def positions(self, node: tree.Take, index: Array, axes: Axes) -> Array:
        """Of each cell's source among the operand's flat cells, which lie on `axes`."""
        members = axes[node.dim].members
        along = index - (int(members[0]) if node.dim == YEAR else 0)
        if node.earliest is not None:
            along = np.where(index < node.earliest, np.nan, along)
        flat = np.zeros(())
        for dim in node.operand.dims:
            size = len(axes[dim].members)
            if dim == node.dim:
                flat = flat * size + np.where((along >= 0) & (along < size), along, np.nan)
            else:
                flat = flat * size + align(np.arange(float(size)), (dim,), node.dims)
        return np.asarray(flat, dtype=float)

    def _take(self, node: tree.Take, source: Interpreter) -> Array:
        values, dims, axes = source.evaluate(node.operand), node.operand.dims, source.axes
        if isinstance(node.index, Member):
            later = [slice(None)] * (len(dims) - dims.index(node.dim) - 1)
            return values[(..., axes[node.dim].positions[node.index], *later)]
        values = values.reshape(*values.shape[: values.ndim - len(dims)], -1)

        def cells_at(index: Array) -> Array:
            flat = self.positions(node, index, axes)
            shape = flat.shape[flat.ndim - len(node.dims) :]
            safe = np.nan_to_num(flat).astype(np.intp).reshape(-1, math.prod(shape))
            if len(safe) == 1:
                taken = values[..., safe[0]]
            else:
                safe = safe.reshape(*flat.shape[: flat.ndim - len(shape)], -1)
                rank = max(safe.ndim, values.ndim)
                padded = [a[(None,) * (rank - a.ndim)] for a in (values, safe)]
                taken = np.take_along_axis(padded[0], padded[1].astype(np.intp), -1)
            cells: Array = np.asarray(taken, dtype=float).reshape((*taken.shape[:-1], *shape))
            return np.where(gaps, np.nan, cells) if (gaps := np.isnan(flat)).any() else cells

        if tree.is_fixed(node.index):
            index = Interpreter(self.axes, {}).over(node.index, node.dims)
            return self.arithmetic.take_fixed(cells_at, index)
        start = int(axes[YEAR].members[0]) if node.dim == YEAR else 0
        choices = range(start, start + len(axes[node.dim].members))
        return self.arithmetic.take(cells_at, self.over(node.index, node.dims), choices)

    def _reduce(self, node: tree.Reduce) -> Array:
        values, dims = self.evaluate(node.operand), node.operand.dims
        if YEAR in node.over:
            start = self.axes[YEAR].positions[node.years.start]
            values = values[_years(start, len(node.years), dims)]
        axis = tuple(dims.index(dim) - len(dims) for dim in node.over)
        return self.arithmetic.reduce(values, axis, node.how)


class _Years(Interpreter):
    """Works out a recurrence, on an axis of one year at a time."""

    def __init__(self, whole: Interpreter, recurrence: tree.Recurrence) -> None:
        super().__init__(whole.axes, {}, whole.arithmetic)
        self._whole, self._recurrence, self._position = whole, recurrence, 0
        self._state: dict[str, Array] = {}
        self._outside: dict[Node, Array] = {}
        self._so_far = _SoFar(self)

    def solved(self, held: Mapping[str, Array] | None = None) -> dict[str, Array]:
        axes, bodies = self._whole.axes, self._recurrence.bodies
        for name, body in bodies.items():
            self._state[name] = self.arithmetic.exact(np.full(shape_of(axes, body.dims), np.nan))
        for self._position, year in enumerate(axes[YEAR].members):
            self.axes = {**axes, YEAR: Dimension(YEAR, (year,))}
            for name, body in bodies.items():
                new, state = self.evaluate(body), self._state[name]
                if (shape := np.broadcast_shapes(new.shape, state.shape)) != state.shape:
                    state = self._state[name] = np.broadcast_to(state, shape).copy()
                state[_years(self._position, 1, body.dims)] = new
                if held and name in held:
                    np.copyto(state, held[name], where=~np.isnan(held[name]))
        return self._state

    def compute(self, node: Node) -> Array:
        if isinstance(node, tree.Loop) or not self._recurrence.is_in(node) or YEAR not in node.dims:
            values = self._so_far.evaluate(node)
            return values[_years(self._position, 1, node.dims)] if YEAR in node.dims else values
        if isinstance(node, tree.Take) and node.dim == YEAR:
            return self._take(node, self._so_far)
        return super().compute(node)

    def settled(self, node: Node) -> Array | None:
        """Over all years, unless it must be worked out from the years so far."""
        if isinstance(node, tree.Loop) and node.recurrence is self._recurrence:
            return self._state[node.name]
        if not self._recurrence.is_in(node) and node not in self._outside:
            self._outside[node] = self._whole.evaluate(node)
        return self._outside.get(node)


class _SoFar(Interpreter):
    def __init__(self, years: _Years) -> None:
        super().__init__(years.axes, {}, years.arithmetic)
        self._years = years

    def compute(self, node: Node) -> Array:
        settled = self._years.settled(node)
        return super().compute(node) if settled is None else settled


class _Knot(Interpreter):
    """Works out variables that use one another, again and again until no cell changes."""

    def __init__(self, outside: Interpreter, knot: tree.Recurrence) -> None:
        super().__init__(outside.axes, {}, outside.arithmetic)
        self._outside, self._knot = outside, knot
        self._state: dict[str, Array] = {}

    def solved(self, held: Mapping[str, Array] | None = None) -> dict[str, Array]:
        bodies, state = self._knot.bodies, self._state
        for name, body in bodies.items():
            state[name] = self.arithmetic.exact(np.full(shape_of(self.axes, body.dims), np.nan))
        # No chain is longer than this. Cells that depend on themselves are refused afterwards.
        for _ in range(min(sum(cells.size for cells in state.values()), limits.KNOT_PASSES)):
            before = dict(state)
            for name, body in bodies.items():
                state[name] = self.evaluate(body)
                if held and name in held:
                    state[name] = np.where(np.isnan(held[name]), state[name], held[name])
            if all(np.array_equal(before[name], state[name], equal_nan=True) for name in state):
                break
        return state

    def compute(self, node: Node) -> Array:
        if isinstance(node, tree.Reference) and node.knot is self._knot:
            return self._state[node.name]
        if self._knot.is_in(node):
            return super().compute(node)
        self._shared[node] = self._outside.evaluate(node)
        return self._shared[node]


def _years(start: int, count: int, dims: tuple[str, ...]) -> tuple[EllipsisType | slice, ...]:
    """An index along `year`, which is always the first dimension."""
    return (..., slice(start, start + count), *[slice(None)] * (len(dims) - 1))
