"""What may be added up in a table or chart."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, product

from ....engine.cells import YEAR, Member
from ....engine.diagnostics import Place, refusal
from ....engine.model import Model
from ..amounts import Amounts
from ..choice import Choice
from ..draft import SUBSTANCE

Addends = Mapping[str, tuple[Member, ...]]  # for each dimension, the members that its total counts


def addable(choice: Choice) -> list[str]:
    """The dimensions that are added without being named: neither years nor substances."""
    model = choice.draft.model
    return [
        dim
        for dim, members in choice.members.items()
        if dim != YEAR
        and dim.split(".")[-1] != SUBSTANCE
        and not any(member in model.substances for member in members)
        and len(members) > 1
    ]


def addends(choice: Choice, dims: Iterable[str], place: Place) -> Addends:
    """Raises SpecError."""
    found: dict[str, tuple[Member, ...]] = {}
    for dim in dims:
        if dim == YEAR:
            hint = "compute it in the spec, with `sum(…, over=year)`"
            raise refusal("bad-total", "a table has no total over years", place, hint)
        found[dim] = _without_double_counting(choice.draft.model, choice.members[dim], place)
    return found


def total(amounts: Amounts, at: Mapping[str, Member], over: Addends) -> float | None:
    """None if any of the cells is missing."""
    model, name = amounts.draft.model, amounts.variable.name
    values: list[float] = []
    for members in product(*over.values()):
        value = amounts.value(model.cell(name, {**at, **dict(zip(over, members, strict=True))}))
        if value is None:
            return None
        values.append(value)
    try:
        return math.fsum(values)
    except OverflowError:
        return None


def _without_double_counting(
    model: Model, members: Sequence[Member], place: Place
) -> tuple[Member, ...]:
    """A group stands for its members."""
    within = {member: _contents(model, str(member)) for member in members}
    kept = [m for m in members if not any(m in within[other] for other in members if other != m)]
    for a, b in combinations([member for member in kept if within[member]], 2):
        if within[a] & within[b]:
            message = f"`{a}` and `{b}` share substances, so a total would count those twice"
            raise refusal("bad-total", message, place, "leave one of them out with `at`")
    return tuple(kept)


def _contents(model: Model, group: str) -> set[str]:
    found, pending = set[str](), [group]
    while pending:
        substance = model.substances.get(pending.pop())
        new = set(substance.includes if substance else ()) - found
        found |= new
        pending += new
    return found
