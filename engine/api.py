"""The public face of a checked factsheet."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from . import pipeline
from .cells import Member, cell_name
from .diagnostics import Diagnostic
from .locate import find_spec
from .model import Model
from .results import Result, results
from .selection import select_one
from .spec.nodes import Scalar


class Factsheet:
    """A checked and evaluated factsheet. Get one from `load`."""

    def __init__(self, model: Model, warnings: tuple[Diagnostic, ...]) -> None:
        self._model = model
        self.warnings = warnings

    @property
    def id(self) -> str:
        return self._model.id

    @property
    def path(self) -> Path:
        return self._model.path

    @property
    def years(self) -> tuple[int, ...]:
        return self._model.years

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(variable.name for variable in self._model.own)

    def value(self, cell: str, /, **at: Member) -> float | None:
        """One cell in its variable's unit, or None where it is missing."""
        return self._model.value(select_one(self._model, Scalar.alone(cell_name(cell, at), "cell")))

    def compute(self, *variables: str, unit: str | None = None) -> list[Result]:
        """Every reported cell of these variables; by default of the emissions."""
        return list(results(self._model, variables, unit))

    def __repr__(self) -> str:
        return f"<Factsheet {self.id}>"


def load(
    path: str | os.PathLike[str],
    *,
    overrides: Mapping[str, str | float] | None = None,
    scenario: str | None = None,
) -> Factsheet:
    """Read, check and evaluate a spec file, a factsheet folder or a bundled id.

    Raises one SpecError that holds all the diagnostics.
    """
    settings = [f"{cell}={value}" for cell, value in (overrides or {}).items()]
    outcome = pipeline.run(find_spec(path), overrides=settings, scenario=scenario)
    return Factsheet(outcome.require(), outcome.diagnostics)
