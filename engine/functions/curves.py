"""`lookup(table, size=x)` and `interpolate(curve, speed=x)`, along a dimension of numbers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...units import ONE
from ..diagnostics import refusal
from ..formula.selection import find_dimension
from ..model.bounds import Bounds
from ..model.cells import YEAR, Array, Dimension
from ..model.operations import NEARLY, OPERATIONS, Operation, Slopes
from ..model.tree import Apply, Call, Coordinate, Node, class_of
from .function import Function, Pen, Site, Term, number
from .unit_rules import relabel


@dataclass(frozen=True, slots=True)
class _Ranks:
    """The place of a number among rising points: that of the last one which it has reached."""

    points: tuple[float, ...]
    is_closed: bool  # it ends at the last point, which belongs to the stretch before it

    def compute(self, x: Array) -> Array:
        nudge = NEARLY * np.abs(x)
        is_outside = (x + nudge < self.points[0]) | (self.is_closed & (x - nudge > self.points[-1]))
        return (self._rank(x) + 1) / ~is_outside - 1

    def bounds(self, x: Bounds) -> Bounds:
        return self._rank(x[0]), self._rank(x[1])

    def slopes(self, x: Array) -> Slopes:
        return (0.0,)

    def operation(self, name: str, fault: str) -> Operation:
        points = ",".join(
            repr(point).upper() for point in self.points[: -1 if self.is_closed else None]
        )
        text = f"MATCH(({{0}})+1E-13*ABS({{0}}),{{{{{points}}}}},1)"
        beyond = f"({{0}})-1E-13*ABS({{0}})>{self.points[-1]!r}" if self.is_closed else "FALSE"
        spreadsheet = f"IF(OR(({{0}})+1E-13*ABS({{0}})<{self.points[0]!r},{beyond}),#NUM!,{text}-1)"
        parts = self.compute, self.bounds, self.slopes, spreadsheet
        return Operation(name, 1, "pure", *parts, is_smooth=self.is_closed, fault=fault)

    def _rank(self, x: Array) -> Array:
        rank = np.searchsorted(self.points, x + NEARLY * np.abs(x), side="right") - 1
        return np.where(
            np.isnan(x), np.nan, np.clip(rank, 0, len(self.points) - 1 - self.is_closed)
        )


def _along(site: Site, *others: str) -> tuple[Dimension, Node]:
    """The dimension that the call names, and the value that it gives for it."""
    typed, table = site.typed, site.arguments[0]
    keys = [key for key, _ in typed.options if key.text not in others]
    if len(keys) != 1:
        hint = f"write `{typed.name}(table, dimension=x)`; for a second dimension, call it again"
        raise refusal("bad-call", f"`{typed.name}` runs along one dimension", typed.place, hint)
    (key,) = keys
    axis = site.context.axes[
        find_dimension(key.text, key.place, typed.operands[0].text, table.dims)
    ]
    if axis.unit is None:
        hint = f"declare it as in `{key.text}: {{unit: km/h, members: [30, 50]}}`, or `unit: 1`"
        if axis.name == YEAR:
            hint = "give the input a `fill`, or put these years in a dimension with `unit: 1`"
        raise refusal("bad-call", f"`{key.text}` is no dimension of numbers", key.place, hint)
    x = site.value(key.text, axis.unit)
    assert x is not None
    if class_of(x):
        hint = f"pick by a class: `{typed.operands[0].text}[{key.text}=…]`"
        raise refusal("bad-call", "a class is no number", key.place, hint)
    return axis, x


def _cell(site: Site, axis: Dimension, rank: Node) -> Node:
    order = tuple(map(float, np.argsort(axis.numbers)))
    if list(order) != sorted(order):
        rank = site.take(Coordinate(ONE, (axis.name,), order), axis.name, rank)
    return site.take(site.arguments[0], axis.name, rank)


def _rank(site: Site, axis: Dimension, x: Node, *, is_closed: bool) -> Node:
    points = tuple(sorted(axis.numbers))
    unit, name = f" {axis.unit}".rstrip(), site.typed.name
    fault = f"looks up {{0}}{unit}, which is below the first `{axis.name}`, {points[0]:g}"
    if is_closed:
        fault = (
            f"needs {{0}}{unit}, but `{axis.name}` runs from {points[0]:g} to {points[-1]:g};"
            " `outside=hold` would take the nearest end"
        )
    operation = _Ranks(points, is_closed).operation(name, fault)
    return Apply(ONE, x.dims, operation, (relabel(x, ONE),))


def lookup(site: Site) -> Call:
    axis, x = _along(site)
    return site.call(_cell(site, axis, _rank(site, axis, x, is_closed=False)), along=axis.name)


def interpolate(site: Site) -> Call:
    (axis, x), outside = _along(site, "outside"), site.option("outside")
    points, curve = tuple(sorted(axis.numbers)), site.arguments[0]
    if len(points) < 2:
        raise refusal("bad-call", f"`{axis.name}` needs two members for a line", site.typed.place)
    if outside and outside.text != "hold":
        raise refusal("bad-call", "`outside` can only be `hold`", outside.place)
    if outside:
        x = site.apply(
            "min", site.apply("max", x, number(points[0], x.unit)), number(points[-1], x.unit)
        )
    rank = _rank(site, axis, x, is_closed=True)
    ranks = rank, site.apply("+", rank, number(1))
    low, high = (site.take(Coordinate(ONE, (axis.name,), points), axis.name, r) for r in ranks)
    bare, width = relabel(x, ONE), site.apply("-", high, low)
    weights = (
        site.apply("/", site.apply("-", *ends), width) for ends in ((high, bare), (bare, low))
    )
    cells = [_cell(site, axis, r) for r in ranks]
    dims = cells[0].dims
    parts = tuple(
        Apply(curve.unit, dims, OPERATIONS["*"], (weight, cell))
        for weight, cell in zip(weights, cells, strict=True)
    )
    return site.call(Apply(curve.unit, dims, OPERATIONS["+"], parts), along=axis.name)


def write(call: Call, pen: Pen) -> Term | None:
    if pen.style == "typed":
        return None
    (x,) = (option for option in call.options.values() if not isinstance(option, str))
    key = call.name + "_hold" * ("outside" in call.options)
    along = pen.dimension(call.facts["along"]).line
    if pen.style == "typeset":
        return pen.defined(call, f"{key}_meaning", along=along)
    return pen.phrase(
        key,
        what=pen.enclosed(pen.term(call.arguments[0])),
        along=along,
        at=pen.enclosed(pen.term(x)),
    )


def remark(call: Call, used: int) -> tuple[str, Mapping[str, object]]:
    return call.name, {"along": call.facts["along"]}


FUNCTIONS = [
    Function(
        "lookup", "lookup(curve, speed=pace)", lookup, (1,), None, write, remark, takes_classes=True
    ),
    Function(
        "interpolate", "interpolate(curve, speed=pace)", interpolate, (1,), None, write, remark
    ),
]
