"""A variable's formula, typeset from the checked tree."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field
from functools import cached_property

from ...engine.diagnostics import Place, refusal
from ...engine.model import tree
from ...engine.model.cells import YEAR, Cell
from ...engine.model.operations import OPERATIONS
from ...engine.model.variables import Formula, Input, Variable
from ...units import Unit, format_number
from ..document import Atom, Equation, Inlines, LegendRow, Math, Summation
from .amounts import MARKS, Amounts
from .draft import Draft
from .notation import Notation, Term, operator, row, spelled, symbol
from .running_text import in_sentence, joined, year_runs

_UNIT_SIGNS = re.compile("[·/]")


def equation_of(
    draft: Draft, variable: Variable, place: Place, *, legend: bool = True, id: str | None = None
) -> Equation:
    """Raises SpecError."""
    if not isinstance(variable.definition, Formula):
        hint = f'show it with `table("{variable.name}")`'
        raise refusal("bad-call", f"`{variable.name}` is an input, not a formula", place, hint)
    setter = _Typesetter(draft, variable)
    left = setter.name(variable)
    whole = row(left, operator("="), setter.whole(variable.definition.tree).math)
    anchor = draft.place("equation", [variable.name], id)
    rows = tuple(setter.legend.values()) if legend else ()
    return Equation(whole, spelled(whole), anchor, legend=rows)


@dataclass(eq=False)
class _Typesetter:
    draft: Draft
    subject: Variable
    legend: dict[object, LegendRow] = field(default_factory=dict[object, LegendRow])

    @cached_property
    def notation(self) -> Notation:
        return Notation(self.draft.lang, self.draft.words)

    def whole(self, node: tree.Node) -> Term:
        """A variable that is a stock is written as its own recursion."""
        if not isinstance(node, tree.Stock):
            return self.term(node)
        notation, inflow = self.notation, self.term(node.inflow)
        previous = notation.lagged(Term(self.name(self.subject)), 1)
        kept = notation.apply(OPERATIONS["*"], [previous, self.term(node.kept)])
        later = notation.apply(OPERATIONS["+"], [kept, inflow])
        year, first = notation.word("year"), Atom("number", str(node.first_year))
        results = {"<": Term(Atom("number", "0")), "=": inflow, ">": later}
        return notation.cases([(t, row(year, operator(s), first)) for s, t in results.items()])

    def term(self, node: tree.Node) -> Term:
        notation = self.notation
        match node:
            case tree.Constant():
                return self._constant(node)
            case tree.Reference():
                return Term(self.name(self.draft.model.variables[node.name]))
            case tree.Year():
                return Term(notation.word("year"))
            case tree.Convert():
                return self._converted(node)
            case tree.Apply():
                return notation.apply(node.operation, [self.term(n) for n in node.operands])
            case tree.Pick():
                subs = [self._member(dim, member) for dim, member in node.at.items()]
                return notation.subscripted(self.term(node.operand), subs)
            case tree.Reduce():
                over = [self._range(dim, node.years) for dim in node.over]
                return notation.reduced(self.term(node.operand), over, mean=node.mean)
            case tree.Lag():
                return notation.lagged(self.term(node.operand), node.years)
            case tree.Stock():
                name, terms = notation.word("stock"), [self.term(node.inflow), self.term(node.kept)]
                meaning = self.draft.words("math.stock_meaning", year=node.first_year)
                self.legend[meaning] = LegendRow(name, (meaning,), self._unit(node.unit))
                return notation.call(name, terms)
            case tree.Cases():
                return self._cases(node)

    def name(self, variable: Variable) -> Math:
        draft = self.draft
        sign = symbol(draft.text(variable.symbol)) if variable.symbol else None
        taken = [entry.symbol for key, entry in self.legend.items() if key != variable.name]
        label = (draft.label(variable),) if sign and sign not in taken else ()
        written = sign if sign and label else Atom("text", draft.label(variable))
        if variable.name not in self.legend:
            meaning, unit = self._meaning(variable, label), self._unit(variable.unit)
            self.legend[variable.name] = LegendRow(written, meaning, unit)
        return self.legend[variable.name].symbol

    def _meaning(self, variable: Variable, label: Inlines) -> Inlines:
        draft = self.draft
        if variable is self.subject:
            return label or (draft.words("math.result"),)
        if not variable.dims and isinstance(variable.definition, Input):
            amount = Amounts(draft, variable).in_text(Cell(variable.name, ()), with_unit=False)
            is_assumed = variable.assumed and not amount.marks.endswith(MARKS["overridden"])
            remark = [f" ({draft.words('marks.assumed')})"] if is_assumed else []
            return joined([label, (amount, *remark)], ": ")
        return (*label, " (", *draft.see(variable), ")") if label else draft.see(variable)

    def _constant(self, node: tree.Constant) -> Term:
        lang = self.draft.lang
        if math.isnan(node.value):
            return Term(Atom("text", self.draft.words("table.missing")))
        suffix = node.unit.format(lang) if node.unit.is_ratio else ""
        if node.number and math.isclose(node.number.value, node.value):
            return self.notation.typed(node.number, suffix)
        if node.number and not suffix and math.isclose(node.number.value, node.value * 100):
            return self.notation.typed(node.number, "%")
        return self.notation.number(format_number(node.value, lang), suffix)

    def _converted(self, node: tree.Convert) -> Term:
        operand = self.term(node.operand)
        if node.is_plain or math.isclose(node.factor, 1, rel_tol=1e-12):
            return operand
        factor = self.notation.number(format_number(node.factor, self.draft.lang))
        words = self.draft.words
        old, new = (self._unit(n.unit) or words("math.pure_number") for n in (node.operand, node))
        # The unit that a product happens to have, such as mg·g/(km·kg), tells a reader nothing.
        is_raw = len(_UNIT_SIGNS.findall(old)) > len(_UNIT_SIGNS.findall(new))
        meaning = words("math.conversion_to" if is_raw else "math.conversion", old=old, new=new)
        self.legend[meaning, node.factor] = LegendRow(factor.math, (meaning,), "")
        terms = [factor, operand] if isinstance(operand.math, Summation) else [operand, factor]
        return self.notation.apply(OPERATIONS["*"], terms)

    def _cases(self, node: tree.Cases) -> Term:
        """Overrides come first, the latest on top: the first line that applies counts."""
        overrides = [branch for branch in reversed(node.branches) if branch.overridden]
        branches: list[tuple[Term, Math | None]] = []
        for branch in [*overrides, *(b for b in node.branches if not b.overridden)]:
            conditions = [self._condition(dim, member) for dim, member in branch.when.items()]
            if not conditions:
                branches.append((self.term(branch.node), None))
                break
            branches.append((self.term(branch.node), self.notation.listed(conditions, ",")))
        return branches[0][0] if branches[0][1] is None else self.notation.cases(branches)

    def _condition(self, dim: str, member: str | tree.Span) -> Math:
        if isinstance(member, str):
            name = Atom("text", in_sentence(self.draft.dimension(dim)))
            return row(name, operator("="), self._member(dim, member))
        year = self.notation.word("year")
        first, last = (Atom("number", str(end)) for end in (member.first, member.last))
        if member.first == member.last:
            return row(year, operator("="), first)
        if member.last is None:
            return row(year, operator("≥"), first)
        start = [] if member.first is None else [first, operator("≤")]
        return row(*start, year, operator("≤"), last)

    def _member(self, dim: str, member: str | int) -> Math:
        return Atom("number" if dim == YEAR else "text", self.draft.member(dim, member))

    def _range(self, dim: str, years: range) -> Math:
        if dim != YEAR:
            return Atom("text", in_sentence(self.draft.dimension(dim)))
        period = Atom("text", ", ".join(year_runs(years)))
        return row(self.notation.word("year"), operator("="), period)

    def _unit(self, unit: Unit) -> str:
        return unit.format(self.draft.lang)
