"""What a line chart shows."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ...units import Language
from ..document import Picture

MOST_SERIES = 18  # a page of panels
MOST_TOGETHER = 5
_WIDEST_RATIO = 25  # beyond it, the smaller series lies flat on the axis


@dataclass(frozen=True, slots=True, eq=False)
class Series:
    label: str
    values: tuple[float | None, ...]  # one for each year
    hollow: tuple[bool, ...]

    @property
    def peak(self) -> float:
        return max((abs(value) for value in self.values if value is not None), default=0.0)


@dataclass(frozen=True, slots=True)
class Chart:
    years: Sequence[int]
    series: Sequence[Series]
    unit: str
    lang: Language

    @property
    def in_panels(self) -> bool:
        peaks = [series.peak for series in self.series if series.peak] or [1.0]
        return len(self.series) > MOST_TOGETHER or max(peaks) > _WIDEST_RATIO * min(peaks)

    def picture(self, name: str, forms: Collection[str]) -> Picture:
        """`forms` holds `png`, `svg` or both."""
        from .drawing import draw

        return draw(self, name, forms)
