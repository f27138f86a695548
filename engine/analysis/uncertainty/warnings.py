"""Warnings where a spec's uncertainties may not mean what its author thinks."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...diagnostics import Diagnostic, listing, warning
from ...evaluate.gaps import reported_part
from ...model import tree
from ...model.tree import Node
from ...model.variables import Formula, Origin, Variable
from .error_sources import ErrorSources
from .plans import RecalculationPlan, behind

StandIns = dict[str, set[str]]  # by role: the variables whose stand-in a value carries


def spec_warnings(sources: ErrorSources, *, first_order: bool) -> list[Diagnostic]:
    found = [*_shared_unlike(sources), *_capped(sources, first_order)]
    for model, plan in sources.plans.items():
        checks = [_hidden(plan), _multiplied(plan), _unmapped(plan)]
        for check in [*checks, _kinks(plan)] if first_order else checks:
            found += [w for name, w in check if w.code not in model.variables[name].silenced]
    return list(dict.fromkeys(found))


def _stands_in(variable: Variable) -> bool:
    return bool(variable.uncertainty and variable.uncertainty.rated_by)


def _hidden(plan: RecalculationPlan) -> Iterator[tuple[str, Diagnostic]]:
    model = plan.model
    for name in plan.moving:
        if not _stands_in(variable := model.variables[name]):
            continue
        upstream = behind(model, model.graph.uses(name))
        if hidden := sorted(n for n in upstream if _is_lost(model.variables[n], variable)):
            message = (
                f"`reliability.{variable.role}` stands in for `{name}`, and so replaces the"
                f" uncertainty of {listing(hidden)} in it"
            )
            hint = (
                f"if that is meant, give `{name}` an `uncertainty` of its own;"
                f" if not, remove its `role` or `reliability.{variable.role}`"
            )
            yield name, warning("hidden-uncertainty", message, variable.place, hint)


def _is_lost(upstream: Variable, replacing: Variable) -> bool:
    """A rating that reaches a used variable and then its user is still there."""
    theirs, mine = upstream.uncertainty, replacing.uncertainty
    return bool(theirs and mine and not (upstream.used_from and theirs.place == mine.place))


def _multiplied(plan: RecalculationPlan) -> Iterator[tuple[str, Diagnostic]]:
    """One rating for the whole factor would count twice in `factor_a * factor_b`."""
    carried: dict[str, StandIns] = {}
    clashes: dict[str, set[str]] = {}

    def visit(node: Node) -> StandIns:
        if isinstance(node, tree.Reference):
            return carried.get(node.name, {})
        multiplies = isinstance(node, tree.Apply) and node.operation.name in ("*", "/")
        merged: StandIns = {}
        for child in tree.children(node):
            for role, names in visit(child).items():
                if multiplies and merged.get(role, names).isdisjoint(names):
                    clashes[role] = merged[role] | names
                merged[role] = merged.get(role, set()) | names
        return merged

    for name, formula in plan.moving.items():
        variable = plan.model.variables[name]
        if formula is None:
            carried[name] = {str(variable.role): {name}} if _stands_in(variable) else {}
            continue
        carried[name] = visit(formula.tree)
        while clashes:
            role, names = clashes.popitem()
            message = (
                f"`reliability.{role}` counts more than once in `{name}`:"
                f" for each of {listing(sorted(names))}"
            )
            hint = "put the role on their product, or give each an `uncertainty` of its own"
            yield name, warning("repeated-role", message, formula.place, hint)


def _unmapped(plan: RecalculationPlan) -> Iterator[tuple[str, Diagnostic]]:
    model = plan.model
    for name in behind(model, plan.wanted):
        variable = model.variables[name]
        if variable.uncertainty or variable.used_from or variable.role in (None, "emission"):
            continue
        if (rating := model.reliability.get(variable.role)) and rating.grade:
            message = f"the {variable.role} has CORINAIR class {rating.grade}, which is no number"
            hint = f"give it one under `reliability`, as in `classes: {{{rating.grade}: …%}}`"
            yield name, warning("unmapped-class", message, rating.place, hint)


def _kinks(plan: RecalculationPlan) -> Iterator[tuple[str, Diagnostic]]:
    for name, formula in plan.moving.items():
        if formula and (step := next(_kinked_steps(plan, formula), None)):
            message = (
                f"`{name}` uses `{step}` on an uncertain value; propagation sees one side only"
            )
            hint = "use `--method monte-carlo`"
            yield name, warning("not-smooth", message, formula.place, hint)


def _kinked_steps(plan: RecalculationPlan, formula: Formula) -> Iterator[str]:
    for node in tree.walk(formula.tree):
        if isinstance(node, tree.Apply):
            operation = node.operation
            uncertain = (used in plan.moving for used in tree.references(node))
            if not operation.is_smooth and any(uncertain):
                yield operation.name
        elif isinstance(node, tree.Reduce) and node.how in ("min", "max"):
            yield from [node.how] * any(used in plan.moving for used in tree.references(node))


def _shared_unlike(sources: ErrorSources) -> Iterator[Diagnostic]:
    seen: set[Origin] = set()
    for occurrence in (each for source in sources.all for each in source.inputs):
        if (key := occurrence.variable.origin) in seen:
            message = (
                f"factsheets share `{occurrence.variable.name}` but differ on its `independent`,"
                " so it counts as separate inputs"
            )
            yield warning("shared-unlike", message, occurrence.uncertainty.place)
        seen.add(key)


def _capped(sources: ErrorSources, first_order: bool) -> Iterator[Diagnostic]:
    for each in (each for source in sources.all for each in source.inputs):
        model, variable = each.model, each.variable
        if not each.is_share or "capped-share" in variable.silenced:
            continue
        top = each.values * (1 + each.fractions[1])
        if np.any(reported_part(top, variable.dims, model, model.years) > 100 + 1e-9):
            effect = "only Monte Carlo stops it there" if first_order else "its draws stop there"
            message = f"the interval of the share `{variable.name}` passes 100%; {effect}"
            hint = "give it `low` and `high`; if it is no share, silence `share-range` for it"
            yield warning("capped-share", message, each.uncertainty.place, hint)
