"""Comparing two evaluated models."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from ...evaluate.results import chosen_figures
from ...model.cells import Cell
from ...model.model import Model
from ...model.operations import NEARLY
from .bridge import Bridge
from .changes import member_changes, variable_changes
from .partial_changes import PartialChanges
from .records import Difference, EmissionChange, Status, VariableChange
from .shapley import attribute


def compare(old: Model, new: Model) -> Difference:
    changes = list(variable_changes(old, new))
    # Where neither side has emissions, their end results take that place.
    results = [*new.emissions, *old.emissions] or [*chosen_figures(new), *chosen_figures(old)]
    names = dict.fromkeys(variable.name for variable in results)
    cells: list[EmissionChange] = []
    for name in names:
        gross = list(_cells(old, new, name))
        cells += [*gross, *_net_load(old, new, name, gross)]
    listed = tuple(change for change in changes if not _follows_from_others(change))
    emissions = tuple(_with_causes(old, new, changes, cells))
    return Difference(old, new, tuple(member_changes(old, new)), listed, emissions)


def _follows_from_others(change: VariableChange) -> bool:
    """Of a route only the shares are typed; the rest is generated from them."""
    variable = change.new or change.old
    return bool(variable and variable.route_of and not change.name.endswith("_share"))


def _net_load(
    old: Model, new: Model, emission: str, gross: list[EmissionChange]
) -> Iterator[EmissionChange]:
    """The cells of the net load that say more than those of the gross emission do."""
    routes = [model.routes[emission] for model in (new, old) if emission in model.routes]
    said = {frozenset(change.at.items()): change for change in gross}
    for net in _cells(old, new, routes[0].parts["net_load"]) if routes else ():
        whole = said.get(frozenset(net.at.items()))
        if whole is None or not _repeats(net, whole):
            yield net


def _repeats(net: EmissionChange, gross: EmissionChange) -> bool:
    pairs = (net.old, gross.old), (net.new, gross.new)
    same_figures = all(math.isclose(a or 0.0, b or 0.0, rel_tol=NEARLY) for a, b in pairs)
    return net.status == gross.status and (net.status != "changed" or same_figures)


def _cells(old: Model, new: Model, name: str) -> Iterator[EmissionChange]:
    sides = [model.variables.get(name) for model in (old, new)]
    if any(variable and variable.role == "emission" for variable in sides):
        sides = [v if v and v.role == "emission" else None for v in sides]
    before, after = (
        {frozenset(model.at(cell).items()): cell for cell in model.cells(name)} if variable else {}
        for model, variable in zip((old, new), sides, strict=True)
    )
    substances = {variable.substance for variable in sides if variable and variable.substance}
    bridge = Bridge.between(old, new, name) if all(sides) and len(substances) < 2 else None
    alone: Status | None = "incomparable" if before and after and not bridge else None
    for members, cell in after.items():
        at, value, unit = new.at(cell), new.value(cell), new.variables[name].unit
        if bridge is None or members not in before:
            yield EmissionChange(name, at, None, value, unit, alone or "added")
            continue
        was = _converted(old.value(before[members]), bridge)
        if was is None or value is None:
            if was != value:
                yield EmissionChange(name, at, was, value, unit, "missing")
        elif not math.isclose(was, value, rel_tol=NEARLY):
            yield EmissionChange(name, at, was, value, unit, "changed")
    for members, cell in before.items():
        if bridge is None or members not in after:
            was, unit = old.value(cell), (new if bridge else old).variables[name].unit
            was = _converted(was, bridge) if bridge else was
            yield EmissionChange(name, old.at(cell), was, None, unit, alone or "removed")


def _converted(value: float | None, bridge: Bridge) -> float | None:
    return None if value is None else value * bridge.factor


def _with_causes(
    old: Model, new: Model, changes: list[VariableChange], cells: list[EmissionChange]
) -> Iterator[EmissionChange]:
    ends = {
        new.cell(change.variable, change.at): (change.old, change.new)
        for change in cells
        if change.old is not None and change.new is not None
    }
    wanted = list(dict.fromkeys(cell.variable for cell in ends))
    shares = attribute(PartialChanges(old, new, changes, wanted), ends) if ends else {}
    for change in cells:
        if change.status != "changed":
            yield change
        elif found := shares.get(Cell(change.variable, tuple(change.at.values()))):
            yield replace(change, causes=found[0], method=found[1])
