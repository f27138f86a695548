"""The appendix of the formulas that no section shows."""

from __future__ import annotations

from collections.abc import Iterator

from ....engine.variables import Formula
from ...document import Block, Paragraph
from ..draft import Draft
from ..tables import tables_for
from .remainder import equations


def content(draft: Draft) -> Iterator[Block]:
    model = draft.model
    formulas = [v for v in draft.variables if isinstance(v.definition, Formula)]
    # A share that is a bare percentage stands in its table already.
    shares = [
        model.variables[name]
        for route in model.routes.values()
        for name in (*route.shares.values(), route.overflow, route.removal)
        if name and model.graph.uses(name)
    ]
    if remaining := equations(draft, [*formulas, *shares]):
        yield Paragraph((draft.words("formulas.intro"),))
        yield from remaining
    # A result that nothing else uses is there for its own sake.
    results = [v for v in formulas if not model.graph.users(v.name) and not draft.shown[v.name]]
    yield from tables_for(draft, results)
