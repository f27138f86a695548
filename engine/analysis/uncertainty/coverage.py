"""How much of what lies behind a row has an uncertainty."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np

from ...model.model import Model
from .error_sources import ErrorSources, behind
from .subjects import Subject


@dataclass(frozen=True, slots=True)
class Coverage:
    given: bool  # whether any uncertainty lies behind the row's variables
    exact: list[str]


def row_coverage(subject: Subject, sources: ErrorSources, count: int) -> list[Coverage]:
    parts = subject.sums.parts
    has = np.zeros((count, len(parts)), dtype=bool)
    exact: list[list[str]] = []
    for n, part in enumerate(parts):
        has[part.rows % count, n] = True  # a trend has two rows of sums for each of its own
        prefix = "" if subject.factsheet else f"{part.model.id}: "
        exact.append([prefix + name for name in exact_inputs(part.model, part.name)])
    moves = [part.name in sources.plans[part.model].moving for part in parts]

    @cache
    def coverage(members: bytes) -> Coverage:
        own = [n for n, member in enumerate(members) if member]
        return Coverage(any(moves[n] for n in own), sorted({e for n in own for e in exact[n]}))

    return [coverage(row.tobytes()) for row in has]


def exact_inputs(model: Model, name: str) -> list[str]:
    """The inputs behind a variable that no uncertainty covers."""
    free = (n for n in behind(model, [name]) if not model.variables[n].uncertainty)
    return sorted(n for n in free if not model.graph.uses(n) or model.variables[n].is_overridden)
