"""`round(x, digits)` and `floor(x)`, as in a spreadsheet."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...units import ONE
from ..diagnostics import refusal
from ..model.bounds import Bounds
from ..model.cells import Array
from ..model.operations import NEARLY, Operation, Slopes
from ..model.tree import Apply, Call, is_fixed
from .function import Function, Site, number
from .unit_rules import convert, pure, relabel


def _round(x: Array, digits: Array) -> Array:
    """A half goes away from zero, also one that floating point holds a hair short, like 2.675."""
    up, down = 10 ** np.maximum(np.trunc(digits), 0), 10 ** np.maximum(-np.trunc(digits), 0)
    return np.sign(x) * np.floor(np.abs(x) * up / down * (1 + 1e-15) + 0.5) * down / up


def _round_bounds(x: Bounds, digits: Bounds) -> Bounds:
    return _round(x[0], digits[0]), _round(x[1], digits[0])


def _floor(x: Array) -> Array:
    nearest = np.round(x)
    return np.where(np.abs(x - nearest) <= NEARLY * np.abs(x), nearest, np.floor(x))


def _floor_bounds(x: Bounds) -> Bounds:
    return _floor(x[0]), _floor(x[1])


def _slopes(*operands: Array) -> Slopes:
    """Rounding passes an uncertainty on: its own slope of zero would hide that."""
    return (1.0, 0.0)[: len(operands)]


_ROUND = Operation("round", 2, "pure", _round, _round_bounds, _slopes, "ROUND({0},{1})")
_FLOOR = Operation(
    *("floor", 1, "pure", _floor, _floor_bounds, _slopes, "INT(({0})+1E-13*ABS({0}))"),
    is_smooth=False,
)


def check(operation: Operation, site: Site) -> Call:
    x, *given = site.arguments
    typed, declared = list(site.typed.operands), site.context.declared
    digits = [pure(given[0], typed[1], "the number of digits") if given else number(0)]
    if not is_fixed(digits[0]):
        raise refusal("bad-call", "`round` takes a fixed number of digits", typed[-1].place)
    # The result must not depend on the unit that some input happens to be typed in.
    # A pure number within a formula, as in `share * floor(year / 5)`, is no percentage.
    is_result = site.typed.text.strip("() ") == site.typed.formula.strip().strip("() ")
    if (
        declared is not None
        and x.unit.converts_to(declared)
        and (x.unit.dimension or x.unit.is_ratio or is_result)
    ):
        unit = declared
    elif (unit := ONE if x.unit.is_number and not x.unit.is_ratio else x.unit.reduced()) != ONE:
        message = f"this rounds `{typed[0].text}` in {unit}, which follows from the inputs' units"
        hint = f"give this step a `unit`, or write `{operation.name}(x / 1[{unit}]) * 1[{unit}]`"
        site.context.warn("rounded-unit", message, site.typed.place, hint)
    x = convert(x, unit)
    operands = (relabel(x, ONE), *digits)[: operation.arity]
    dims = site.context.dims_of([operand.dims for operand in operands], site.typed.place)
    return site.call(relabel(Apply(ONE, dims, operation, operands), unit), x, *digits[: len(given)])


FUNCTIONS = [
    Function("round", "round(x / 1[g], 1)", partial(check, _ROUND), (1, 2)),
    Function("floor", "floor(x / 1[g])", partial(check, _FLOOR)),
]
