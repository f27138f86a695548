"""The years to evaluate: enough of them that no result depends on where they end."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from ...model import tree
from ...model.cells import YEAR
from ...model.tree import Node, Span
from ...model.variables import Formula, Variable


def evaluated_years(
    variables: Mapping[str, Variable], checks: Sequence[Node], reported: Iterable[int]
) -> range:
    """Each variable stands after those that it uses."""
    years, formulas = set(reported), dict[str, Node]()
    for name, variable in variables.items():
        if isinstance(variable.definition, Formula):
            formulas[name] = variable.definition.tree
        for typed in (variable.definition, variable.published) if YEAR in variable.dims else ():
            if typed is not None and not isinstance(typed, Formula):
                years.update(int(key[0]) for key in typed.entries)
    nodes = [node for root in (*formulas.values(), *checks) for node in tree.walk(root)]
    years.update(year for node in nodes for year in _named(node))
    if not years:
        return range(0)
    loops = (n.recurrence if isinstance(n, tree.Loop) else getattr(n, "knot", None) for n in nodes)
    start = min([*years, *(y for loop in loops if loop for y in loop.first_years.values() if y)])
    if any(isinstance(node, tree.Take) and node.back for node in nodes):
        start = _looked_back_to(start, formulas, checks)
    return range(start, max(years) + 1)


def _named(node: Node) -> Iterable[int]:
    if isinstance(node, tree.Take) and node.dim == YEAR and isinstance(node.index, int):
        return [node.index]
    if isinstance(node, tree.Reduce) and YEAR in node.over:
        return [node.years[0], node.years[-1]]
    overrides = [b for b in node.branches if b.overridden] if isinstance(node, tree.Cases) else ()
    spans = [span for branch in overrides if isinstance(span := branch.when.get(YEAR), Span)]
    return [year for span in spans for year in (span.first, span.last) if year]


def _looked_back_to(start: int, formulas: dict[str, Node], checks: Sequence[Node]) -> int:
    needed = dict.fromkeys(formulas, start)

    @cache
    def visit(node: Node, year: int) -> int:
        if isinstance(node, tree.Reference) and node.name in needed:
            needed[node.name] = min(needed[node.name], year)
        elif isinstance(node, tree.Take) and node.back:
            year = min(year, max(year - max(node.back), node.earliest or 0))
        elif YEAR not in node.dims or isinstance(node, tree.Loop):
            year = start
        return min([year, *(visit(child, year) for child in tree.children(node))])

    earliest = [visit(check, start) for check in checks]
    return min(earliest + [visit(formulas[name], needed[name]) for name in reversed(formulas)])
