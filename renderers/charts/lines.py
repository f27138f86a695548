"""What a line chart shows."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from ...units import Language

MOST_SERIES = 18  # a page of panels
MOST_TOGETHER = 5
_WIDEST_RATIO = 25  # beyond it, the smaller series lies flat on the axis
Ends = tuple[float, float]  # low and high


@dataclass(frozen=True, slots=True, eq=False)
class Series:
    label: str
    values: tuple[float | None, ...]  # one for each year
    hollow: tuple[bool, ...]
    band: tuple[Ends | None, ...] = ()  # the 95% interval in each year, if it has any
    breaks: frozenset[int] = frozenset()  # positions that are not joined to the one before

    @property
    def peak(self) -> float:
        return max((abs(value) for value in self.values if value is not None), default=0.0)

    def departure(self, other: Series) -> float:
        """How far their courses lie apart at most, each as a share of its peak."""
        if not (self.peak and other.peak) or self.breaks != other.breaks:
            return math.inf
        return max(
            (0 if a is b else math.inf)
            if a is None or b is None
            else abs(a / self.peak - b / other.peak)
            for a, b in zip(self.values, other.values, strict=True)
        )

    def pieces(self) -> list[range]:
        """The positions of each stretch between breaks."""
        return [range(a, b) for a, b in pairwise([0, *sorted(self.breaks), len(self.values)])]

    def overlaps(self, other: Series) -> bool:
        pairs = zip(self.band, other.band, strict=False)
        return any(a and b and a[0] < b[1] and b[0] < a[1] for a, b in pairs)


@dataclass(frozen=True, slots=True)
class Chart:
    years: Sequence[int]
    series: Sequence[Series]
    unit: str
    lang: Language

    @property
    def in_panels(self) -> bool:
        peaks = [series.peak for series in self.series if series.peak] or [1.0]
        if len(self.series) > MOST_TOGETHER or max(peaks) > _WIDEST_RATIO * min(peaks):
            return True
        # In grey, bands that cover each other cannot be told apart.
        return any(a.overlaps(b) for a, b in combinations(self.series, 2))
