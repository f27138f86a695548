"""The emissions, in tables and charts."""

from __future__ import annotations

from collections.abc import Iterator

from ....engine.model.cells import YEAR
from ....engine.model.variables import Variable
from ...document import Block
from ..draft import Draft
from ..excerpt import Excerpt
from ..line_charts import chart_of
from .unplaced import tables_or_pointers


def content(draft: Draft) -> Iterator[Block]:
    yield from tables_or_pointers(draft, draft.model.emissions)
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
