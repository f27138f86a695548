"""The uncertain variables behind some sums, and the independent errors that they consist of."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...evaluate.tracer import Tracer
from ...model.cells import YEAR, Array, Member, local_name, shape_of
from ...model.model import Model
from ...model.variables import Formula, Origin, Uncertainty, Variable
from .sums import Indices, Sums, numbered


def behind(model: Model, names: Iterable[str]) -> list[str]:
    """These variables and what they rest on, in order of evaluation, up to each uncertainty."""
    found = set(pending := list(names))
    while pending:
        if model.variables[name := pending.pop()].uncertainty is None:
            new = set(model.graph.uses(name)) - found
            found |= new
            pending += new
    return [name for name in model.graph.order if name in found]


def exact_inputs(model: Model, name: str) -> list[str]:
    """The inputs behind a variable that no uncertainty covers. A class can have none."""
    upstream = (model.variables[n] for n in behind(model, [name]))
    free = (v for v in upstream if not (v.uncertainty or v.member_of))
    return sorted(v.name for v in free if not model.graph.uses(v.name) or v.is_overridden)


@dataclass(frozen=True, eq=False)
class Occurrence:
    """An uncertain variable as one model has it."""

    model: Model
    variable: Variable
    uncertainty: Uncertainty

    @property
    def fraction(self) -> float:
        return self.uncertainty.percent / 100

    @property
    def dims(self) -> tuple[str, ...]:
        return self.uncertainty.independent

    @property
    def mixes_errors(self) -> bool:
        """Whether some cell is filled from years that vary independently."""
        filling = self.model.fillings.get(self.variable.name)
        return YEAR in self.dims and filling is not None and bool(filling.filled.any())

    def amounts(self, errors: Indices) -> list[tuple[Indices, Array]]:
        """The flat cells as a sum of amounts, each with the one of `errors` that scales it."""
        values = np.asarray(self.model.values[self.variable.name])
        sizes = zip(self.variable.dims, values.shape, strict=True)
        shape = [size if dim in self.dims else 1 for dim, size in sizes]
        own = np.broadcast_to(errors.reshape(shape), values.shape)
        if not self.mixes_errors:
            return [(own.ravel(), values.ravel())]
        filling = self.model.fillings[self.variable.name]
        return [
            (
                np.take_along_axis(own, years, 0).ravel(),
                (np.take_along_axis(values, years, 0) * weight).ravel(),
            )
            for years, weight in [
                (filling.before, 1 - filling.weight),
                (filling.after, filling.weight),
            ]
        ]


@dataclass(frozen=True, eq=False)
class ErrorSource:
    """One uncertain input. It has an error for each combination of its independent members."""

    occurrences: tuple[Occurrence, ...]
    stream: str  # names its random numbers

    @cached_property
    def _members(self) -> list[dict[Member, int]]:
        """Factsheets that share it may span other years, or list members in another order."""
        per_occurrence = ([h.model.axes[dim].members for dim in h.dims] for h in self.occurrences)
        unions = (
            dict.fromkeys(member for members in lists for member in members)
            for lists in zip(*per_occurrence, strict=True)
        )
        return [{member: n for n, member in enumerate(union)} for union in unions]

    @property
    def size(self) -> int:
        return math.prod(map(len, self._members))

    def errors(self, occurrence: Occurrence) -> Indices:
        """Over the occurrence's independent dimensions."""
        errors = numbered([len(members) for members in self._members])
        for axis, (dim, known) in enumerate(zip(occurrence.dims, self._members, strict=True)):
            errors = errors.take([known[m] for m in occurrence.model.axes[dim].members], axis)
        return errors


class RecalculationPlan:
    """What must be worked out again in one model when its uncertain variables move."""

    def __init__(self, model: Model, wanted: Sequence[str]) -> None:
        self.model, self.wanted = model, wanted
        self.nominal = Tracer(model)
        self.moving: dict[str, Formula | None] = {}  # in order; None for an uncertain variable
        last_user: dict[str, str] = {}
        for name in behind(model, wanted):
            variable = model.variables[name]
            if variable.uncertainty:
                self.moving[name] = None
            elif isinstance(variable.definition, Formula) and (
                used := [u for u in model.graph.uses(name) if u in self.moving]
            ):
                self.moving[name] = variable.definition
                last_user |= dict.fromkeys(used, name)
        self.done_after: dict[str, list[str]] = {name: [] for name in self.moving}
        for name in last_user.keys() - set(wanted):
            self.done_after[last_user[name]].append(name)

    def size(self, dims: Sequence[str]) -> int:
        return math.prod(shape_of(self.model.axes, dims))


class ErrorSources:
    """Nothing here depends on the order of the variables in a spec, or of the factsheets."""

    def __init__(self, sums: Sums) -> None:
        wanted: dict[Model, list[str]] = {}
        for part in sums.parts:
            wanted.setdefault(part.model, []).append(part.name)
        models = sorted(wanted, key=lambda model: (model.id, str(model.path)))
        self.plans = {model: RecalculationPlan(model, wanted[model]) for model in models}
        self.all = list(self._gather())
        # The errors of all sources are numbered through.
        self.starts: Indices = np.cumsum([0, *(source.size for source in self.all)])

    def _gather(self) -> Iterator[ErrorSource]:
        groups: dict[tuple[Origin, tuple[str, ...]], list[Occurrence]] = {}
        for model in self.plans:
            for name in sorted(model.variables):
                if given := (variable := model.variables[name]).uncertainty:
                    key = variable.origin, tuple(map(local_name, given.independent))
                    groups.setdefault(key, []).append(Occurrence(model, variable, given))
        namesakes: dict[str, int] = {}
        for ((name, *_), _), occurrences in groups.items():
            namesakes[name] = namesakes.get(name, 0) + 1
            if needed := [h for h in occurrences if h.variable.name in self.plans[h.model].moving]:
                yield ErrorSource(tuple(needed), f"{name} {namesakes[name]}")

    def of_errors(self, errors: Indices) -> Indices:
        return np.searchsorted(self.starts, errors, side="right") - 1
