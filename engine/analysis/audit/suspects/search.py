"""Finding the suspects, and ranking them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ....evaluate.tracer import Tracer
from ....model.cells import Cell, Dimension, Entry
from ....model.model import Model
from ....model.variables import Input
from ..verdicts import Audit
from .slips import Slip, slip_between
from .solving import worth_trying
from .trials import Candidate, TrialRunner

MOST_CANDIDATES = 1000  # those that reach the most differences
MOST_TRACED = 2000  # differences
MOST_SUSPECTS = 50
MOST_MEMBERS = 500  # that a class is tried with


@dataclass(frozen=True, slots=True, eq=False)
class Suspect:
    cells: tuple[Cell, ...]  # several where a year range shares the figure
    entry: Entry
    implied: float
    explains: frozenset[Cell]
    slip: Slip | None  # that would turn the implied figure into the typed one
    checks: int  # how many more cells of the spec's checks would fail; below zero it mends some
    plausible: bool  # it keeps its sign, and a share stays within 100%
    equals: int = 0  # how many other suspects fit just as well
    member: str | None = None  # the implied one of a class, where `implied` is its position

    @property
    def fit(self) -> tuple[frozenset[Cell], int, bool]:
        return self.explains, int(np.sign(self.checks)), self.plausible


def find_suspects(found: Audit) -> list[Suspect]:
    """Best first. Each reconciles some differences that have no erratum, and breaks no figure
    that agrees. One that explains only a part of what a better one does is left out."""
    if all(finding.computed is None for finding in found.uncovered):
        return []
    with np.errstate(all="ignore"):
        runner = TrialRunner(found)
        by_variable: dict[str, list[Candidate]] = {}
        for candidate in _candidates(runner):
            by_variable.setdefault(candidate.cells[0].variable, []).append(candidate)
        suspects = [s for group in by_variable.values() for s in _try(runner, group)]
    order = {name: position for position, name in enumerate(found.model.variables)}
    suspects.sort(
        key=lambda s: (*_merit(s), order[s.cells[0].variable], found.model.index(s.cells[0]))
    )
    kept: list[Suspect] = []
    for suspect in suspects:
        if not any(suspect.explains < better.explains for better in kept):
            kept.append(suspect)
    alike = Counter(suspect.fit for suspect in kept)
    return [replace(suspect, equals=alike[suspect.fit] - 1) for suspect in kept[:MOST_SUSPECTS]]


def _merit(suspect: Suspect) -> tuple[int, int, bool, bool, bool]:
    """Lower is better. Among equal fits, a slip of the hand goes first, then a figure that has no
    more digits than the typed one."""
    steps = suspect.implied / (2 * suspect.entry.half_step or np.nan)
    ragged = not abs(steps - np.round(steps)) < 1e-6
    _, checks, plausible = suspect.fit
    return -len(suspect.explains), checks, not plausible, suspect.slip is None, ragged


def _candidates(runner: TrialRunner) -> list[Candidate]:
    model, tracer = runner.model, Tracer(runner.model)
    columns = [int(column) for column in np.flatnonzero(runner.differs)[:MOST_TRACED]]
    # For each cell, as bits, the differences that rest on it; passed down one variable at a time.
    reach: dict[str, dict[Cell, int]] = {}
    for bit, column in enumerate(columns):
        cell = runner.findings[column].cell
        reach.setdefault(cell.variable, {})[cell] = 1 << bit
    found: list[Candidate] = []
    for name in reversed(model.graph.upstream(list(reach))):
        for cell, bits in list(reach.get(name, {}).items()):
            for used in tracer.uses(cell):
                below = reach.setdefault(used.variable, {})
                below[used] = below.get(used, 0) | bits
        found += _typed(model, name, reach.get(name, {}), columns)
    return sorted(found, key=lambda c: (-len(c.reaches), c.entry.is_default))[:MOST_CANDIDATES]


def _typed(
    model: Model, name: str, reach: dict[Cell, int], columns: list[int]
) -> Iterator[Candidate]:
    definition = model.variables[name].definition
    sharing: dict[Entry, list[Cell]] = {}
    for key, entry in definition.entries.items() if isinstance(definition, Input) else ():
        if entry.kind != "missing":
            sharing.setdefault(entry, []).append(Cell(name, key))
    # A default may be wrong itself, or stand in for one row that was forgotten.
    unlisted = [
        (e, [c]) for e, cells in sharing.items() if e.is_default and cells[1:] for c in cells
    ]
    for entry, cells in (*sharing.items(), *unlisted):
        bits = 0
        for cell in cells:
            bits |= reach.get(cell, 0)
        if bits:
            reaches = tuple(column for bit, column in enumerate(columns) if bits >> bit & 1)
            yield Candidate(entry, tuple(cells), reaches)


def _try(runner: TrialRunner, candidates: list[Candidate]) -> Iterator[Suspect]:
    dim = runner.model.variables[candidates[0].cells[0].variable].member_of
    classes = runner.model.axes[dim] if dim else None
    others = _other_members(candidates, classes) if classes else worth_trying(runner, candidates)
    options = zip(candidates, others, strict=True)
    trials = [(candidate, value) for candidate, values in options for value in values]
    if not trials:
        return
    agreeing = runner.agreeing(trials)
    mended = agreeing & runner.differs
    harmless = (agreeing | runner.differs).all(axis=1)
    best: dict[Candidate, int] = {}
    counts = mended.sum(axis=1) * harmless
    for row, (candidate, _) in enumerate(trials):
        if counts[row] > (counts[best[candidate]] if candidate in best else 0):
            best[candidate] = row
    if not best:
        return
    failing = runner.failing([trials[row] for row in best.values()])
    for (candidate, row), fails in zip(best.items(), failing, strict=True):
        entry, implied = candidate.entry, trials[row][1]
        is_share = str(runner.model.variables[candidate.cells[0].variable].unit) == "%"
        yield Suspect(
            candidate.cells,
            entry,
            implied,
            frozenset(runner.findings[int(n)].cell for n in np.flatnonzero(mended[row])),
            slip_between(entry, implied, rounded=False),
            int(fails) - runner.failing_checks,
            (implied < 0) <= (entry.value < 0) and not (is_share and implied > 100 >= entry.value),
            member=classes and classes.member_at(implied),
        )


def _other_members(candidates: list[Candidate], classes: Dimension) -> list[list[float]]:
    positions = range(min(len(classes.members), MOST_MEMBERS))
    return [[float(n) for n in positions if n != c.entry.position] for c in candidates]
