"""A formula on one line: in names, and in the values of one cell."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import reduce

from ...engine.analysis import explain
from ...engine.model import tree
from ...engine.model.cells import YEAR, Cell
from ...engine.model.model import Model
from ...engine.model.operations import ATOM, POWER, SIGN
from ...units import Number
from ..document import Atom
from ..notation import Notation, Term, text
from .words import quantity

_LEFT_OUT = text("…")


@dataclass(eq=False)
class Working(Notation):
    style = "typed"
    model: Model

    def leaf(self, node: tree.Convert | tree.Cases | tree.Constant | tree.Reference) -> Term:
        match node:
            case tree.Constant():
                return self._amount(
                    None if math.isnan(node.value) else node.value, node, node.number
                )
            case tree.Reference():
                return text(node.name)
            case tree.Convert():
                return self.term(node.operand)
            case tree.Cases():
                return self.call(text("cases"), [self.term(b.node) for b in node.branches])

    def in_values(self, term: explain.Term, *, summed: bool = False) -> Term:
        """With `summed`, each sum or mean stands as its result."""
        node = term.node
        if term.member:
            return text(term.member)
        if term.body:
            return self.in_values(term.body, summed=summed)
        if isinstance(node, tree.Coordinate) and node.dims == (YEAR,):
            return text(str(term.at[YEAR]))
        if not term.operands or (summed and isinstance(node, tree.Reduce)):
            return self._amount(term.value, node, self._as_typed(term))
        operands = [self.in_values(operand, summed=summed) for operand in term.operands]
        match node:
            case tree.Apply() if node.operation.units == "choice":
                test, taken = operands[0], (*operands, _LEFT_OUT)[1]
                branches = [taken, _LEFT_OUT] if term.operands[0].value else [_LEFT_OUT, taken]
                return self.apply(node.operation, [test, *branches])
            case tree.Apply():
                return self.apply(node.operation, operands)
            case tree.Reduce() if len(operands) > 1:
                total = reduce(self._plus, operands)
                is_mean = node.how == "mean"
                return self.operate("/", total, self.figure(len(operands))) if is_mean else total
            case _:
                return operands[0]

    def _plus(self, a: Term, b: Term) -> Term:
        total = self.operate("+", a, b)
        return text(total.line, total.precedence)  # so that a long sum is no long row to copy

    def _as_typed(self, term: explain.Term) -> Number | None:
        if isinstance(term.node, tree.Constant):
            return term.node.number
        entry = self.model.entry(term.subject) if isinstance(term.subject, Cell) else None
        return entry.number if entry else None

    def _amount(self, value: float | None, node: tree.Node, typed: Number | None) -> Term:
        typed = typed if typed and typed.value == value else None
        shown = quantity(value, node.unit, self.words.lang, typed)
        is_compound = any(mark in shown for mark in " ×·")  # with a unit or a power of ten
        precedence = SIGN if value is not None and value < 0 else POWER if is_compound else ATOM
        return Term(
            Atom("number", shown), precedence, is_compound and any(c in shown for c in "/×·")
        )
