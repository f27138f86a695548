"""The variables that a graph shows, and which one uses which."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ....engine.model.model import Model
from ....engine.model.variables import Input, Variable
from ....units import Language
from ...writers.common import clean

Kind = Literal["input", "assumed", "formula", "emission"]
KINDS: tuple[Kind, ...] = ("input", "assumed", "formula", "emission")


@dataclass(frozen=True, slots=True)
class Box:
    name: str
    title: str
    unit: str
    kind: Kind
    uses: tuple[str, ...]


def shown_variables(model: Model, ends: Iterable[str] | None = None) -> list[Variable]:
    """`ends` and all that they rest on; by default the spec's own variables. Routes are the same
    for every factsheet, so only a share that is computed from other variables is shown."""
    if ends is None:
        shares = (
            name
            for name, variable in model.variables.items()
            if variable.route_of and name.endswith("_share") and model.graph.uses(name)
        )
        ends = [*(variable.name for variable in model.own), *shares]
    needed = set(model.graph.upstream(ends))
    return [variable for name, variable in model.variables.items() if name in needed]


def boxes(model: Model, lang: Language, ends: Iterable[str] | None = None) -> list[Box]:
    return [
        Box(
            variable.name,
            "\n".join(map(clean, _title(variable, lang).splitlines())),
            variable.unit.format(lang),
            kind_of(variable),
            tuple(model.graph.uses(variable.name)),
        )
        for variable in shown_variables(model, ends)
    ]


def kind_of(variable: Variable) -> Kind:
    if variable.role == "emission":
        return "emission"
    if isinstance(variable.definition, Input):
        return "assumed" if variable.assumed else "input"
    return "formula"


def _title(variable: Variable, lang: Language) -> str:
    origin = variable.label and (variable.used_from or variable.route_of)
    return f"{variable.title(lang)} ({origin})" if origin else variable.title(lang)
