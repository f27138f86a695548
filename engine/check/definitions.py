"""From declarations to checked variables, each after those that it uses."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from ..diagnostics import Mark, Report, SpecError, listing, refusal
from ..evaluate.history import History
from ..model.about import Element, Rating
from ..model.cells import YEAR, Axes, in_order
from ..model.graph import Graph
from ..model.variables import Formula, Variable
from .attributes import describe_variable, read_ratings
from .declarations import Declaration
from .formulas.cases import check_cases
from .formulas.expressions import Checker, Signature, no_years, require_size
from .overrides import Override, apply_override
from .scopes import Scope


@dataclass(eq=False)
class Definitions:
    root: Scope
    axes: Axes
    report: Report
    variables: dict[str, Variable] = field(default_factory=dict[str, Variable])
    signatures: dict[str, Signature] = field(default_factory=dict[str, Signature])
    _ratings: dict[Scope, dict[Element, Rating]] = field(
        default_factory=dict[Scope, dict[Element, Rating]]
    )

    @cached_property
    def history(self) -> History:
        return History(self.variables, self.axes, self.root.reported)

    def checker(self, scope: Scope) -> Checker:
        return Checker(scope, self.axes, self.signatures, self.history, self.report)

    def ratings(self, scope: Scope) -> dict[Element, Rating]:
        """Where a used spec gives no percentage, that of its nearest user holds."""
        if scope not in self._ratings:
            found = self._ratings[scope] = read_ratings(scope, self.report)
            for user in (each for each in self.root.reached if scope in each.uses.values()):
                for element, rating in self.ratings(user).items():
                    if element not in found or found[element].percent is None:
                        found[element] = rating
        return self._ratings[scope]

    def add(self, variable: Variable, scope: Scope) -> None:
        silenced = variable.silenced.union(map(str, self.root.spec.silence or ()))
        if silenced != variable.silenced:
            variable = replace(variable, silenced=silenced)
        self.variables[variable.name] = variable
        self.signatures[variable.name] = Signature(variable.unit, variable.dims, scope.years)

    def define_all(self, declarations: dict[str, Declaration], overrides: list[Override]) -> None:
        # Until it proves sound, a variable has only its unit: enough to check those that use it.
        for name, declared in declarations.items():
            if declared.unit is not None:
                self.signatures[name] = Signature(declared.unit, None)
        for name in _order(declarations, self.report):
            try:
                self._define(declarations[name], [o for o in overrides if o.variable == name])
            except SpecError as refused:
                self.report.add(*refused.diagnostics)

    def _define(self, declared: Declaration, overrides: list[Override]) -> None:
        variable = self._input(declared) if declared.figures else self._formula(declared)
        if variable is None or not declared.sound:
            return
        if YEAR in variable.dims and not declared.scope.spec.years:
            raise no_years(declared.scope)
        require_size(variable.dims, self.axes, declared.place)
        ratings = self.ratings(declared.scope)
        variable = describe_variable(variable, declared.given, declared.scope, ratings, self.report)
        for override in overrides:
            try:
                variable = apply_override(
                    override, variable, self.root.reported, self.axes, self.report
                )
            except SpecError as refused:
                self.report.add(*refused.diagnostics)
        self.add(variable, declared.scope)

    def _input(self, declared: Declaration) -> Variable | None:
        if declared.figures is None or declared.unit is None or declared.over is None:
            return None
        dims = in_order(declared.over, self.axes)
        return Variable(
            declared.name,
            declared.place,
            declared.unit,
            dims,
            declared.over,
            declared.figures,
            member_of=declared.member_of,
        )

    def _formula(self, declared: Declaration) -> Variable | None:
        checker = self.checker(declared.scope)
        checker.owner = declared.local
        if not declared.sound:
            for _, expression in declared.formulas:
                checker.check(expression)
            return None
        key, expression = declared.formulas[0]
        if declared.given.cases is None:
            tree, text = checker.check_in(expression, declared.unit, declared.name), key.strip()
        else:
            tree = check_cases(
                declared.name, declared.place, declared.formulas, declared.unit, checker
            )
            text = "\n".join(f"{when}: {e.formula.strip()}" for when, e in declared.formulas)
        if tree is None:
            return None
        if not checker.dims_known:
            self.signatures[declared.name] = Signature(tree.unit, None)
            return None
        if declared.over is not None and set(declared.over) != set(tree.dims):
            raise _other_dimensions(declared, declared.over, tree.dims)
        definition = Formula(tree, text, key.place)
        return Variable(
            declared.name,
            declared.place,
            tree.unit,
            tree.dims,
            declared.over or tree.dims,
            definition,
        )


def _other_dimensions(
    declared: Declaration, over: tuple[str, ...], dims: tuple[str, ...]
) -> SpecError:
    extra = [dim for dim in dims if dim not in over]
    message = (
        f"`{declared.name}` is declared over {listing(over) or 'no dimension'}, "
        f"but its formula runs over {listing(dims) or 'none'}"
    )
    hint = f"reduce it with `sum(…, over={extra[0]})`, or pick a member" if extra else None
    return refusal("dimension-mismatch", message, declared.formulas[0][0].place, hint)


def _order(declarations: dict[str, Declaration], report: Report) -> tuple[str, ...]:
    mentions = {name: dict(declared.mentions()) for name, declared in declarations.items()}
    graph = Graph({name: [n for n in used if n in declarations] for name, used in mentions.items()})
    if not (loops := graph.loops()):
        return graph.order
    for loop in loops:
        steps = list(zip(loop, [*loop[1:], loop[0]], strict=True))
        marks = [Mark(mentions[a][b].place, f"`{a}` uses `{b}`") for a, b in steps[:40]]
        message = f"these formulas depend on themselves: {' → '.join([*loop, loop[0]])}"
        hint = "for something that builds up over the years, use `stock(inflow, kept)`"
        report.error("cycle", message, marks[0].place, hint, marks)
    knotted = graph.knotted()
    rest = {name: [n for n in graph.uses(name) if name not in knotted] for name in declarations}
    for name in knotted:
        declarations[name].sound = False
    return Graph(rest).order
