"""The sections of the activity rates, the emission factors and the emissions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ....engine.model.cells import YEAR
from ....engine.model.variables import Formula, Role, Variable
from ...document import Block, Equation, Paragraph
from ..draft import HOMES, Draft
from ..equations import equation_of
from ..excerpt import Excerpt
from ..line_charts import chart_of
from ..running_text import joined
from ..tables import tables_for


def with_role(draft: Draft, role: Role) -> list[Variable]:
    return [variable for variable in draft.variables if variable.role == role]


def content(draft: Draft, role: Role) -> list[Block]:
    variables = with_role(draft, role)
    unseen = [variable for variable in variables if variable.name not in draft.at_home]
    return [*equations(draft, variables), *_tables_or_pointers(draft, unseen)]


def emissions(draft: Draft) -> Iterator[Block]:
    yield from _tables_or_pointers(draft, draft.model.emissions)
    for group in _uncharted(draft):
        yield chart_of(Excerpt(draft, group), group[0].place)


def _uncharted(draft: Draft) -> list[list[Variable]]:
    """Plain series in one unit share a chart."""
    groups: dict[object, list[Variable]] = {}
    for variable in draft.model.emissions if len(draft.model.years) > 1 else ():
        if YEAR in variable.dims and not draft.has("figure", variable.name):
            key = variable.unit if variable.dims == (YEAR,) else variable.name
            groups.setdefault(key, []).append(variable)
    return list(groups.values())


def equations(draft: Draft, variables: Iterable[Variable]) -> list[Equation]:
    return [
        equation_of(draft, variable, variable.place)
        for variable in variables
        if isinstance(variable.definition, Formula) and not draft.has("equation", variable.name)
    ]


def _tables_or_pointers(draft: Draft, variables: Sequence[Variable]) -> list[Block]:
    """For the section of their role. Where all of one stands elsewhere, it says where."""
    unseen = [
        v
        for v in variables
        if any(cell.key not in draft.shown[v.name] for cell in draft.model.cells(v.name))
    ]
    pointers = [
        (f"{draft.label(v)}: ", *draft.see(v))
        for v in variables
        if v not in unseen and v.name not in draft.at_home
        if HOMES.get(v.role or "") not in draft.blank
    ]
    line = [Paragraph((*joined(pointers, "; "), "."))] if pointers else []
    return [*line, *tables_for(draft, unseen)]
