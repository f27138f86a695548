"""The appendix of inputs: each with its source, and every typed figure not shown before."""

from __future__ import annotations

from collections.abc import Iterator

from ....engine.variables import Input
from ...document import Block, Paragraph
from ..choice import Choice
from ..draft import Draft
from ..tables import tables_for
from ..tables.notes import remarks
from ..tables.parameters import parameter_table


def content(draft: Draft) -> Iterator[Block]:
    inputs = {v: v.definition for v in draft.variables if isinstance(v.definition, Input)}
    if not inputs:
        return
    yield Paragraph((draft.words("inputs.intro"),))
    single = [variable for variable in inputs if not variable.dims]
    untabled = [variable for variable in single if not draft.has("table", variable.name)]
    yield parameter_table(
        Choice(draft, list(inputs)),
        draft.place("table", ["inputs", *(variable.name for variable in single)]),
        draft.words("inputs.caption"),
        list(remarks(Choice(draft, untabled), named=True)),
        reasons=False,
    )
    unseen = [v for v, given in inputs.items() if not given.entries.keys() <= draft.shown[v.name]]
    yield from tables_for(draft, unseen, all_years=True)
