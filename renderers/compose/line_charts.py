"""The chart of one or more variables: its series, caption and alt text."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from ...engine.diagnostics import Place, refusal
from ...engine.model.cells import YEAR, At, is_substance
from ..charts.lines import MOST_SERIES, MOST_TOGETHER, Chart, Ends, Series
from ..document import Figure, Inlines, Picture
from .amounts import Amounts
from .excerpt import Excerpt
from .formula_shapes import cases_in_force
from .inherited_marks import is_emitted
from .running_text import plain, sentence
from .tables.totals import Addends, addable, total, values_at

_MOST_IN_ALT, _ALIKE_PERCENT = 12, 3


def chart_of(
    excerpt: Excerpt,
    place: Place,
    *,
    by: Sequence[str] | None = None,
    caption: Inlines = (),
    id: str | None = None,
) -> Figure:
    """Raises SpecError."""
    draft, words = excerpt.draft, excerpt.draft.words
    _require_chartable(excerpt, place)
    years = sorted(map(int, excerpt.members[YEAR]))
    summed = _summed(excerpt, by)
    anchor = draft.place("figure", excerpt.names, id)
    if draft.checking:
        return Figure(Picture(anchor, b"", None, 0, 0), "", anchor, caption=(excerpt.subject,))
    found = list(_lines(excerpt, summed))
    largest = heapq.nlargest(MOST_SERIES, range(len(found)), key=lambda n: found[n][0])
    shown = [_series(excerpt, *found[n][1:], years, summed) for n in sorted(largest)]
    alike = _one_course([series for _, series in shown]) if len(shown) == len(found) else None
    if alike:
        shown = [max(shown, key=lambda pair: pair[1].peak)]
    chart = Chart(years, [series for _, series in shown], excerpt.unit or "", draft.lang)

    from ..charts.drawing import cuts_a_band, draw  # loads matplotlib

    subject = excerpt.subject + excerpt.unit_after(excerpt.subject) + draft.summed_over(summed)
    remarks = {
        words("chart.panels"): chart.in_panels,
        words("chart.largest", shown=len(shown), count=len(found)): len(found) > MOST_SERIES,
        words("chart.alike", count=len(found), percent=alike, label=shown[0][1].label): alike,
        words("chart.band"): any(series.band for series in chart.series),
        words("chart.band_cut"): cuts_a_band(chart),
        words("chart.broken"): any(series.breaks for series in chart.series),
        words("chart.hollow"): any(any(series.hollow) for series in chart.series),
    }
    caption = caption or (subject,)
    if extra := " ".join(remark for remark, applies in remarks.items() if applies):
        ends = sentence(plain(caption)) == plain(caption)
        caption = (*caption, f" {extra}" if ends else f". {extra}")
    trends = [_trend(amounts, series, years) for amounts, series in shown[:_MOST_IN_ALT]]
    alt = " ".join(filter(None, [words("chart.alt", subject=subject), *trends]))
    return Figure(draw(chart, anchor, draft.pictures), alt, anchor, caption=caption)


def _one_course(series: Sequence[Series]) -> int | None:
    """If there are many and they differ only in size: to within how many percent."""
    if len(series) <= MOST_TOGETHER:
        return None
    largest = max(series, key=lambda one: one.peak)
    percent = 100 * max(one.departure(largest) for one in series)
    return max(1, math.ceil(percent)) if percent <= _ALIKE_PERCENT else None


def _require_chartable(excerpt: Excerpt, place: Place) -> None:
    for variable in excerpt.variables:
        if variable.member_of:
            message = f"a chart shows figures, and `{variable.name}` is a class"
            raise refusal("bad-call", message, place, "show it with `table`")
        if YEAR not in variable.dims or not excerpt.members.get(YEAR):
            message = f"a chart runs over years, and `{variable.name}` has none to show"
            raise refusal("bad-call", message, place)
    if excerpt.unit is None:
        hint = "give `unit=`, or make a chart of each"
        raise refusal("unit-mismatch", "these variables differ in unit", place, hint)


def _summed(excerpt: Excerpt, by: Sequence[str] | None) -> Addends:
    if not all(is_emitted(excerpt.draft.model, variable) for variable in excerpt.variables):
        return {}
    if by is None:
        dims = [dim for dim in excerpt.members if dim != YEAR]
        several = len(excerpt.variables) > 1 or any(
            is_substance(dim) and len(members) > 1 for dim, members in excerpt.members.items()
        )
        by = [] if several else [dim for dim in dims if not is_substance(dim)][:1]
    return {dim: excerpt.members[dim] for dim in addable(excerpt) if dim not in by}


def _lines(excerpt: Excerpt, summed: Addends) -> Iterator[tuple[float, Amounts, At]]:
    """Each line that could be drawn: its peak, its variable and its members."""
    for amounts in excerpt.amounts.values():
        variable = amounts.variable
        dims = [d for d in variable.over if d in excerpt.members and d != YEAR and d not in summed]
        front = [variable.dims.index(dim) for dim in (YEAR, *dims)]
        values = values_at(amounts, excerpt.fixed, excerpt.members)
        values = np.moveaxis(values, front, range(len(front)))
        sums = values.sum(axis=tuple(range(len(front), values.ndim)))
        peaks: list[float] = np.nan_to_num(np.abs(sums)).max(axis=0).ravel().tolist()
        for peak, members in zip(
            peaks, product(*map(excerpt.members.__getitem__, dims)), strict=True
        ):
            yield peak * amounts.factor, amounts, dict(zip(dims, members, strict=True))


def _series(
    excerpt: Excerpt, amounts: Amounts, picked: At, years: list[int], summed: Addends
) -> tuple[Amounts, Series]:
    draft, variable = excerpt.draft, amounts.variable
    over = {dim: members for dim, members in summed.items() if dim in variable.dims}
    named = [draft.label(variable)] if len(excerpt.variables) > 1 or not picked else []
    places: list[At] = [{**excerpt.fixed, **picked, YEAR: year} for year in years]
    values = tuple(total(amounts, at, over) for at in places)
    marks = [[] if over else amounts.marks(draft.model.cell(variable.name, at)) for at in places]
    hollow = tuple("filled" in kinds or "overridden" in kinds for kinds in marks)
    label = ", ".join([*named, *draft.members(picked)])
    cases = [cases_in_force(draft.model, variable, at) for at in places]
    breaks = frozenset(n for n in range(1, len(cases)) if cases[n] != cases[n - 1])
    series = Series(label, values, hollow, _band(amounts, places, over), breaks)
    return amounts.within(places[0]), series


def _band(amounts: Amounts, places: Sequence[At], over: Addends) -> tuple[Ends | None, ...]:
    """A sum of some members only has none."""
    draft, factor = amounts.draft, amounts.factor
    if any(set(members) != set(draft.model.reported(dim)) for dim, members in over.items()):
        return ()
    found = [draft.analyses.bounds(amounts.variable.name, tuple(over), at) for at in places]
    if not any(bounds and bounds.percent for bounds in found):
        return ()
    return tuple(bounds and (bounds.low * factor, bounds.high * factor) for bounds in found)


def _trend(amounts: Amounts, series: Series, years: list[int]) -> str:
    known = [(y, value) for y, value in zip(years, series.values, strict=True) if value is not None]
    if not known:
        return ""
    (first, start), (last, end) = known[0], known[-1]
    ends = {"start": amounts.result(start), "end": amounts.result(end)}
    words = amounts.draft.words
    trend = words("chart.alt_series", label=series.label, first=first, last=last, **ends)
    if series.band and end and (bounds := series.band[years.index(last)]):
        low, high = (amounts.bound(bound, end) for bound in bounds)
        return f"{trend} {words('chart.alt_band', year=last, low=low, high=high)}"
    return trend
