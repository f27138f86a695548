"""Numbers that have one reading by the rules, and another that their author may have meant."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...units import PERCENT, decimal_evidence
from ..diagnostics import Diagnostic
from ..formula.syntax import Call, Expression, Literal
from ..model.cells import Entry
from ..model.tree import Node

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
