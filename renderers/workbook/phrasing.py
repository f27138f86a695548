"""A formula in words: labels in place of names."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ...engine.model import tree
from ...engine.model.cells import YEAR, Member
from ...engine.model.model import Model
from ...engine.model.operations import ATOM, COMPARISON, POWER, PRODUCT
from ...engine.model.tree import Node, Span
from ...engine.model.variables import Variable
from ...units import PERCENT
from .conversions import conversion_of
from .words import Words


@dataclass(frozen=True, slots=True)
class Phrasing:
    model: Model
    words: Words

    def lines(self, root: Node) -> list[str]:
        """One line, or one for each case."""
        if not isinstance(root, tree.Cases):
            return [f"= {self.of(root)}"]
        return [self._case(branch) for branch in root.branches]

    def of(self, node: Node, at_least: int = 0) -> str:
        text, precedence = self._phrase(node)
        if conversion_of(node):
            text = text if precedence >= PRODUCT else f"({text})"
            text, precedence = f"{text} × {self.words('math.conversion')}", PRODUCT
        return text if precedence >= at_least else f"({text})"

    def label(self, variable: Variable) -> str:
        title = variable.title(self.words.lang)
        if variable.route_of:
            return f"{self.label(self.model.variables[variable.route_of])}: {title}"
        return f"{title} ({variable.used_from})" if variable.used_from and variable.label else title

    def members(self, at: Mapping[str, Member | Span]) -> str:
        return " · ".join(self._member(dim, member) for dim, member in at.items())

    def _member(self, dim: str, member: Member | Span) -> str:
        if not isinstance(member, Span):
            return self.model.axes[dim].member_title(member, self.words.lang)
        if member.first is None or member.last is None:
            key = "math.until" if member.first is None else "math.from"
            return self.words(key, year=member.first or member.last)
        return str(member).replace("..", "–")

    def _case(self, branch: tree.Branch) -> str:
        what = self.words("math.overridden") if branch.overridden else self.of(branch.node)
        return f"{self.members(branch.when)}: {what}" if branch.when else f"= {what}"

    def _phrase(self, node: Node) -> tuple[str, int]:
        words = self.words
        match node:
            case tree.Constant():
                return words.number(node.value) + ("%" if node.unit == PERCENT else ""), ATOM
            case tree.Reference():
                return f"[{self.label(self.model.variables[node.name])}]", ATOM
            case tree.Year():
                return words("math.year"), ATOM
            case tree.Convert():
                plain = conversion_of(node.operand) is None
                return self._phrase(node.operand) if plain else (self.of(node.operand), PRODUCT)
            case tree.Apply():
                return self._apply(node)
            case tree.Pick():
                what, where = self.of(node.operand, ATOM), self.members(node.at)
                return words("math.pick", what=what, where=where), ATOM
            case tree.Reduce():
                over = ", ".join(self._range(dim, node.years) for dim in node.over)
                key = "math.mean" if node.mean else "math.sum"
                return words(key, what=self.of(node.operand), over=over), ATOM
            case tree.Lag():
                key = "math.lag" if node.years == 1 else "math.lags"
                return words(key, what=self.of(node.operand, ATOM), count=node.years), ATOM
            case tree.Stock():
                inflow, kept = self.of(node.inflow), self.of(node.kept, PRODUCT + 1)
                return words("math.stock", inflow=inflow, kept=kept, year=node.first_year), ATOM
            case tree.Cases():
                return "; ".join(self.lines(node)), 0

    def _range(self, dim: str, years: range) -> str:
        if dim == YEAR:
            return f"{years[0]}–{years[-1]}"
        return f"‘{self.model.axes[dim].title(self.words.lang)}’"

    def _apply(self, node: tree.Apply) -> tuple[str, int]:
        operation, operands = node.operation, node.operands
        sign = self.words.get(f"operation.{operation.name}") or operation.sign
        precedence = operation.precedence
        if operation.notation == "choice":
            test, a, b = (self.of(operand, 1) for operand in operands)
            return self.words("math.if", test=test, a=a, b=b), 0
        if precedence == ATOM:
            return f"{sign}({'; '.join(self.of(operand) for operand in operands)})", ATOM
        last = self.of(operands[-1], precedence + 1)
        if len(operands) == 1:
            return f"{sign}{' ' * sign.isalpha()}{last}", precedence
        first = self.of(operands[0], precedence + (precedence in (POWER, COMPARISON)))
        return f"{first} {sign} {last}", precedence
