"""The dimensions of all specs in a model, and which of them are one and the same."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...diagnostics import Report
from ...model.cells import YEAR, Dimension, Text, local_name
from ..scopes import Scope, is_name
from .members import read_dimension


def gather_dimensions(scopes: Sequence[Scope], report: Report) -> dict[str, Dimension]:
    """The model's axes. Tells each scope what the model calls its dimensions."""
    axes = {YEAR: Dimension(YEAR, (), label=Text("Jaar", "Year"))}
    for scope in scopes:
        for name, given in (scope.spec.dimensions or {}).items():
            if is_name(name, "a dimension", report):
                dimension = read_dimension(name, given, scope, report)
                namesakes = [dim for dim in axes if local_name(dim) == name]
                same = [dim for dim in namesakes if _are_same(axes[dim], dimension)]
                scope.dims[name] = full = same[0] if same else scope.prefix * bool(namesakes) + name
                axes.setdefault(full, replace(dimension, name=full))
    for scope in scopes[0].reached:
        for used in scope.uses.values():
            scope.dims = used.dims | scope.dims
    return axes


def _are_same(a: Dimension, b: Dimension) -> bool:
    return a.unit == b.unit and set(a.numbers or a.members) == set(b.numbers or b.members)
