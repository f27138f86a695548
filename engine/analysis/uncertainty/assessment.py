"""Intervals for a subject by either method, with the reason wherever there is none."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import numpy as np

from ...diagnostics import Diagnostic, warning
from ...model.cells import YEAR, Array, local_name
from .error_sources import ErrorSources
from .monte_carlo import DrawnBounds, simulate, simulate_trend
from .propagation import FirstOrder, propagate, propagate_trend
from .records import Contribution, Interval, RowKey
from .sampling import MonteCarlo
from .subjects import Coverage, Subject, row_coverage, trend_rows
from .warnings import spec_warnings

MISSING = "the value is missing"
NOT_GIVEN = "no uncertainty is given for anything behind this value"
NO_EFFECT = "the given uncertainties do not reach this value"
NO_SLOPE = "the formula has no finite slope here; use Monte Carlo"
NO_DRAWS = "no draw gave a number"
ZERO = "a value of zero has no percentage"
ZERO_BASE = "the base year is zero, so there is no trend"
UNLIKE_YEARS = "the two years add up different factsheets, so there is no trend"
_TO_MONTE_CARLO = "use `--method monte-carlo`"


def assess(
    subject: Subject, settings: MonteCarlo | None = None, trend: tuple[int, int] | None = None
) -> Assessment:
    """By propagation where there are no `settings`. Raises SpecError."""
    if trend:
        return _assess_trend(subject, settings, trend)
    sums, sources = subject.sums, ErrorSources(subject.sums)
    drawn = simulate(sums, sources, settings) if settings else None
    return Assessment(subject, sources, sums.values, propagate(sums, sources), drawn, settings)


def _assess_trend(
    subject: Subject, settings: MonteCarlo | None, years: tuple[int, int]
) -> Assessment:
    base, later = trend_rows(subject, years)
    sums = subject.sums.only(np.array([*base, *later]))
    sources, (before, after) = ErrorSources(sums), np.split(sums.values, 2)
    with np.errstate(all="ignore"):
        change = 100 * (after / before - 1)
    lacks = [subject.incomplete.get(row) for row in base]
    reasons = dict.fromkeys(np.flatnonzero(before == 0).tolist(), ZERO_BASE)
    reasons |= {
        n: UNLIKE_YEARS for n, r in enumerate(later) if subject.incomplete.get(r) != lacks[n]
    }
    change[~np.isfinite(change)] = change[list(reasons)] = np.nan
    narrowed = replace(
        subject,
        unit="%",
        rows=[{dim: m for dim, m in subject.rows[row].items() if dim != YEAR} for row in base],
        sums=sums,
        incomplete={
            n: lack for n, r in enumerate(later) if (lack := lacks[n] or subject.incomplete.get(r))
        },
    )
    guideline, plain = propagate_trend(sums, sources)
    drawn = simulate_trend(sums, sources, settings) if settings else None
    spread = plain if settings else guideline
    return Assessment(
        narrowed, sources, change, spread, drawn, settings, Trend(years, plain, reasons)
    )


@dataclass(frozen=True, eq=False)
class Trend:
    years: tuple[int, int]
    plain: FirstOrder  # without the guidelines' simplifications
    reasons: dict[int, str]  # for the rows that have none


@dataclass(frozen=True, eq=False)
class Assessment:
    subject: Subject
    sources: ErrorSources
    values: Array
    spread: FirstOrder  # first order, under either method
    drawn: DrawnBounds | None
    settings: MonteCarlo | None
    trend: Trend | None = None

    @cached_property
    def intervals(self) -> list[Interval]:
        low, high, half = (array.tolist() for array in self._bounds)
        reached: list[bool] = self.spread.reached.tolist()
        records: list[Interval] = []
        for n, value in enumerate(self.values.tolist()):
            failed = int(self.drawn.failed[n]) if self.drawn and not math.isnan(value) else 0
            reason = self._reason(n, value, half[n], reached[n], failed)
            lost = f"{failed} draws gave no number" if failed and reason != NO_DRAWS else None
            notes = filter(None, [self.subject.incomplete.get(n), reason, lost])
            size = self._relative(half[n], value)
            record = {
                **self._row(n),
                **({"years": list(self.trend.years)} if self.trend else {}),
                "value": _number(value),
                "unit": self.subject.unit,
                "points" if self.trend else "percent": size,
                "low": _number(low[n]),
                "high": _number(high[n]),
                **(
                    {} if self.subject.factsheet else {"complete": n not in self.subject.incomplete}
                ),
                "exact": list(self._coverage[n].exact),
                **({"failed_draws": failed} if self.drawn else {}),
                "note": "; ".join(notes) or None,
            }
            records.append(cast(Interval, record))
        return records

    def contributions(self) -> Iterator[Contribution]:
        """For each row, the inputs from the largest share of its first-order variance down."""
        spread, half = self.spread, self.spread.half
        counts = (spread.alone > 0) & (half > 0)[spread.rows] & ~np.isnan(self.values)[spread.rows]
        order = np.lexsort((-spread.alone, spread.rows))
        previous = rank = -1
        for i in order[counts[order]].tolist():
            row, alone = int(spread.rows[i]), float(spread.alone[i])
            occurrence = self.sources.all[int(spread.sources[i])].occurrences[0]
            previous, rank = row, rank + 1 if row == previous else 1
            used_from = None if self.subject.factsheet else occurrence.variable.used_from
            yield {
                **self._row(row),
                "rank": rank,
                "input": local_name(occurrence.variable.name)
                if used_from
                else occurrence.variable.name,
                "input_factsheet": used_from or occurrence.model.id,
                "share": 100 * (alone / float(half[row])) ** 2,
                "alone": self._relative(alone, float(self.values[row])),
            }

    @cached_property
    def warnings(self) -> list[Diagnostic]:
        own = [
            found
            for found in self._own_warnings()
            if not all(
                found.code in p.model.variables[p.name].silenced for p in self.subject.sums.parts
            )
        ]
        first_order = self.drawn is None
        return [*self.subject.warnings, *spec_warnings(self.sources, first_order=first_order), *own]

    def _own_warnings(self) -> Iterator[Diagnostic]:
        subject, half = self.subject, self._bounds[2]
        name = f"`{subject.variable}`" if subject.factsheet else "a total"
        if self.drawn and self.settings:
            if failed := int(self.drawn.failed[~np.isnan(self.values)].max(initial=0)):
                message = (
                    f"up to {failed} of the {self.settings.draws} draws gave no number for {name};"
                    " the interval is that of the others"
                )
                hint = "a drawn value left the range of `ln`, `sqrt`, `^` or `/`, or overflowed"
                yield warning("failed-draws", message, subject.place, hint)
        elif self.trend:
            plain = self.trend.plain.half
            if (np.abs(half - plain) > np.maximum(0.2 * plain, 0.1)).any():
                message = (
                    f"the guidelines' trend formula is off by more than a fifth for {name}:"
                    " it takes each source to have the same share in both years"
                )
                yield warning("rough-trend", message, subject.place, _TO_MONTE_CARLO)
        elif ((half > np.abs(self.values) * (1 + 1e-9)) & (self.values != 0)).any():
            message = f"{name} is more than 100% uncertain, which propagation understates"
            yield warning("above-100-percent", message, subject.place, _TO_MONTE_CARLO)

    @cached_property
    def _bounds(self) -> tuple[Array, Array, Array]:
        """Low, high and half the width. NaN where there is no interval."""
        values, half = self.values, self.spread.half
        given = np.array([coverage.given for coverage in self._coverage], dtype=bool)
        with np.errstate(all="ignore"):
            if self.drawn:
                low, high = self.drawn.low, self.drawn.high
                half = high / 2 - low / 2
                # Rounding alone moves a draw this much.
                still = half <= 1e-12 * (np.abs(low) + (100 if self.trend else 0))
                half = np.where(still, np.where(self.spread.reached, 0.0, np.nan), half)
            else:
                low, high = values - half, values + half
        if not self.trend:
            stays_zero = (values == 0) & given & ~self.spread.reached & np.isnan(half)
            low, high, half = (np.where(stays_zero, 0.0, a) for a in (low, high, half))
        known = np.isfinite(half) & ~np.isnan(values)
        low, high, half = (np.where(known, array, np.nan) for array in (low, high, half))
        return low, high, half

    @cached_property
    def _coverage(self) -> list[Coverage]:
        return row_coverage(self.subject, self.sources, len(self.values))

    def _row(self, n: int) -> RowKey:
        subject = self.subject
        return {
            "factsheet": subject.factsheet,
            "variable": subject.variable,
            "at": dict(subject.rows[n]),
        }

    def _relative(self, half: float, value: float) -> float | None:
        if self.trend:
            return _number(half)
        return _number(100 * (half / abs(value))) if value else None

    def _reason(self, n: int, value: float, half: float, reached: bool, failed: int) -> str | None:
        if math.isnan(value):
            return self.trend.reasons.get(n, MISSING) if self.trend else MISSING
        if not math.isnan(half):
            return None if value or self.trend else ZERO
        if self.settings and failed == self.settings.draws:
            return NO_DRAWS
        return NO_SLOPE if reached else NO_EFFECT if self._coverage[n].given else NOT_GIVEN


def _number(value: float) -> float | None:
    return value + 0.0 if math.isfinite(value) else None
