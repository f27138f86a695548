"""The result of a comparison."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypedDict

from ....units import Unit
from ...model.cells import YEAR, Member
from ...model.model import Model
from ...model.variables import Variable

Aspect = Literal[
    "added",
    "removed",
    "values",
    "formula",  # also an input that became a formula, or the reverse
    "unit",
    "dimensions",
    "fill",
    "class",  # its cells are members of another dimension, or became or ceased to be members
    "range",  # a function takes other members or years
    "year-length",
    "substance",
    "role",
]
Method = Literal["shapley", "approximate", "joint"]
Status = Literal["changed", "added", "removed", "missing", "incomparable", "unchanged"]


@dataclass(frozen=True, slots=True)
class CellChange:
    """Each value is in its own side's unit, and None where that side has none."""

    at: dict[str, Member]
    old: float | str | None  # of a class, the member
    new: float | str | None


@dataclass(frozen=True, slots=True)
class VariableChange:
    name: str
    old: Variable | None
    new: Variable | None
    aspects: tuple[Aspect, ...]
    cells: tuple[CellChange, ...] = ()


@dataclass(frozen=True, slots=True)
class MemberChange:
    """For `year`, of the reported years."""

    dimension: str
    added: tuple[Member, ...]
    removed: tuple[Member, ...]


@dataclass(frozen=True, slots=True)
class Cause:
    variables: tuple[str, ...]  # several where their changes cannot be told apart
    amount: float


@dataclass(frozen=True, slots=True)
class EmissionChange:
    """Only a `changed` cell has two values, and causes that add up to their difference."""

    variable: str
    at: dict[str, Member]
    old: float | None
    new: float | None
    unit: Unit  # of both values and the causes: the new one where there is a choice
    status: Status
    causes: tuple[Cause, ...] = ()  # the largest first
    method: Method | None = None


@dataclass(frozen=True, slots=True)
class Difference:
    old: Model
    new: Model
    members: tuple[MemberChange, ...]
    variables: tuple[VariableChange, ...]
    emissions: tuple[EmissionChange, ...]


class CauseRecord(TypedDict):
    variable: str
    amount: float


class ChangeRecord(TypedDict):
    variable: str
    at: dict[str, Member]
    old: float | None
    new: float | None
    causes: list[CauseRecord]
    unit: str
    status: Status
    method: Method | None


class EmissionRecord(ChangeRecord):
    net_load: list[ChangeRecord]  # several where it runs over years and the emission does not


def change_records(difference: Difference) -> list[EmissionRecord]:
    """Net loads lie within their emission's record, so that a sum of the list stays gross."""
    records: list[EmissionRecord] = []
    by_cell: dict[tuple[str, frozenset[tuple[str, Member]]], EmissionRecord] = {}

    def add(gross: EmissionChange) -> EmissionRecord:
        records.append({**_record(gross), "net_load": []})
        return by_cell.setdefault((gross.variable, frozenset(gross.at.items())), records[-1])

    variables = {**difference.old.variables, **difference.new.variables}
    for change in difference.emissions:
        if (emission := variables[change.variable].route_of) is None:
            add(change)
            continue
        at = frozenset(change.at.items())
        timeless = at - {(YEAR, change.at.get(YEAR))}
        gross = by_cell.get((emission, at)) or by_cell.get((emission, timeless))
        gross = gross or add(_unchanged(difference.new, emission, change))
        gross["net_load"].append(_record(change))
    return records


def _unchanged(model: Model, emission: str, net: EmissionChange) -> EmissionChange:
    cell, unit = model.cell(emission, net.at), model.variables[emission].unit
    value = model.value(cell)
    return EmissionChange(emission, model.at(cell), value, value, unit, "unchanged")


def _record(change: EmissionChange) -> ChangeRecord:
    return {
        "variable": change.variable,
        "at": change.at,
        "old": change.old,
        "new": change.new,
        "causes": [
            {"variable": " + ".join(cause.variables), "amount": cause.amount}
            for cause in change.causes
        ],
        "unit": str(change.unit),
        "status": change.status,
        "method": change.method,
    }
