"""Which single input, if it had another value, would reconcile some of the published figures."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...model.cells import Cell, Entry
from .search.beam import Search
from .slips import Slip, slip_between

MOST_SUSPECTS = 50


@dataclass(frozen=True, slots=True, eq=False)
class Suspect:
    cells: tuple[Cell, ...]  # several where a year range shares the figure
    entry: Entry
    implied: float
    explains: frozenset[Cell]
    slip: Slip | None  # that would turn the implied figure into the typed one
    checks: int  # how many more cells of the spec's checks would fail; below zero it mends some
    equals: int = 0  # how many other suspects fit just as well
    member: str | None = None  # the implied one of a class, where `implied` is its position

    @property
    def fit(self) -> tuple[frozenset[Cell], int]:
        return self.explains, int(np.sign(self.checks))


def suspects_of(search: Search) -> list[Suspect]:
    """Best first. Each reconciles some differences that have no erratum, and breaks no figure
    that agrees. One that explains only a part of what a better one does is left out."""
    model = search.evidence.model
    order = {name: position for position, name in enumerate(model.variables)}
    kept: dict[tuple[Cell, ...], Suspect] = {}
    for suspect in sorted(
        _single_typos(search),
        key=lambda s: (*_merit(s), order[s.cells[0].variable], model.index(s.cells[0]), s.implied),
    ):
        if not any(suspect.explains < better.explains for better in kept.values()):
            kept.setdefault(suspect.cells, suspect)
    alike = Counter(suspect.fit for suspect in kept.values())
    return [replace(s, equals=alike[s.fit] - 1) for s in kept.values()][:MOST_SUSPECTS]


def _merit(suspect: Suspect) -> tuple[int, int, bool, bool]:
    """Lower is better. Among equal fits, a slip of the hand goes first, then a figure that has no
    more digits than the typed one."""
    ragged = _is_ragged(suspect.entry, suspect.implied)
    return -len(suspect.explains), suspect.fit[1], suspect.slip is None, ragged


def _is_ragged(entry: Entry, value: float) -> bool:
    steps = value / (2 * entry.half_step or np.nan)
    return not abs(steps - np.round(steps)) < 1e-6


def _single_typos(search: Search) -> Iterator[Suspect]:
    evidence = search.evidence
    model, count, before = evidence.model, evidence.count, evidence.wrong
    for attempt in search.attempts:
        if [fault.pattern for fault in attempt.read.faults] != ["typo"]:
            continue
        mended = np.flatnonzero((before & ~attempt.wrong)[:count]).tolist()
        if not mended or (attempt.wrong & ~before)[:count].any():
            continue
        (fault,) = attempt.read.faults
        cells = fault.free[0].cells if fault.free else tuple(fault.fixed)
        implied = attempt.read.values[0] if fault.free else fault.fixed[cells[0]].value
        entry, dim = model.entry(cells[0]), model.variables[fault.variable].member_of
        assert entry is not None
        if (
            fault.free
            and _is_ragged(entry, implied)
            and not slip_between(entry, implied, rounded=False)
        ):
            # No figure of the typed length will do, so the solution itself says the most.
            fits = np.array_equal(attempt.misfit > 1, attempt.wrong)
            implied = float(f"{attempt.fitted.values[0]:.12g}") if fits else implied
        yield Suspect(
            cells,
            entry,
            implied,
            frozenset(evidence.findings[n].cell for n in mended),
            slip_between(entry, implied, rounded=False),
            int(attempt.wrong[count:].sum()) - int(before[count:].sum()),
            member=dim and model.axes[dim].member_at(implied),
        )
