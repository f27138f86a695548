"""Trying many other values for an input's cells at once, against every published figure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....evaluate.arithmetic import Arithmetic
from ....evaluate.checks import outcome
from ....evaluate.gaps import reported_part
from ....evaluate.interpreter import Interpreter
from ....evaluate.run import filled, typed_values
from ....model.cells import Array, Cell, Entry
from ....model.tree import references
from ....model.variables import Formula, Input
from ..intervals import Intervals, bounds, filled_bounds, typed_bounds
from ..verdicts import FLOAT_NOISE, Audit

Mask = NDArray[np.bool_]

CELLS_AT_ONCE = 2_000_000


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    entry: Entry
    cells: tuple[Cell, ...]  # several where a year range shares the figure
    reaches: tuple[int, ...]  # the differing figures that rest on it, as columns of the results


Trial = tuple[Candidate, float]


class TrialRunner:
    """Results have a row for each trial and a column for each published figure."""

    def __init__(self, found: Audit) -> None:
        self.model = model = found.model
        # What an erratum covers is known to be off, and is no evidence either way.
        self.findings = [
            finding
            for finding in found.findings
            if finding.computed is not None
            and not any(
                e.covers(finding.cell.variable, model.at(finding.cell))
                for e in model.errata
                if e.printed is None
            )
        ]
        self.printed: Array = np.array([f.printed.value for f in self.findings])
        halves = np.array([f.printed.half_step for f in self.findings])
        self.slack: Array = halves + FLOAT_NOISE * np.abs(self.printed)
        self.differs: Mask = np.array([f.verdict == "differs" for f in self.findings])
        self._flat: dict[str, list[int]] = {}
        for cell in (finding.cell for finding in self.findings):
            shape = model.values[cell.variable].shape
            position = int(np.ravel_multi_index(model.index(cell), shape)) if shape else 0
            self._flat.setdefault(cell.variable, []).append(position)
        checked = [name for check in model.checks for name in references(check.tree)]
        self._needed = set(model.graph.upstream([*self._flat, *checked]))
        self._values = {name: model.values[name][None] for name in self._needed}
        self._bounds = {name: ends[:, None] for name, ends in bounds(model, self._needed).items()}
        self.failing_checks = int(self._failing(self._values, 1)[0])

    def computed(self, trials: Sequence[Trial]) -> Array:
        """The trials are all of one variable, here and below."""
        parts = [self._columns(self._plain(chunk), (len(chunk),)) for chunk in self._chunks(trials)]
        return np.concatenate(parts)

    def agreeing(self, trials: Sequence[Trial]) -> Mask:
        parts: list[Mask] = []
        for chunk in self._chunks(trials):
            name = chunk[0][0].cells[0].variable
            definition = self.model.variables[name].definition
            spread = np.array([-1.0, 1.0]) * (isinstance(definition, Input) and definition.rounded)
            typed = typed_bounds(self.model, name)[:, None].repeat(len(chunk), axis=1)
            for row, (candidate, value) in enumerate(chunk):
                for cell in candidate.cells:
                    ends = value + spread * candidate.entry.half_step
                    typed[(slice(None), row, *self.model.index(cell))] = ends
            found = self._evaluate(
                name, filled_bounds(self.model, name, typed), self._bounds, Intervals(sample_axes=1)
            )
            low, high = self._columns(found, (2, len(chunk)))
            # An unbounded interval would agree with anything.
            inside = (low - self.slack <= self.printed) & (self.printed <= high + self.slack)
            parts.append(inside & np.isfinite(low) & np.isfinite(high))
        return np.concatenate(parts)

    def failing(self, trials: Sequence[Trial]) -> NDArray[np.int_]:
        """How many cells of the spec's checks fail."""
        return np.concatenate([self._failing(self._plain(c), len(c)) for c in self._chunks(trials)])

    def _chunks(self, trials: Sequence[Trial]) -> Iterator[Sequence[Trial]]:
        size = max(1, CELLS_AT_ONCE // sum(values.size for values in self._values.values()))
        return (trials[start : start + size] for start in range(0, len(trials), size))

    def _plain(self, trials: Sequence[Trial]) -> dict[str, Array]:
        name = trials[0][0].cells[0].variable
        typed = typed_values(self.model, name)[None].repeat(len(trials), axis=0)
        for row, (candidate, value) in enumerate(trials):
            for cell in candidate.cells:
                typed[(row, *self.model.index(cell))] = value
        return self._evaluate(name, filled(self.model, name, typed), self._values, Arithmetic())

    def _evaluate(
        self, changed: str, tried: Array, base: dict[str, Array], arithmetic: Arithmetic
    ) -> dict[str, Array]:
        values = {**base, changed: tried}
        interpreter = Interpreter(self.model.axes, values, arithmetic)
        for name in self.model.graph.downstream([changed]):
            definition = self.model.variables[name].definition
            if name in self._needed and isinstance(definition, Formula):
                values[name] = interpreter.evaluate(definition.tree)
        return values

    def _columns(self, values: dict[str, Array], rows: tuple[int, ...]) -> Array:
        parts: list[Array] = []
        for name, positions in self._flat.items():
            whole = np.broadcast_to(values[name], (*rows, *self.model.values[name].shape))
            parts.append(whole.reshape(*rows, -1)[..., positions])
        return np.concatenate(parts, axis=-1)

    def _failing(self, values: dict[str, Array], rows: int) -> NDArray[np.int_]:
        model, count = self.model, np.zeros(rows, dtype=int)
        for check in model.checks:
            dims = check.tree.dims
            holds = outcome(check, Interpreter(model.axes, values))
            fails = reported_part(holds, dims, model, check.years or model.years) != 1
            count += fails.sum(axis=tuple(range(-len(dims), 0)))
        return count
