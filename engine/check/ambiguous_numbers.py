"""Numbers that have one reading by the rules, and another that their author may have meant."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ...units import PERCENT, Unit, UnitSystem, decimal_evidence
from ..diagnostics import Diagnostic
from ..formula.syntax import Call, Expression, Literal
from ..model.cells import Entry
from ..model.tree import Node
from ..model.variables import Input
from ..spec.figures import THOUSANDS_OR_DECIMALS
from ..spec.silence import is_silenced

if TYPE_CHECKING:
    from .declarations import Declaration

_HINT = "write it with `%`"


def bare_result(expression: Expression, *, whole: bool = True) -> Diagnostic | None:
    """A bare number as the result of a formula in %. As a branch of `if`, up to 1 may pass."""
    if isinstance(expression, Literal):
        value = expression.number.value
        if expression.percent or value <= (0 if whole else 1):
            return None
        message = f"`{expression.text}` may mean {value:g}% or {value * 100:g}%"
        return Diagnostic("ambiguous-number", message, expression.place, _HINT)
    if not (isinstance(expression, Call) and expression.name in ("neg", "if")):
        return None
    results = expression.operands[expression.name == "if" :]
    found = (bare_result(result, whole=whole and expression.name == "neg") for result in results)
    return next(filter(None, found), None)


def bare_operands(call: Call, nodes: Sequence[Node]) -> Iterator[Diagnostic]:
    """1 is the whole, as in `1 - share`; the 100 in `100 - share` is hardly 10000%."""
    for bare in call.operands if any(node.unit == PERCENT for node in nodes) else ():
        if isinstance(bare, Literal) and not bare.percent and bare.number.value > 1:
            message = f"beside a percentage, `{bare.text}` is {bare.number.value * 100:g}%"
            yield Diagnostic("bare-percentage", message, bare.place, _HINT, severity="warning")


def has_decimal_comma(entries: Iterable[Entry]) -> bool:
    return any("," in entry.text and decimal_evidence(entry.text) == "," for entry in entries)


def thousands_points(declarations: Sequence[Declaration]) -> Iterator[Diagnostic]:
    """In YAML `12.500` is twelve and a half. A Dutch author may well mean 12 500."""
    inputs = [(declared, declared.figures) for declared in declarations if declared.figures]
    for declared, figures in inputs:
        if not (entry := _first_in_doubt(declared, figures)):
            continue
        dutch = (
            entry.text.endswith(".000")
            or _is_count(declared.unit, declared.scope.units)
            or any(
                has_decimal_comma(f.entries.values())
                for d, f in inputs
                if d.scope is declared.scope
            )
        )
        if dutch and not is_silenced(declared.scope.spec, "thousands-point", declared.local):
            message = (
                f"`{entry.text}` is read with a decimal point, not as {entry.text.replace('.', '')}"
            )
            hint = 'add `decimal: ","` if the point marks thousands, and else `decimal: "."`'
            yield Diagnostic("thousands-point", message, entry.place, hint, severity="warning")


def _first_in_doubt(declared: Declaration, figures: Input) -> Entry | None:
    given, entries = declared.given, figures.entries.values()
    if given.decimal or (given.value is None and given.values is None):
        return None
    entry = next((e for e in entries if THOUSANDS_OR_DECIMALS.fullmatch(e.text)), None)
    return entry if entry and not any(decimal_evidence(e.text) == "." for e in entries) else None


def _is_count(unit: Unit | None, units: UnitSystem) -> bool:
    if unit is None or unit.scale != 1 or [power for _, power in unit.dimension] != [1]:
        return False
    return not any(unit.converts_to(units.parse(base)) for base in ("kg", "m", "day", "mol"))
