"""`round(x, digits)` and `floor(x)`, as in a spreadsheet."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...units import ONE, Unit
from ..diagnostics import refusal
from ..formula import syntax
from ..formula.parser import parse
from ..model.bounds import Bounds
from ..model.cells import Array
from ..model.operations import NEARLY, OPERATIONS, Operation, Slopes
from ..model.tree import Apply, Call, Constant, Node, Reference, is_fixed, walk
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


def _unit_for(x: Node, site: Site) -> Unit:
    """The result must not depend on the unit that some input happens to be typed in."""
    call, declared = site.typed, site.context.declared
    depth = _depth_as_term(call, parse(call.formula))
    is_measure = bool(x.unit.dimension) or x.unit.is_ratio or _is_content(x)
    doubted = x.unit if _may_be_content(x) else None
    if declared is not None and x.unit.converts_to(declared):
        # A pure number within a formula, as in `share * floor(year / 5)`, is no percentage.
        signs = (is_measure, depth is not None, x.unit == declared)
        if x.unit.dimension or depth == 0 or sum(signs) > 1:
            return declared
        if depth and declared.scale != 1:
            doubted = declared
    subject = f"this rounds `{call.operands[0].text}`"
    if is_measure:
        unit = x.unit.reduced() if x.unit.dimension else x.unit
        message = f"{subject} in {unit}, which follows from the inputs' units"
    elif doubted is not None:
        unit, message = doubted, f"{subject} as a pure number, not in {doubted}"
    else:
        return ONE
    hint = "give this step a variable with a `unit`"
    if not unit.is_celsius:
        hint += f", or write `{call.name}(x / 1[{unit}]) * 1[{unit}]`"
    site.context.warn("rounded-unit", message, call.place, hint)
    return unit if is_measure else ONE


def _may_be_content(x: Node) -> bool:
    """Like `load / mass` in mg/kg, and unlike the count `hours / 1[day]`."""
    divisors = (n.operands[1] for n in walk(x) if isinstance(n, Apply) and n.operation.name == "/")
    return x.unit.scale != 1 and not any(is_fixed(n) and n.unit != ONE for n in divisors)


def _is_content(x: Node) -> bool:
    """Stated in a unit such as mg/kg or h/day."""
    stated = (n.unit for n in walk(x) if isinstance(n, Reference | Constant))
    return _may_be_content(x) and x.unit in stated


def _depth_as_term(call: syntax.Call, within: syntax.Expression) -> int | None:
    """0 if it is the whole. None if more than adding and choosing lies between the two."""
    if not isinstance(within, syntax.Call):
        return None
    if within.name == call.name and within.operands[0].start == call.operands[0].start:
        return 0
    rule = OPERATIONS[within.name].units if within.name in OPERATIONS else None
    if rule in ("same", "choice"):
        terms = within.operands[rule == "choice" :]
    else:
        terms = within.operands[: within.name in ("sum", "mean", "lag")]
    depths = (_depth_as_term(call, term) for term in terms)
    return next((depth + 1 for depth in depths if depth is not None), None)


def check(operation: Operation, site: Site) -> Call:
    x, *given = site.arguments
    typed = list(site.typed.operands)
    digits = [pure(given[0], typed[1], "the number of digits") if given else number(0)]
    if not is_fixed(digits[0]):
        raise refusal("bad-call", "`round` takes a fixed number of digits", typed[-1].place)
    unit = _unit_for(x, site)
    x = convert(x, unit)
    operands = (relabel(x, ONE), *digits)[: operation.arity]
    dims = site.context.dims_of([operand.dims for operand in operands], site.typed.place)
    return site.call(relabel(Apply(ONE, dims, operation, operands), unit), x, *digits[: len(given)])


FUNCTIONS = [
    Function("round", "round(x / 1[g], 1)", partial(check, _ROUND), (1, 2)),
    Function("floor", "floor(x / 1[g])", partial(check, _FLOOR)),
]
