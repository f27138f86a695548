"""What has not been placed yet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ....engine.model.variables import Formula, Variable
from ...document import Block, Equation, Paragraph
from ..draft import HOMES, Draft
from ..equations import equation_of
from ..running_text import joined
from ..tables import tables_for


def equations(draft: Draft, variables: Iterable[Variable]) -> list[Equation]:
    return [
        equation_of(draft, variable, variable.place)
        for variable in variables
        if isinstance(variable.definition, Formula) and not draft.has("equation", variable.name)
    ]


def tables_or_pointers(draft: Draft, variables: Sequence[Variable]) -> list[Block]:
    """For the section of their role. Where all of one stands elsewhere, it says where."""
    unseen = not_fully_shown(draft, variables)
    pointers = [
        (f"{draft.label(v)}: ", *draft.see(v))
        for v in variables
        if v not in unseen and v.name not in draft.at_home
        if HOMES.get(v.role or "") not in draft.blank
    ]
    line = [Paragraph((*joined(pointers, "; "), "."))] if pointers else []
    return [*line, *tables_for(draft, unseen)]


def not_fully_shown(draft: Draft, variables: Iterable[Variable]) -> list[Variable]:
    return [
        variable
        for variable in variables
        if any(
            cell.key not in draft.shown[variable.name] for cell in draft.model.cells(variable.name)
        )
    ]
