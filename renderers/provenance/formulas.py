"""A formula on one line: in names, and in the values of one cell."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...engine.analysis.explain import Term
from ...engine.model import tree
from ...engine.model.cells import YEAR, Cell, cell_name
from ...engine.model.model import Model
from ...engine.model.operations import (
    ATOM,
    COMPARISON,
    OPERATIONS,
    POWER,
    PRODUCT,
    SIGN,
    SUM,
    Operation,
)
from ...engine.model.tree import Node
from ...units import Language, Number
from .words import quantity


class Phrase(NamedTuple):
    text: str
    precedence: int = ATOM
    is_compound: bool = False  # a figure with a unit or a power of ten

    def within(self, precedence: int) -> str:
        return self.text if self.precedence >= precedence else f"({self.text})"


_LEFT_OUT = Phrase("…")


def in_names(node: Node, lang: Language) -> Phrase:
    match node:
        case tree.Constant():
            value = None if math.isnan(node.value) else node.value
            return _amount(value, node, lang, node.number)
        case tree.Reference():
            return Phrase(node.name)
        case tree.Year():
            return Phrase(YEAR)
        case tree.Convert():
            return in_names(node.operand, lang)
        case tree.Apply():
            return _applied(node.operation, [in_names(o, lang) for o in node.operands])
        case tree.Pick():
            return Phrase(cell_name(in_names(node.operand, lang).within(ATOM), node.at))
        case tree.Reduce():
            over = node.over[0] if len(node.over) == 1 else f"[{', '.join(node.over)}]"
            operands = [in_names(node.operand, lang), Phrase(f"over={over}")]
            return _call("mean" if node.mean else "sum", operands)
        case tree.Lag():
            return _call("lag", [in_names(node.operand, lang), Phrase(str(node.years))])
        case tree.Stock():
            return _call("stock", [in_names(node.inflow, lang), in_names(node.kept, lang)])
        case tree.Cases():
            return _call("cases", [in_names(branch.node, lang) for branch in node.branches])


def in_values(term: Term, model: Model, lang: Language, *, summed: bool = False) -> Phrase:
    """With `summed`, each sum or mean stands as its result."""
    node = term.node
    if isinstance(node, tree.Year):
        return Phrase(str(term.at[YEAR]))
    if not term.operands or (summed and isinstance(node, tree.Reduce)):
        return _amount(term.value, node, lang, typed_number(term, model))
    operands = [in_values(operand, model, lang, summed=summed) for operand in term.operands]
    match node:
        case tree.Apply() if node.operation.units == "choice":
            test, taken = operands[0], (*operands, _LEFT_OUT)[1]
            branches = [taken, _LEFT_OUT] if term.operands[0].value else [_LEFT_OUT, taken]
            return _applied(node.operation, [test, *branches])
        case tree.Apply():
            return _applied(node.operation, operands)
        case tree.Reduce() if len(operands) > 1:
            first, *rest = operands
            total = Phrase(" + ".join([first.within(SUM), *(_later(o, SUM) for o in rest)]), SUM)
            count = Phrase(str(len(operands)))
            return _applied(OPERATIONS["/"], [total, count]) if node.mean else total
        case tree.Stock() if len(operands) > 1:
            left = _applied(OPERATIONS["*"], operands[:2])
            return _applied(OPERATIONS["+"], [left, operands[2]])
        case _:
            return operands[0]


def typed_number(term: Term, model: Model) -> Number | None:
    """The figure as typed, if the term is just that."""
    if isinstance(term.node, tree.Constant):
        return term.node.number
    entry = model.entry(term.subject) if isinstance(term.subject, Cell) else None
    return entry.number if entry else None


def _amount(value: float | None, node: Node, lang: Language, typed: Number | None) -> Phrase:
    text = quantity(value, node.unit, lang, typed if typed and typed.value == value else None)
    precedence = SIGN if value is not None and value < 0 else ATOM
    return Phrase(text, precedence, any(mark in text for mark in " ×·"))


def _applied(operation: Operation, operands: Sequence[Phrase]) -> Phrase:
    sign, precedence = operation.sign, operation.precedence
    match operation.notation:
        case "infix" | "fraction":
            left, right = operands
            # `6 kg / 3 m²/year` would read as one long fraction.
            unclear = operation.notation == "fraction" and any(c in right.text for c in "/×·")
            later = (
                f"({right.text})" if unclear and right.is_compound else _later(right, precedence)
            )
            first = left.within(precedence + (precedence == COMPARISON))
            return Phrase(f"{first} {sign} {later}", precedence)
        case "power":
            base, exponent = (f"({o.text})" if o.is_compound else o.within(ATOM) for o in operands)
            return Phrase(f"{base}^{exponent}", POWER)
        case "prefix":
            space = " " if sign.isalpha() else ""
            return Phrase(
                sign + space + operands[0].within(max(precedence + 1, PRODUCT)), precedence
            )
        case "bars" | "root" | "function" | "choice":
            return _call(operation.name, operands)


def _later(operand: Phrase, precedence: int) -> str:
    """An operand after a sign, where a minus of its own needs brackets too."""
    return f"({operand.text})" if operand.precedence == SIGN else operand.within(precedence + 1)


def _call(name: str, operands: Sequence[Phrase]) -> Phrase:
    """Semicolons where a figure holds a comma, as in a spreadsheet."""
    has_comma = any(_has_comma_in_figure(operand.text) for operand in operands)
    return Phrase(f"{name}({('; ' if has_comma else ', ').join(o.text for o in operands)})")


def _has_comma_in_figure(text: str) -> bool:
    return any(piece[:1].isdigit() for piece in text.split(",")[1:])
