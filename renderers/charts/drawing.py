"""Laying out a line chart: one plot with a legend, or a panel for each series."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from ...units import format_number
from ..document import Picture
from .canvas import Canvas, fixed_settings, round_steps, width_of
from .lines import Chart, Series

WIDTH = 440.0
_LINE = 11.0  # of text
_GRID, _AXIS = "#dcdcdc", "#666666"
_BAND, _BAND_EDGE = 0.17, 0.55  # how much of the line's colour they have
_WIDEST_BAND, _HEADROOM = 1.6, 1.15  # of the lines' own range


class _Style(NamedTuple):
    colour: str
    dashes: tuple[float, ...]
    shape: str


# Colours of Okabe and Ito, which the colour-blind tell apart. Dashes and shapes do so in grey.
STYLES = (
    _Style("#0072B2", (), "o"),
    _Style("#D55E00", (4, 1.6), "s"),
    _Style("#000000", (1, 1.4), "^"),
    _Style("#009E73", (5, 1.4, 1, 1.4), "D"),
    _Style("#CC79A7", (8, 2), "v"),
)


def draw(chart: Chart, name: str, forms: Collection[str]) -> Picture:
    with fixed_settings(name):
        return (_panels if chart.in_panels else _together)(chart).picture(name, forms)


@dataclass(frozen=True, slots=True)
class _Plot:
    chart: Chart
    left: float
    top: float
    right: float
    bottom: float
    ticks: Sequence[float]

    def x(self, year: float) -> float:
        first, last = self.chart.years[0], self.chart.years[-1]
        share = (year - first) / (last - first) if last > first else 0.5
        return self.left + 6 + share * (self.right - self.left - 12)

    def y(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return self.bottom - share * (self.bottom - self.top)

    def draw_axes(self, canvas: Canvas) -> None:
        xs, ys = list[float](), list[float]()
        for tick, label in zip(self.ticks, _labels(self.chart, self.ticks), strict=True):
            xs += self.left, self.right, math.nan
            ys += self.y(tick), self.y(tick), math.nan
            canvas.text(self.left - 4, self.y(tick) + 2.8, label, "right")
        canvas.line(xs, ys, _GRID, 0.5)
        xs, ys = [self.left, self.right], [self.y(0), self.y(0)]
        for year in self._year_ticks():
            xs += math.nan, self.x(year), self.x(year)
            ys += math.nan, self.bottom, self.bottom + 3
            canvas.text(self.x(year), self.bottom + 12, str(year), "center")
        canvas.line(xs, ys, _AXIS, 0.7)

    def draw_series(self, canvas: Canvas, series: Series, style: _Style, size: float) -> None:
        xs = [self.x(year) for year in self.chart.years]
        ys = [math.nan if value is None else self.y(value) for value in series.values]
        self._draw_band(canvas, series, style.colour)
        for piece in series.pieces():
            part = slice(piece.start, piece.stop)
            canvas.line(xs[part], ys[part], style.colour, 1.4, style.dashes)
        size = min(size, max(1.5, 0.5 * (self.right - self.left) / len(xs)))
        for hollow in sorted(set(series.hollow)):
            kept = [y if h == hollow else math.nan for y, h in zip(ys, series.hollow, strict=True)]
            canvas.dots(xs, kept, style.colour, style.shape, size, hollow=hollow)

    def _draw_band(self, canvas: Canvas, series: Series, colour: str) -> None:
        """A year without an interval leaves a gap, and one between two gaps gets a bar."""
        pairs = list(zip(self.chart.years, series.band, strict=False))
        pieces = (pairs[piece.start : piece.stop] for piece in series.pieces())
        for _, run in chain.from_iterable(groupby(p, lambda pair: not pair[1]) for p in pieces):
            spans = [(self.x(year), ends) for year, ends in run if ends]
            if len(spans) == 1:
                spans = [(spans[0][0] + side, spans[0][1]) for side in (-3, 3)]
            corners = [(x, self.y(low)) for x, (low, _) in spans]
            corners += [(x, self.y(high)) for x, (_, high) in reversed(spans)]
            if corners:
                tints = _tint(colour, _BAND), _tint(colour, _BAND_EDGE)
                canvas.shade(corners, *tints, self.top, self.bottom)

    def _year_ticks(self) -> list[int]:
        first, last = self.chart.years[0], self.chart.years[-1]
        if first == last:
            return [first]
        most = max(2, min(8, int((self.right - self.left) / 29)))
        gaps = {b - a for a, b in pairwise(self.chart.years)}
        if len(gaps) == 1 and 2 < len(self.chart.years) <= most:
            return list(self.chart.years)
        steps = round_steps(first, last, most, whole=True)
        inside = [int(year) for year in steps if first <= year <= last]
        if len(inside) < 2:
            return [first, last]
        room = width_of(str(last)) + 6
        ends = [e for e in (first, last) if all(abs(self.x(e) - self.x(y)) > room for y in inside)]
        return inside + ends


def _tint(colour: str, strength: float) -> str:
    return "#" + bytes(round(255 - (255 - c) * strength) for c in bytes.fromhex(colour[1:])).hex()


def _together(chart: Chart) -> Canvas:
    several = len(chart.series) > 1
    labels = [_wrapped(series.label, WIDTH - 90)[0] for series in chart.series] if several else []
    ((_, ticks),) = _scales(chart)
    left = max(map(width_of, _labels(chart, ticks))) + 6
    plot = _Plot(chart, left, 20, WIDTH - 8, 180, ticks)
    spots = _flowed([width_of(label) + 44 for label in labels], left, plot.bottom + 30)
    canvas = Canvas(WIDTH, (spots[-1][1] if spots else plot.bottom + 12) + 6)
    canvas.text(1, 9, chart.unit)
    plot.draw_axes(canvas)
    for series, style in zip(chart.series, STYLES, strict=False):
        plot.draw_series(canvas, series, style, 4)
    for label, (x, y), style in zip(labels, spots, STYLES, strict=False):
        canvas.line([x, x + 26], [y - 2.8] * 2, style.colour, 1.4, style.dashes)
        canvas.dots([x + 13], [y - 2.8], style.colour, style.shape, 4)
        canvas.text(x + 31, y, label)
    return canvas


def _panels(chart: Chart) -> Canvas:
    count = len(chart.series)
    across = 2 if count in (2, 4) else 3
    width = WIDTH / across
    ticks = [steps for _, steps in _scales(chart)]
    margin = max(width_of(label) for steps in ticks for label in _labels(chart, steps)) + 6
    titles = [_wrapped(series.label, width - 8, lines=2) for series in chart.series]
    head = _LINE * max(map(len, titles)) + 7
    height = head + (95 if count <= 4 else 56 if count <= 12 else 42) + 24
    start = 16 if chart.unit else 0
    canvas = Canvas(WIDTH, start + height * math.ceil(count / across) - 6)
    canvas.text(1, 9, chart.unit)
    for n, series in enumerate(chart.series):
        x, y = n % across * width, start + n // across * height
        indent = max(1, min(margin, width - 6 - max(map(width_of, titles[n]))))
        for line, text in enumerate(reversed(titles[n])):
            canvas.text(x + indent, y + head - 8 - line * _LINE, text)
        plot = _Plot(chart, x + margin, y + head, x + width - 10, y + height - 24, ticks[n])
        plot.draw_axes(canvas)
        plot.draw_series(canvas, series, STYLES[0], 3)
    return canvas


def cuts_a_band(chart: Chart) -> bool:
    return any(
        not ticks[0] <= end <= ticks[-1]
        for series, ticks in _scales(chart)
        for end in _band_ends(series)
    )


def _scales(chart: Chart) -> list[tuple[Sequence[Series], list[float]]]:
    """For each plot, its series and its ticks."""
    if not chart.in_panels:
        return [(chart.series, _value_ticks(chart.series, 6))]
    most = 5 if len(chart.series) <= 6 else 3
    return [([one], _value_ticks([one], most)) for one in chart.series]


def _band_ends(series: Sequence[Series]) -> list[float]:
    return [end for one in series for ends in one.band for end in ends or ()]


def _value_ticks(series: Sequence[Series], most: int) -> list[float]:
    """They always take in zero, and a band unless it would press the lines flat."""
    values = [0.0, *(value for one in series for value in one.values if value is not None)]
    whole = [*values, *_band_ends(series)]
    low, high = min(whole), max(whole)
    if 0 < _WIDEST_BAND * (max(values) - min(values)) < high - low:
        low, high = max(low, _HEADROOM * min(values)), min(high, _HEADROOM * max(values))
    if not 1e-200 < high - low < 1e300:
        return [low, max(high, 1.0)]
    return round_steps(low, high, most)


def _labels(chart: Chart, ticks: Sequence[float]) -> list[str]:
    step = ticks[1] - ticks[0]
    if step < 1e-4 or max(-ticks[0], ticks[-1]) >= 1e8:
        return [str(format_number(tick, chart.lang, scientific=True)) for tick in ticks]
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    return [
        str(format_number(tick, chart.lang, decimals=decimals if tick else 0)) for tick in ticks
    ]


def _flowed(widths: Sequence[float], left: float, y: float) -> list[tuple[float, float]]:
    spots, x = list[tuple[float, float]](), left
    for width in widths:
        if x > left and x + width > WIDTH:
            x, y = left, y + _LINE + 2
        spots.append((x, y))
        x += width
    return spots


def _wrapped(text: str, width: float, lines: int = 1) -> list[str]:
    """What does not fit ends in an ellipsis."""
    if width_of(text) <= width:
        return [text]
    end = next(n for n in range(len(text) + 1) if width_of(text[:n] + "…") > width) - 1
    if lines == 1:
        return [text[:end] + "…"]
    end = space if (space := text.rfind(" ", 0, end + 1)) > 0 else end
    return [text[:end], *_wrapped(text[end:].lstrip(), width, lines - 1)]
