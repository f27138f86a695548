"""How units combine in an operation, and which conversions that takes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...units import ONE, Unit, missing_factor
from ..diagnostics import Diagnostic, Mark, SpecError, refusal
from ..formula.syntax import Stretch
from ..model.operations import Operation
from ..model.tree import Apply, Constant, Convert, Node

LARGEST_EXPONENT = 12


def describe(unit: Unit) -> str:
    return str(unit) or "a pure number"


def convert(node: Node, unit: Unit) -> Node:
    if node.unit == unit:
        return node
    if is_bare_zero(node):
        return replace(node, unit=unit)
    return Convert(unit, node.dims, node, node.unit.factor_to(unit))


def is_bare_zero(node: Node) -> bool:
    return isinstance(node, Constant) and node.value == 0 and node.unit == ONE


def fits(node: Node, unit: Unit) -> bool:
    return node.unit.converts_to(unit) or is_bare_zero(node)


def mismatch_hint(have: Unit, want: Unit) -> str:
    return f"a factor in {missing_factor(have, want)} is missing"


def apply_rule(
    operation: Operation, nodes: Sequence[Node], typed: Sequence[Stretch]
) -> tuple[Unit, list[Node]]:
    """The result's unit, and the operands converted as it needs. Raises SpecError."""
    match operation.units:
        case "same":
            return shared_unit(nodes, typed, f"`{operation.name}`")
        case "compare":
            return ONE, shared_unit(nodes, typed, f"`{operation.name}`")[1]
        case "pure":
            return ONE, [
                pure(n, t, f"`{operation.name}`") for n, t in zip(nodes, typed, strict=True)
            ]
        case "choice":
            unit, branches = shared_unit(nodes[1:], typed[1:], "`if`")
            return unit, [pure(nodes[0], typed[0], "the test of `if`"), *branches]
        case "product" | "quotient":
            a, b = (convert(node, ONE) if node.unit.is_ratio else node for node in nodes)
            return (a.unit * b.unit if operation.units == "product" else a.unit / b.unit), [a, b]
        case "root":
            base = _base(nodes[0])
            return base.unit ** Fraction(1, 2), [base]
        case "power":
            base, exponent = _base(nodes[0]), pure(nodes[1], typed[1], "an exponent")
            unit = ONE if base.unit == ONE else base.unit ** _fixed(exponent, typed[1], base.unit)
            return unit, [base, exponent]


def shared_unit(
    nodes: Sequence[Node], typed: Sequence[Stretch], subject: str
) -> tuple[Unit, list[Node]]:
    """The first operand's unit, or none at all where a pure number meets a percentage."""
    deciding = [n for n, node in enumerate(nodes) if not is_bare_zero(node)] or [0]
    unit = nodes[deciding[0]].unit
    for n in deciding[1:]:
        if not nodes[n].unit.converts_to(unit):
            other = nodes[n].unit
            message = f"{subject} needs one unit, but gets {describe(unit)} and {describe(other)}"
            marks = tuple(Mark(typed[i].place, describe(nodes[i].unit)) for i in (deciding[0], n))
            hint = f"the second lacks a factor in {missing_factor(other, unit)}"
            if isinstance(nodes[n], Constant) or isinstance(nodes[deciding[0]], Constant):
                hint = "a number with a unit is a variable, so that it has a source"
                if "%/year" in (str(unit), str(other)):
                    hint = "the share of one year, as in `1 - loss`, is in % without `/year`"
            raise SpecError([Diagnostic("unit-mismatch", message, marks[0].place, hint, marks)])
        if nodes[n].unit == ONE:
            unit = ONE
    return unit, [convert(node, unit) for node in nodes]


def pure(node: Node, typed: Stretch, subject: str) -> Node:
    if not node.unit.is_number:
        message = f"{subject} needs a pure number, but `{typed.text}` is in {node.unit}"
        hint = f"divide it by a variable in {node.unit}"
        raise refusal("unit-mismatch", message, typed.place, hint)
    return convert(node, ONE)


def _base(node: Node) -> Node:
    return convert(node, ONE if node.unit.is_number else node.unit.reduced())


def _fixed(exponent: Node, typed: Stretch, unit: Unit) -> Fraction:
    value = _folded(exponent)
    if math.isfinite(value) and abs(value) <= LARGEST_EXPONENT:
        fraction = Fraction(value).limit_denominator(100)
        if math.isclose(fraction, value, abs_tol=1e-12):
            return fraction
    message = f"a power of something in {unit} needs a small, fixed exponent, such as 2 or (1/3)"
    hint = f"divide the base by a variable in {unit} first"
    raise refusal("unit-mismatch", message, typed.place, hint)


def _folded(node: Node) -> float:
    """The value of a tree of constants, else NaN."""
    if isinstance(node, Constant):
        return node.value
    if isinstance(node, Convert):
        return _folded(node.operand) * node.factor
    if isinstance(node, Apply):
        with np.errstate(all="ignore"):
            return float(node.operation.compute(*(np.array(_folded(n)) for n in node.operands)))
    return math.nan
