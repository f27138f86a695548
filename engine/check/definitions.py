"""From drafts to checked variables, each after those that it uses."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from ..about import Element, Rating
from ..cells import YEAR, Axes
from ..diagnostics import Mark, Report, SpecError, listing, refusal
from ..graph import Graph
from ..variables import Formula, Variable
from .attributes import describe_variable, read_ratings
from .cases import check_cases
from .drafts import Draft
from .expressions import Checker, Signature, no_years, require_size
from .history import History
from .inputs import in_order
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

    def define_all(self, drafts: dict[str, Draft], overrides: list[Override]) -> None:
        # Until it proves sound, a variable has only its unit: enough to check those that use it.
        for name, draft in drafts.items():
            if draft.unit is not None:
                self.signatures[name] = Signature(draft.unit, None)
        for name in _order(drafts, self.report):
            try:
                self._define(drafts[name], [o for o in overrides if o.variable == name])
            except SpecError as refused:
                self.report.add(*refused.diagnostics)

    def _define(self, draft: Draft, overrides: list[Override]) -> None:
        variable = self._input(draft) if draft.figures else self._formula(draft)
        if variable is None or not draft.sound:
            return
        if YEAR in variable.dims and not draft.scope.spec.years:
            raise no_years(draft.scope)
        require_size(variable.dims, self.axes, draft.place)
        ratings = self.ratings(draft.scope)
        variable = describe_variable(variable, draft.given, draft.scope, ratings, self.report)
        for override in overrides:
            try:
                variable = apply_override(
                    override, variable, self.root.reported, self.axes, self.report
                )
            except SpecError as refused:
                self.report.add(*refused.diagnostics)
        self.add(variable, draft.scope)

    def _input(self, draft: Draft) -> Variable | None:
        if draft.figures is None or draft.unit is None or draft.over is None:
            return None
        dims = in_order(draft.over, self.axes)
        return Variable(draft.name, draft.place, draft.unit, dims, draft.over, draft.figures)

    def _formula(self, draft: Draft) -> Variable | None:
        checker = self.checker(draft.scope)
        checker.owner = draft.local
        if not draft.sound:
            for _, expression in draft.formulas:
                checker.check(expression)
            return None
        key, expression = draft.formulas[0]
        if draft.given.cases is None:
            tree, text = checker.check_in(expression, draft.unit, draft.name), key.strip()
        else:
            tree = check_cases(draft.name, draft.place, draft.formulas, draft.unit, checker)
            text = "\n".join(f"{when}: {e.formula.strip()}" for when, e in draft.formulas)
        if tree is None:
            return None
        if not checker.dims_known:
            self.signatures[draft.name] = Signature(tree.unit, None)
            return None
        if draft.over is not None and set(draft.over) != set(tree.dims):
            raise _other_dimensions(draft, draft.over, tree.dims)
        definition = Formula(tree, text, key.place)
        return Variable(
            draft.name, draft.place, tree.unit, tree.dims, draft.over or tree.dims, definition
        )


def _other_dimensions(draft: Draft, over: tuple[str, ...], dims: tuple[str, ...]) -> SpecError:
    extra = [dim for dim in dims if dim not in over]
    message = (
        f"`{draft.name}` is declared over {listing(over) or 'no dimension'}, "
        f"but its formula runs over {listing(dims) or 'none'}"
    )
    hint = f"reduce it with `sum(…, over={extra[0]})`, or pick a member" if extra else None
    return refusal("dimension-mismatch", message, draft.formulas[0][0].place, hint)


def _order(drafts: dict[str, Draft], report: Report) -> tuple[str, ...]:
    mentions = {name: dict(draft.mentions()) for name, draft in drafts.items()}
    graph = Graph({name: [n for n in used if n in drafts] for name, used in mentions.items()})
    if not (loops := graph.loops()):
        return graph.order
    for loop in loops:
        steps = list(zip(loop, [*loop[1:], loop[0]], strict=True))
        marks = [Mark(mentions[a][b].place, f"`{a}` uses `{b}`") for a, b in steps[:40]]
        message = f"these formulas depend on themselves: {' → '.join([*loop, loop[0]])}"
        hint = "for something that builds up over the years, use `stock(inflow, kept)`"
        report.error("cycle", message, marks[0].place, hint, marks)
    knotted = graph.knotted()
    rest = {name: [n for n in graph.uses(name) if name not in knotted] for name in drafts}
    for name in knotted:
        drafts[name].sound = False
    return Graph(rest).order
