"""The shares of the compartments, and of the route through the sewer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from ....engine.about import Route
from ...document import Block
from ..choice import Choice
from ..draft import Draft
from ..tables import TableOptions, variable_table


def compartments_unless_plain(draft: Draft) -> Iterable[Block]:
    """An author says "all of it goes to surface water" better than a table of one row."""
    named = {compartment for route in draft.model.routes.values() for compartment in route.shares}
    return () if len(named) == 1 and "compartments" in draft.written else compartments(draft)


def compartments(draft: Draft) -> Iterator[Block]:
    return _tables(draft, "compartments", lambda route: route.shares.values())


def sewer(draft: Draft) -> Iterator[Block]:
    return _tables(draft, "routes", lambda route: filter(None, [route.overflow, route.removal]))


def _tables(draft: Draft, key: str, shares: Callable[[Route], Iterable[str]]) -> Iterator[Block]:
    """Emissions that go the same way share a table."""
    if draft.has("table", key):
        return
    model, groups = draft.model, dict[object, list[str]]()
    for emission, route in model.routes.items():
        if way := tuple(
            (n.removeprefix(emission), model.values[n].tobytes()) for n in shares(route)
        ):
            groups.setdefault(way, []).append(emission)
    for emissions in groups.values():
        caption = draft.words(f"{key}.caption")
        if len(emissions) < len(model.emissions):
            caption += ": " + "; ".join(draft.label(model.variables[name]) for name in emissions)
        variables = [model.variables[name] for name in shares(model.routes[emissions[0]])]
        options = TableOptions(caption=(caption,), id=None if draft.has("table", key) else key)
        yield variable_table(Choice(draft, variables), options, variables[0].place)
