"""The activity rates and the emission factors."""

from __future__ import annotations

from collections.abc import Iterable

from ....engine.variables import Role, Variable
from ...document import Block
from ..draft import Draft
from ..tables import tables_for
from .remainder import equations


def activity(draft: Draft) -> Iterable[Block]:
    return _content(draft, "activity")


def factors(draft: Draft) -> Iterable[Block]:
    return _content(draft, "factor")


def with_role(draft: Draft, role: Role) -> list[Variable]:
    return [variable for variable in draft.variables if variable.role == role]


def _content(draft: Draft, role: Role) -> list[Block]:
    variables = with_role(draft, role)
    unseen = [variable for variable in variables if not draft.shown[variable.name]]
    return [*equations(draft, variables), *tables_for(draft, unseen)]
