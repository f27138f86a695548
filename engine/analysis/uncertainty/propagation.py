"""Error propagation: the root of the summed squares of each independent error's effect."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...model.cells import YEAR, Array
from ...model.model import Model
from .effects import Carrier, Effects, TooManyEffects, added, joined
from .error_sources import ErrorSources
from .sums import Indices, Sums, run_starts

MOST_EFFECTS = 1_500_000  # in one step; more errors than fit are taken in turns


@dataclass(frozen=True, eq=False)
class FirstOrder:
    """Source `sources[i]` alone gives row `rows[i]` an interval of ±`alone[i]`. Rows ascend."""

    count: int
    rows: Indices
    sources: Indices
    alone: Array

    @property
    def half(self) -> Array:
        """Half of each row's 95% interval. NaN where no error reaches it, or no slope exists."""
        half, starts = np.full(self.count, np.nan), run_starts(self.rows)
        half[self.rows[starts]] = np.hypot.reduceat(self.alone, starts)
        return np.where(np.isfinite(half), half, np.nan)

    @property
    def reached(self) -> NDArray[np.bool_]:
        return np.bincount(self.rows, minlength=self.count) > 0


def propagate(sums: Sums, sources: ErrorSources) -> FirstOrder:
    with np.errstate(all="ignore"):
        turns = [_by_source(effects, sources) for effects in _turns(sums, sources)]
    return _spread(sums.count, turns)


def propagate_trend(sums: Sums, sources: ErrorSources) -> tuple[FirstOrder, FirstOrder]:
    """In percentage points, from the first half of the rows to the second: by the inventory
    guidelines' sensitivities A and B, and by plain first-order propagation."""
    count = sums.count // 2
    fraction = np.array([max(h.fraction for h in s.occurrences) or 1.0 for s in sources.all])
    yearly = np.array([YEAR in source.occurrences[0].dims for source in sources.all], dtype=bool)
    guideline, plain = list[Effects](), list[Effects]()
    with np.errstate(all="ignore"):
        for effects in _turns(sums, sources):
            rows, is_later = effects.cells % count, effects.cells >= count
            on_base, on_later = (
                added([Effects(rows, effects.errors, np.where(which, effects.sizes, 0.0))])
                for which in (~is_later, is_later)
            )
            rows, errors, source = on_base.cells, on_base.errors, sources.of_errors(on_base.errors)
            base, later = sums.values[rows], sums.values[rows + count]
            c, d = on_base.sizes / base, on_later.sizes / base
            points = 100 * (d - c * later / base)
            points[np.abs(points) < 1e-11 * np.abs(d)] = 0.0
            type_a = points / (1 + 0.01 * c / fraction[source])
            type_b = 100 * d * math.sqrt(2)
            # Through `fill` or a formula, one year's error can reach both years.
            separate = yearly[source] & ((c == 0) | (d == 0))
            chosen = np.where(separate, type_b, type_a)
            guideline.append(_by_source(Effects(rows, errors, chosen), sources))
            plain.append(_by_source(Effects(rows, errors, points), sources))
    return _spread(count, guideline), _spread(count, plain)


def _by_source(effects: Effects, sources: ErrorSources) -> Effects:
    """The result has sources in place of errors. `effects` is in the order that `added` gives."""
    return _in_quadrature(effects.cells, sources.of_errors(effects.errors), effects.sizes)


def _in_quadrature(rows: Indices, sources: Indices, sizes: Array) -> Effects:
    starts = run_starts(rows * (sources.max(initial=0) + 1) + sources)
    return Effects(rows[starts], sources[starts], np.hypot.reduceat(np.abs(sizes), starts))


def _spread(count: int, turns: list[Effects]) -> FirstOrder:
    every = joined(turns)
    order = np.lexsort((every.errors, every.cells))
    merged = _in_quadrature(every.cells[order], every.errors[order], every.sizes[order])
    return FirstOrder(count, merged.cells, merged.errors, merged.sizes)


def _turns(sums: Sums, sources: ErrorSources) -> Iterator[Effects]:
    """The effects on the rows, for as many errors at a time as fit in memory."""
    first, total = 0, int(sources.starts[-1])
    step = total
    while first < total:
        errors = range(first, min(first + step, total))
        try:
            effects = _effects(sums, sources, errors)
        except TooManyEffects:
            step = (len(errors) + 1) // 2
            continue
        yield effects
        first = errors.stop
        step += step // 8 + 1


def _effects(sums: Sums, sources: ErrorSources, errors: range) -> Effects:
    most = MOST_EFFECTS if len(errors) > 1 else math.inf
    found: list[Effects] = []
    for model, seeds in _seeds(sources, errors, most).items():
        carrier = Carrier(sources.plans[model], seeds, most)
        found += [added([carrier.on_rows(part)]) for part in sums.parts if part.model is model]
        if sum(map(len, found)) > most:
            raise TooManyEffects
    return added(found)


def _seeds(sources: ErrorSources, wanted: range, most: float) -> dict[Model, dict[str, Effects]]:
    seeds: dict[Model, dict[str, Effects]] = {}
    first, last = sources.of_errors(np.array([wanted[0], wanted[-1]])).tolist()
    held = 0
    for number, source in enumerate(sources.all[first : last + 1], first):
        for occurrence in source.occurrences:
            parts: list[Effects] = []
            for errors, amounts in occurrence.amounts(
                source.errors(occurrence) + sources.starts[number]
            ):
                counts = (wanted.start <= errors) & (errors < wanted.stop) & (np.abs(amounts) > 0)
                cells = np.flatnonzero(counts)
                parts.append(Effects(cells, errors[cells], amounts[cells] * occurrence.fraction))
            if (held := held + sum(map(len, parts))) > 2 * most:
                raise TooManyEffects
            seeds.setdefault(occurrence.model, {})[occurrence.variable.name] = added(parts)
    return seeds
