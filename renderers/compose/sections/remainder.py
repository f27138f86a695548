"""What has not been placed yet."""

from __future__ import annotations

from collections.abc import Iterable

from ....engine.variables import Formula, Variable
from ...document import Equation
from ..draft import Draft
from ..equations import equation_of


def equations(draft: Draft, variables: Iterable[Variable]) -> list[Equation]:
    return [
        equation_of(draft, variable, variable.place)
        for variable in variables
        if isinstance(variable.definition, Formula) and not draft.has("equation", variable.name)
    ]


def not_fully_shown(draft: Draft, variables: Iterable[Variable]) -> list[Variable]:
    return [
        variable
        for variable in variables
        if any(
            cell.key not in draft.shown[variable.name] for cell in draft.model.cells(variable.name)
        )
    ]
