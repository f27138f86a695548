"""A factsheet's emissions, one substance at a time, without those that repeat another."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Literal

import numpy as np

from ..cells import YEAR, Array, Cell
from ..check import tree
from ..diagnostics import Report
from ..evaluate.gaps import reported_part
from ..model import Model
from ..silence import is_silenced
from ..spec.locator_schema import listed
from ..spec.nodes import Scalar
from ..variables import Formula, Variable

SUBSTANCE = "substance"
NOT_STATED = "not_stated"
COMPARTMENTS = ("surface_water", "sewer", "soil", "air", NOT_STATED)
Reason = Literal["repeats", "part-of", "no-substance", "no-year", "not-a-mass"]


@dataclass(frozen=True, eq=False)
class Source:
    """One substance of one `role: emission` variable."""

    model: Model
    variable: Variable
    substance: str | None

    @cached_property
    def factor(self) -> float | None:
        """To kg/year. A plain mass is that of its year. None for any other unit."""
        unit, parse = self.variable.unit, self.model.units.parse
        fits = [target for target in (parse("kg/year"), parse("kg")) if unit.converts_to(target)]
        return unit.factor_to(fits[0]) if fits else None

    @cached_property
    def years(self) -> tuple[int, ...]:
        """A rate without a year dimension holds in every reported year; a plain mass does not."""
        is_mass = self.variable.unit.converts_to(self.model.units.parse("kg"))
        timeless = is_mass and YEAR not in self.variable.dims and len(self.model.years) > 1
        return () if timeless else self.model.years

    @cached_property
    def compartments(self) -> dict[str, str]:
        """For each, the name of the variable with the gross emission to it."""
        if (route := self.model.routes.get(self.variable.name)) is None:
            return {NOT_STATED: self.variable.name}
        return {compartment: route.parts[compartment] for compartment in route.shares}

    @property
    def unfit(self) -> Reason | None:
        """Why it cannot be part of a total."""
        if self.substance is None:
            return "no-substance"
        if self.factor is None:
            return "not-a-mass"
        return None if self.years else "no-year"

    def cells(self, year: int) -> Iterator[Cell]:
        fixed = {YEAR: (year,), SUBSTANCE: (self.substance or "",)}
        members = [fixed.get(dim) or self.model.reported(dim) for dim in self.variable.dims]
        return (Cell(self.variable.name, key) for key in product(*members))

    def rows(self, name: str) -> Array:
        """The emission, or a part of its route, times `factor`: a row of cells for each reported
        year, or one row if it has no years."""
        model, dims = self.model, self.model.variables[name].dims
        values = reported_part(model.values[name], dims, model, model.years)
        if SUBSTANCE in dims:
            position = model.axes[SUBSTANCE].positions[self.substance or ""]
            values = np.take(values, [position], dims.index(SUBSTANCE))
        rows = np.reshape(values, (len(model.years) if YEAR in dims else 1, -1))
        with np.errstate(over="ignore"):
            return rows * (self.factor or 1.0) + 0.0

    def yearly(self, name: str) -> Array:
        """The sum of `rows` for each of `years`."""
        with np.errstate(over="ignore"):
            return np.broadcast_to(self.rows(name).sum(axis=1), len(self.years))


@dataclass(frozen=True, slots=True)
class LeftOut:
    source: Source
    reason: Reason
    other: str = ""  # the emission that it repeats, or is part of

    def __str__(self) -> str:
        variable, substance = self.source.variable, self.source.substance
        why = {
            "repeats": f"it only restates `{self.other}`",
            "part-of": f"`{self.other}` is computed from it",
            "no-substance": "it names no substance",
            "no-year": "it belongs to no one year",
            "not-a-mass": f"{str(variable.unit) or 'a pure number'} is no mass or mass per time",
        }[self.reason]
        pick = f"[substance={substance}]" if SUBSTANCE in variable.dims else ""
        return f"`{variable.name}{pick}` of {self.source.model.id} is left out: {why}"


def distinct_sources(models: Sequence[Model], report: Report) -> tuple[list[Source], list[LeftOut]]:
    """Of two emissions of one substance, where one is computed from the other, one counts: the
    parts if the other is their plain sum, and else the result."""
    present = {model.id for model in models}
    kept: list[Source] = []
    left_out: list[LeftOut] = []
    for model in models:
        sources = [Source(model, v, name) for v in model.emissions for name in emitted(model, v)]
        dropped = _repeated(sources, present, report)
        kept += [source for source in sources if source not in dropped]
        left_out += dropped.values()
    return kept, left_out


def yearly_sum(sources: Sequence[Source]) -> Array:
    """Of sources with the same years, in kg/year."""
    return np.sum([source.yearly(source.variable.name) for source in sources], axis=0)


def warn(source: Source, code: str, message: str, hint: str, report: Report) -> None:
    if not is_silenced(source.model.spec, code, source.variable.name):
        report.warning(code, message, source.variable.place, hint)


def emitted(model: Model, variable: Variable) -> list[str | None]:
    if SUBSTANCE in variable.dims:
        return [str(member) for member in model.axes[SUBSTANCE].members]
    return [variable.substance]


def _repeated(
    sources: list[Source], present: Collection[str], report: Report
) -> dict[Source, LeftOut]:
    by_name = {(source.variable.name, source.substance): source for source in sources}
    dropped: dict[Source, LeftOut] = {}
    derived: list[tuple[Source, str]] = []
    for source in sources:
        bases, is_plain = _bases(source, present)
        if bases and is_plain and not _has_own_treatment(source):
            dropped[source] = LeftOut(source, "repeats", bases[0])
        else:
            derived += [(source, base) for base in bases]
    for source, name in derived:
        message = f"`{source.variable.name}` is computed from the emission `{name}`"
        if (base := by_name.get((name, source.substance))) is None:
            message += f" of {source.model.variables[name].used_from}, and both are counted"
            hint = "if it takes that emission's place, leave one of the two factsheets out"
        else:
            dropped.setdefault(base, LeftOut(base, "part-of", source.variable.name))
            message += ", which is therefore not counted"
            hint = "if both take place, compute both from a variable without `role: emission`"
        warn(source, "derived-emission", message, hint, report)
    return dropped


def _has_own_treatment(source: Source) -> bool:
    """A sum with its own route or locator says more than its parts do."""
    spec, name = source.model.spec, source.variable.name
    given = spec.variables[Scalar(name)]
    named = any(locator.variable == name for locator in listed(spec.locator))
    return named or bool(given.compartments or given.sewer)


def _bases(source: Source, present: Collection[str]) -> tuple[list[str], bool]:
    """The counted emissions of the same substance that it rests on, and whether it does no more
    than add, pick and convert them."""
    model, start = source.model, source.variable
    counted = {
        name
        for name in model.graph.upstream([start.name])
        if (v := model.variables[name]).role == "emission"
        and v is not start
        and (v.used_from is None or v.used_from in present)
    }
    if not counted or not isinstance(start.definition, Formula):
        return [], False
    bases: dict[str, None] = {}
    is_plain = True
    # Each node with the substances that are read from it, and whether it lies within a base.
    pending = [(start.definition.tree, frozenset([source.substance]), False)]
    seen: set[tuple[str, frozenset[str | None], bool]] = set()
    while pending:
        node, read, within = pending.pop()
        if not isinstance(node, tree.Reference):
            is_plain &= within or _only_adds(node)
            read = _substances_read(node, read, model)
            pending += [(child, read, within) for child in reversed(tree.children(node))]
        elif (node.name, read, within) not in seen:
            seen.add((node.name, read, within))
            variable = model.variables[node.name]
            given = read if SUBSTANCE in variable.dims else {variable.substance}
            if node.name in counted and source.substance in given:
                bases[node.name] = None
                within = True
            if isinstance(variable.definition, Formula):
                pending.append((variable.definition.tree, read, within))
            else:
                is_plain &= within
    return list(bases), is_plain


def _only_adds(node: tree.Node) -> bool:
    match node:
        case tree.Apply():
            return node.operation.name == "+"
        case tree.Pick():
            return YEAR not in node.at
        case tree.Reduce():
            return not node.mean and YEAR not in node.over
        case tree.Cases():
            # Cases may set emissions side by side; choosing between them is more than adding.
            return not any(
                b.overridden or not b.when.keys().isdisjoint((YEAR, *b.node.dims))
                for b in node.branches
            )
        case _:
            return isinstance(node, tree.Convert)


def _substances_read(
    node: tree.Node, read: frozenset[str | None], model: Model
) -> frozenset[str | None]:
    if isinstance(node, tree.Pick) and SUBSTANCE in node.at:
        return frozenset([str(node.at[SUBSTANCE])])
    if isinstance(node, tree.Reduce) and SUBSTANCE in node.over:
        return frozenset(map(str, model.axes[SUBSTANCE].members))
    return read
