"""K is the unit of both temperatures and their differences. Only the values tell them apart."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...units import parse_number
from ..diagnostics import Diagnostic, Place, Report, warning
from ..model.model import Model
from ..model.tree import Apply, Constant, Node, walk
from ..model.variables import Formula
from .interpreter import Interpreter

_COLDEST = 100  # K
_LARGEST_STEP = 200  # K

FREEZING = parse_number("273.15")


def review_temperatures(model: Model, report: Report) -> None:
    for variable in model.variables.values():
        if isinstance(formula := variable.definition, Formula):
            found = _doubts(formula.tree, formula.place, model)
            report.add(
                *(d for d in found if d.severity == "error" or d.code not in variable.silenced)
            )
    for check in model.checks:
        report.add(*_doubts(check.tree, check.place, model))


def _doubts(tree: Node, place: Place, model: Model) -> Iterator[Diagnostic]:
    for node in walk(tree):
        if not (isinstance(node, Apply) and node.unit.is_celsius):
            continue
        kelvins = [n for n in node.operands if n.unit.is_temperature and not n.unit.is_celsius]
        if not kelvins:
            continue
        with np.errstate(all="ignore"):
            values = np.asarray(Interpreter(model.axes, model.values).evaluate(kelvins[0]))
        last = kelvins[-1]
        if isinstance(last, Constant) and last.number is FREEZING:  # a conversion to °C
            if (low := values[values < _COLDEST]).size:
                message = f"{low[0]:g} K is taken as a temperature of {low[0] - last.value:g} °C"
                hint = "if it is a difference, keep it in K"
                yield Diagnostic("unit-mismatch", message, place, hint)
        elif (high := values[np.abs(values) > _LARGEST_STEP]).size:
            message = f"beside °C, {high[0]:g} K is taken as a difference"
            hint = "to convert a temperature, give it a variable with `unit: K` or `unit: °C`"
            yield warning("kelvin-difference", message, place, hint)
