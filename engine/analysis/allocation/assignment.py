"""Which locator is for which cells of an emission."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...diagnostics import Mark, listing, reading_at, refusal, suggest
from ...formula.selection import find_dimension, find_members
from ...model.cells import YEAR, Member
from ...model.model import Model
from ...model.schema.locators import LocatorSpec
from ...model.schema.nodes import Scalar
from ...model.schema.parts import as_list
from ...model.variables import Variable
from ...spec.figures import read_span
from ..inventory.editions import place_of
from .reading import place_in

NONE = -1
Assignment = NDArray[np.intp]


def assign_locators(model: Model, emission: Variable, specs: Sequence[LocatorSpec]) -> Assignment:
    """For each reported cell the position of its locator, or NONE. Raises SpecError."""
    shape = [len(model.reported(dim)) for dim in emission.dims]
    assignment = np.full(shape, NONE, dtype=np.intp)
    for position, spec in enumerate(specs):
        if emission not in _emissions_of(spec, model):
            continue
        covered = np.ones(shape, dtype=np.bool_)
        for typed, members in (spec.at or {}).items():
            dim = find_dimension(typed, typed.place, emission.name, emission.dims)
            along = [-1 if other == dim else 1 for other in emission.dims]
            covered &= np.reshape(_among(as_list(members), dim, model), along)
        if (twice := covered & (assignment != NONE)).any():
            earlier = specs[int(assignment[twice][0])]
            first, again = (place_in(each, place_of(model)) for each in (earlier, spec))
            cell = model.name(next(model.cells_where(emission.name, twice)))
            hint = "give each locator its own part, with `variable` or `at`"
            marks = Mark(first, "first"), Mark(again, "again")
            raise refusal("locator-overlap", f"two locators are for `{cell}`", again, hint, *marks)
        assignment[covered] = position
    return assignment


def _emissions_of(spec: LocatorSpec, model: Model) -> list[Variable]:
    """Without `variable`: every emission that has the dimensions of `at`."""
    if spec.variable is not None:
        if named := [emission for emission in model.emissions if emission.name == spec.variable]:
            return named
        message = f"{model.id} has no `role: emission` variable `{spec.variable}`"
        hint = suggest(spec.variable, (emission.name for emission in model.emissions))
        raise refusal("unknown-name", message, spec.variable.place, hint)
    fitting = list(model.emissions)
    for typed in spec.at or ():
        dims = dict.fromkeys(dim for emission in fitting for dim in emission.dims)
        fitting = [e for e in fitting if any(f".{d}".endswith(f".{typed}") for d in e.dims)]
        if not fitting:
            message = f"no emission runs over {listing(spec.at or ())}"
            raise refusal("unknown-dimension", message, typed.place, suggest(typed, dims))
    return fitting


def _among(typed: Sequence[Scalar], dim: str, model: Model) -> list[bool]:
    if dim == YEAR:
        return [any(_spans(text, year) for text in typed) for year in model.years]
    members: set[Member] = {m for t in typed for m in find_members(t, t.place, model.axes[dim])}
    return [member in members for member in model.reported(dim)]


def _spans(text: Scalar, year: int) -> bool:
    with reading_at(text.place):
        return year in read_span(text)
