"""The value of a checked tree, for all its cells at once.

Dimensions are an array's last axes, so any axes in front of them ride along: samples, the two
ends of an interval, or a value with its derivatives. An `Arithmetic` says what they mean.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from types import EllipsisType

import numpy as np

from ..model import tree
from ..model.cells import YEAR, Array, Axes
from ..model.operations import NEARLY, OPERATIONS, Operation
from ..model.tree import Node


class Arithmetic:
    """Plain numbers. What is not finite becomes NaN at once, so that `1/inf` cannot hide it."""

    def exact(self, values: Array) -> Array:
        """Constants, in the form that this arithmetic works on."""
        return values

    def apply(self, operation: Operation, operands: Sequence[Array]) -> Array:
        return self.settle(operation.compute(*operands))

    def add_up(self, values: Array, axis: tuple[int, ...]) -> Array:
        return self.settle(values.sum(axis))

    def settle(self, values: Array) -> Array:
        infinite = np.isinf(values)
        return np.where(infinite, np.nan, values) if infinite.any() else np.asarray(values)


class Nominal(Arithmetic):
    """For the figures that people see: what `100% - 99.9% - 0.1%` leaves is no figure."""

    def apply(self, operation: Operation, operands: Sequence[Array]) -> Array:
        result = super().apply(operation, operands)
        if operation.name not in ("+", "-"):
            return result
        return np.where(np.abs(result) < NEARLY * np.abs(operands[0]), 0.0, result)

    def add_up(self, values: Array, axis: tuple[int, ...]) -> Array:
        total = super().add_up(values, axis)
        return np.where(np.abs(total) < NEARLY * np.abs(values).max(axis), 0.0, total)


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

    def evaluate(self, node: Node) -> Array:
        match node:
            case tree.Reference():
                return self.values[node.name]
            case tree.Apply():
                operands = [self.over(operand, node.dims) for operand in node.operands]
                return self.arithmetic.apply(node.operation, operands)
            case tree.Convert():
                return self.arithmetic.settle(self.evaluate(node.operand) * node.factor)
            case tree.Constant():
                return self.arithmetic.exact(np.array(node.value))
            case tree.Year():
                return self.arithmetic.exact(np.array(self.axes[YEAR].members, dtype=float))
            case tree.Pick():
                index = (
                    self.axes[dim].positions[node.at[dim]] if dim in node.at else slice(None)
                    for dim in node.operand.dims
                )
                return self.evaluate(node.operand)[(..., *index)]
            case tree.Reduce():
                return self._reduce(node)
            case tree.Lag():
                return self._lag(node)
            case tree.Stock():
                return self._stock(node)
            case tree.Cases():
                result, choice = np.array(np.nan), tree.choice(node.branches, node.dims, self.axes)
                for number, branch in enumerate(node.branches):
                    result = np.where(choice == number, self.over(branch.node, node.dims), result)
                return result

    def over(self, node: Node, dims: tuple[str, ...]) -> Array:
        return align(self.evaluate(node), node.dims, dims)

    def _reduce(self, node: tree.Reduce) -> Array:
        values, dims = self.evaluate(node.operand), node.operand.dims
        if YEAR in node.over:
            start = self.axes[YEAR].positions[node.years.start]
            values = values[_years(slice(start, start + len(node.years)), dims)]
        axis = tuple(dims.index(dim) - len(dims) for dim in node.over)
        total = self.arithmetic.add_up(values, axis)
        return total / math.prod(values.shape[n] for n in axis) if node.mean else total

    def _lag(self, node: tree.Lag) -> Array:
        values = self.evaluate(node.operand)
        lagged = np.full(values.shape, np.nan)
        earlier = values[_years(slice(None, -node.years), node.dims)]
        lagged[_years(slice(node.years, None), node.dims)] = earlier
        return lagged

    def _stock(self, node: tree.Stock) -> Array:
        dims, years = node.dims, self.axes[YEAR].members
        inflow, kept = self.over(node.inflow, dims), self.over(node.kept, dims)
        sizes = tuple(len(self.axes[dim].members) for dim in dims)
        shape = np.broadcast_shapes(inflow.shape, kept.shape, sizes)
        inflow, kept = np.broadcast_to(inflow, shape), np.broadcast_to(kept, shape)
        stock = np.zeros(shape)
        is_reset = tree.choice(node.resets, dims, self.axes) >= 0
        resets = np.broadcast_to(self.evaluate(tree.Cases(node.unit, dims, node.resets)), shape)
        for position, year in enumerate(map(int, years)):
            now = _years(position, dims)
            if year == node.first_year:
                stock[now] = inflow[now]
            elif year > node.first_year:
                before = _years(position - 1, dims)
                previous = np.where(is_reset[before], resets[before], stock[before])
                left = self.arithmetic.apply(OPERATIONS["*"], [previous, kept[now]])
                stock[now] = self.arithmetic.apply(OPERATIONS["+"], [left, inflow[now]])
        return stock


def _years(which: int | slice, dims: tuple[str, ...]) -> tuple[EllipsisType | int | slice, ...]:
    """An index along `year`, which is always the first dimension."""
    return (..., which, *[slice(None)] * (len(dims) - 1))
