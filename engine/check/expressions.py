"""From a formula as typed to the checked tree."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from ...units import ONE, PERCENT, ReadError, Unit
from .. import limits
from ..diagnostics import Mark, Place, Report, SpecError, listing, refusal, suggest
from ..evaluate.history import History, is_year
from ..formula import syntax
from ..formula.selection import find_dimension, find_members
from ..formula.syntax import Call, Expression, Stretch, Subscript
from ..functions import unit_rules
from ..functions.unit_rules import convert, describe
from ..model.cells import YEAR, Axes, Member, local_name
from ..model.operations import OPERATIONS
from ..model.tree import (
    Apply,
    Constant,
    Lag,
    Node,
    Pick,
    Reduce,
    Reference,
    Stock,
    Year,
    references,
)
from ..spec.silence import is_silenced
from .ambiguous_numbers import bare_operands, bare_result
from .inputs import in_order
from .scopes import Scope

_ARITIES = {"sum": (1,), "mean": (1,), "lag": (1, 2), "stock": (2,)}
_STOCK_UNITS = "a stock adds one year at a time, so its inflow and loss have no `/year`"
_USAGE = {
    "if": "write `if(test, a, b)`",
    "lag": "write `lag(x, 1)`",
    "stock": "write `stock(inflow, kept)`; an opening stock is the inflow of the first year",
}
_FUNCTIONS = [
    *_ARITIES,
    *(
        name
        for name, op in OPERATIONS.items()
        if op.notation in ("function", "bars", "root", "choice")
    ),
]


@dataclass(frozen=True, slots=True)
class Signature:
    unit: Unit
    dims: tuple[str, ...] | None  # None for a faulty variable of which only the unit is known
    years: tuple[int, ...] = ()  # those that its spec reports


@dataclass(eq=False)
class Checker:
    """Checks the formulas of one variable. A fault gives None, and is reported once."""

    scope: Scope
    axes: Axes
    signatures: dict[str, Signature]
    history: History
    report: Report
    owner: str = ""  # the variable, by its name in its own spec
    dims_known: bool = True
    _units: dict[Expression, Unit] = field(default_factory=dict[Expression, Unit])

    def check(self, expression: Expression) -> Node | None:
        try:
            node = self._node(expression)
        except SpecError as refused:
            self.report.add(*refused.diagnostics)
            return None
        except ReadError as problem:
            self.report.unreadable(problem, expression.place)
            return None
        if node is not None:
            self._units[expression] = node.unit
        return node

    def check_in(self, expression: Expression, unit: Unit | None, name: str) -> Node | None:
        """Converted to the declared unit, or else to its own unit reduced."""
        if (node := self.check(expression)) is None:
            return None
        if unit is None:
            return convert(node, node.unit.reduced())
        if not unit_rules.fits(node, unit):
            declared = f"in {unit}" if unit != ONE else "as a pure number"
            message = (
                f"`{name}` is declared {declared}, but its formula gives {describe(node.unit)}"
            )
            hint = unit_rules.mismatch_hint(node.unit, unit) + _stock_advice(expression)
            marks = self._factors(expression)
            self.report.error("unit-mismatch", message, expression.place, hint, marks)
            return None
        if unit.is_ratio and (doubt := bare_result(expression)):
            self.report.add(doubt)
            return None
        return convert(node, unit)

    def dims_of(self, groups: Iterable[tuple[str, ...]], place: Stretch | Place) -> tuple[str, ...]:
        """Operands line up by name, so a result has the dimensions of them all."""
        distinct = set(groups)
        if len(distinct) == 1:
            return distinct.pop()
        dims = in_order({dim for group in distinct for dim in group}, self.axes)
        place = place.place if isinstance(place, Stretch) else place
        if len({local_name(dim) for dim in dims}) < len(dims):
            message = f"among {listing(dims)}, two specs use one name for different members"
            hint = "pick from or sum over the other spec's dimension first"
            raise refusal("dimension-mismatch", message, place, hint)
        require_size(dims, self.axes, place)
        return dims

    def _factors(self, expression: Expression) -> list[Mark]:
        if isinstance(expression, Call) and expression.name in ("*", "/"):
            return [mark for operand in expression.operands for mark in self._factors(operand)]
        return [Mark(expression.place, str(self._units[expression]))]

    def _node(self, expression: Expression) -> Node | None:
        match expression:
            case syntax.Literal():
                unit = PERCENT if expression.percent else ONE
                return Constant(unit, (), expression.number.value, expression.number)
            case syntax.Name():
                return self._name(expression)
            case Subscript():
                return self._pick(expression)
            case Call():
                return self._call(expression)

    def _name(self, name: syntax.Name) -> Node | None:
        if name.text == YEAR:
            return Year(ONE, (YEAR,))
        home, local = self.scope.resolve(name.text)
        if (signature := self.signatures.get(home.prefix + local)) is None:
            if local in home.spec.variables or local in home.loaded.broken:
                return None
            hint = suggest(name.text, self.scope.names())
            if name.text in self.scope.dims:
                hint = f"it is a dimension; pick from it with `x[{name.text}=…]`"
            raise refusal("unknown-name", f"there is no variable `{name.text}`", name.place, hint)
        if home.units.year_days != self.scope.units.year_days and signature.unit.involves_year:
            message = (
                f"`{name.text}` is in {signature.unit}, and its spec has another `year_length`"
            )
            raise refusal("unit-mismatch", message, name.place, "give both specs the same one")
        self.dims_known &= signature.dims is not None
        return Reference(signature.unit, signature.dims or (), home.prefix + local)

    def _pick(self, subscript: Subscript) -> Node | None:
        operand = self.check(subscript.operand)
        if operand is None or not self.dims_known:
            return operand
        at: dict[str, Member] = {}
        for typed, member in subscript.picks:
            dim = find_dimension(typed.text, typed.place, subscript.operand.text, operand.dims)
            at[dim], *others = find_members(member.text, member.place, self.axes[dim])
            if others:
                raise refusal("bad-year", "a formula picks one year, not a range", member.place)
        return Pick(operand.unit, tuple(dim for dim in operand.dims if dim not in at), operand, at)

    def _call(self, call: Call) -> Node | None:
        checked = [self.check(operand) for operand in call.operands]
        self._require_form(call)
        nodes = [node for node in checked if node is not None]
        if len(nodes) < len(checked):
            return None
        if call.name in ("sum", "mean"):
            return self._reduce(call, nodes[0])
        if call.name == "lag":
            return self._lag(call, nodes)
        if call.name == "stock":
            return self._stock(call, *nodes)
        operation = OPERATIONS[call.name]
        if operation.units in ("same", "compare"):
            self.report.add(*bare_operands(call, nodes))
        unit, operands = unit_rules.apply_rule(operation, nodes, call)
        return Apply(unit, self.dims_of((n.dims for n in nodes), call), operation, tuple(operands))

    def _require_form(self, call: Call) -> None:
        name = call.name
        if name not in _ARITIES and name not in OPERATIONS:
            hint = "write `ln`" if name.lower() == "log" else suggest(name, _FUNCTIONS)
            raise refusal("unknown-function", f"there is no function `{name}`", call.place, hint)
        arities = _ARITIES.get(name) or (OPERATIONS[name].arity,)
        if name in ("sum", "mean") and (not call.over or len(call.operands) > 1):
            message = f"`{name}` takes one operand and the dimension to run over"
            raise refusal("bad-call", message, call.place, f"write `{name}(x, over=dimension)`")
        if call.over and name not in ("sum", "mean"):
            raise refusal("bad-call", "only `sum` and `mean` take `over`", call.place)
        for key, _ in call.options:
            if (name, key.text) != ("stock", "from"):
                hint = _USAGE.get(name) if name != "if" else "compare with `==`"
                raise refusal("bad-call", f"`{name}` takes no `{key.text}`", key.place, hint)
        if len(call.operands) not in arities:
            wanted = "1 argument" if arities[-1] == 1 else f"{arities[-1]} arguments"
            message = f"`{name}` takes {wanted}, not {len(call.operands)}"
            raise refusal("bad-call", message, call.place, _USAGE.get(name))

    def _reduce(self, call: Call, operand: Node) -> Node:
        if not self.dims_known:
            return operand
        owner = call.operands[0].text
        over = in_order(
            {find_dimension(d.text, d.place, owner, operand.dims) for d in call.over}, self.axes
        )
        years = range(0)
        if YEAR in over:
            reported = self._reported(operand)
            years = self.history.period(operand, reported)
            if len(years) > len(reported) and not is_silenced(
                self.scope.spec, "unreported-years", self.owner
            ):
                message = f"this takes every year from {years[0]} to {years[-1]}, reported or not"
                hint = "leave years out with `if(year < …, 0, x)`"
                self.report.warning("unreported-years", message, call.place, hint)
        kept = tuple(dim for dim in operand.dims if dim not in over)
        return Reduce(operand.unit, kept, operand, over, call.name == "mean", years)

    def _lag(self, call: Call, nodes: list[Node]) -> Node:
        operand, years = nodes[0], 1.0
        if len(nodes) > 1:
            count = nodes[1]
            years = count.value if isinstance(count, Constant) and count.unit == ONE else 0.0
            if not (years.is_integer() and 1 <= years <= limits.YEAR_SPAN):
                message = "`lag` goes back a fixed, whole number of years, at least 1"
                raise refusal("bad-call", message, call.operands[1].place)
        if self.dims_known:
            find_dimension(YEAR, call.operands[0].place, call.operands[0].text, operand.dims)
        return Lag(operand.unit, operand.dims, operand, int(years))

    def _stock(self, call: Call, inflow: Node, kept: Node) -> Node:
        if not kept.unit.is_number:
            message = f"`stock` keeps a share, but `{call.operands[1].text}` is in {kept.unit}"
            raise refusal("unit-mismatch", message, call.operands[1].place, _STOCK_UNITS)
        kept = convert(kept, ONE)
        dims = self.dims_of([inflow.dims, kept.dims, (YEAR,)], call)
        if call.options:
            typed = call.options[0][1]
            if not (isinstance(typed, syntax.Literal) and is_year(typed.number.value)):
                raise refusal("bad-year", "`from` takes a year, as in `from=1990`", typed.place)
            first, doubt = int(typed.number.value), None
        elif self.dims_known:
            first, doubt = self.history.start(inflow, self._reported(inflow))
        else:
            return inflow
        return Stock(inflow.unit, dims, inflow, kept, first, call.place, doubt)

    def _reported(self, operand: Node) -> list[int]:
        """A spec without years takes those of the specs that the operand comes from."""
        used = [self.signatures[name].years for name in references(operand)]
        if not (years := self.scope.years or set[int]().union(*used) or self.scope.reported):
            raise no_years(self.scope)
        return sorted(years)


def no_years(scope: Scope) -> SpecError:
    message = "`years` is needed, because variables run over `year`"
    hint = "list the years to report: `years: [1990, 2013..2014]`"
    return refusal("missing-key", message, scope.loaded.place, hint)


def _stock_advice(expression: Expression) -> str:
    stocks = any(
        isinstance(part, Call) and part.name == "stock" for part in syntax.walk(expression)
    )
    return f"; {_STOCK_UNITS}" * stocks


def require_size(dims: tuple[str, ...], axes: Axes, place: Place) -> None:
    if len(dims) > limits.DIMENSIONS:
        raise refusal("limit", f"this has more than {limits.DIMENSIONS} dimensions", place)
    if math.prod(len(axes[dim].members) for dim in dims) > limits.CELLS:
        raise refusal("limit", f"{listing(dims)} make more than {limits.CELLS} cells", place)
