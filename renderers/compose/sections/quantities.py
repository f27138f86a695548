"""The activity rates and the emission factors."""

from __future__ import annotations

from collections.abc import Iterable

from ....engine.model.variables import Role, Variable
from ...document import Block
from ..draft import Draft
from .unplaced import equations, tables_or_pointers


def activity(draft: Draft) -> Iterable[Block]:
    return _content(draft, "activity")


def factors(draft: Draft) -> Iterable[Block]:
    return _content(draft, "factor")


def with_role(draft: Draft, role: Role) -> list[Variable]:
    return [variable for variable in draft.variables if variable.role == role]


def _content(draft: Draft, role: Role) -> list[Block]:
    variables = with_role(draft, role)
    unseen = [variable for variable in variables if variable.name not in draft.at_home]
    return [*equations(draft, variables), *tables_or_pointers(draft, unseen)]
