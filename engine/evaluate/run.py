"""Evaluating a model, and evaluating it again with other values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from ..model.cells import Array
from ..model.filling import Filling, lay_out
from ..model.model import Model
from ..model.variables import Formula, Input
from .arithmetic import Arithmetic, Nominal
from .interpreter import Interpreter


def evaluate(model: Model, arithmetic: Arithmetic | None = None) -> tuple[Model, list[str]]:
    """The model with its values, and the variables in which some arithmetic went wrong."""
    values: dict[str, Array] = {}
    fillings: dict[str, Filling] = {}
    troubled: dict[str, None] = {}
    interpreter = Interpreter(model.axes, values, arithmetic or Nominal())
    name = ""

    def note_trouble(*_: object) -> None:
        troubled[name] = None

    with np.errstate(all="call", under="ignore", call=note_trouble):
        for name in model.graph.order:
            variable = model.variables[name]
            if isinstance(variable.definition, Formula):
                values[name] = interpreter.evaluate(variable.definition.tree)
                continue
            values[name] = lay_out(variable.definition, variable.dims, model.axes)
            if variable.definition.fill != "none":
                fillings[name] = Filling.plan(values[name], variable.definition.fill)
                values[name] = fillings[name].apply(values[name])
    return replace(model, values=values, fillings=fillings), list(troubled)


def typed_values(model: Model, name: str) -> Array:
    """An input before its years are filled."""
    variable = model.variables[name]
    assert isinstance(variable.definition, Input)
    return lay_out(variable.definition, variable.dims, model.axes)


def filled(model: Model, name: str, typed: Array) -> Array:
    return model.fillings[name].apply(typed) if name in model.fillings else typed


def recompute(
    model: Model, changed: Mapping[str, Array], wanted: Iterable[str] | None = None
) -> dict[str, Array]:
    """All values when some variables get others, which may have axes of samples in front.

    With `wanted`, only what those variables rest on is brought up to date.
    """
    values = {**model.values, **changed}
    needed = None if wanted is None else set(model.graph.upstream(wanted))
    interpreter = Interpreter(model.axes, values, Nominal())
    with np.errstate(all="ignore"):
        for name in model.graph.downstream(changed):
            definition = model.variables[name].definition
            stale = name not in changed and (needed is None or name in needed)
            if stale and isinstance(definition, Formula):
                values[name] = interpreter.evaluate(definition.tree)
    return values
