"""The chart of one or more variables: its series, caption and alt text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product

from ...engine.cells import YEAR, At, Member
from ...engine.diagnostics import Place, refusal
from ..charts import MOST_SERIES, Chart, Ends, Series
from ..document import Figure, Inlines, Picture
from .amounts import Amounts
from .choice import Choice
from .draft import SUBSTANCE
from .phrases import in_sentence, plain, sentence
from .standing import is_emitted
from .tables.totals import Addends, addable, total

_MOST_CONSIDERED = 5000
_MOST_IN_ALT = 12


def chart_of(
    choice: Choice,
    place: Place,
    *,
    by: Sequence[str] | None = None,
    caption: Inlines = (),
    id: str | None = None,
) -> Figure:
    """Raises SpecError."""
    draft, words = choice.draft, choice.draft.words
    _require_chartable(choice, place)
    years = sorted(map(int, choice.members[YEAR]))
    summed = _summed(choice, by)
    anchor = draft.place("figure", choice.names, id)
    if draft.checking:
        return Figure(Picture(anchor, b"", None, 0, 0), "", anchor, caption=(choice.subject,))
    found = list(islice(_series(choice, years, summed), _MOST_CONSIDERED))
    largest = sorted((series for _, series, _ in found), key=lambda s: -s.peak)[:MOST_SERIES]
    shown = [
        (amounts, replace(series, band=_band(amounts, places, summed)))
        for amounts, series, places in found
        if series in largest
    ]
    chart = Chart(years, [series for _, series in shown], choice.unit or "", draft.lang)

    subject = choice.subject + choice.unit_after(choice.subject)
    if summed:
        dimensions = words.series([in_sentence(draft.dimension(dim)) for dim in summed])
        subject += f", {words('chart.summed', dimensions=dimensions)}"
    remarks = {
        words("chart.panels"): chart.in_panels,
        words("chart.largest", shown=len(shown), count=len(found)): len(shown) < len(found),
        words("chart.band"): any(series.band for series in chart.series),
        words("chart.hollow"): any(any(series.hollow) for series in chart.series),
    }
    caption = caption or (subject,)
    if extra := " ".join(remark for remark, applies in remarks.items() if applies):
        ends = sentence(plain(caption)) == plain(caption)
        caption = (*caption, f" {extra}" if ends else f". {extra}")
    trends = [_trend(amounts, series, years) for amounts, series in shown[:_MOST_IN_ALT]]
    alt = " ".join(filter(None, [words("chart.alt", subject=subject), *trends]))
    return Figure(chart.picture(anchor, draft.pictures), alt, anchor, caption=caption)


def _require_chartable(choice: Choice, place: Place) -> None:
    for variable in choice.variables:
        if YEAR not in variable.dims or not choice.members.get(YEAR):
            message = f"a chart runs over years, and `{variable.name}` has none to show"
            raise refusal("bad-call", message, place)
    if choice.unit is None:
        hint = "give `unit=`, or make a chart of each"
        raise refusal("unit-mismatch", "these variables differ in unit", place, hint)


def _summed(choice: Choice, by: Sequence[str] | None) -> Addends:
    if not all(is_emitted(choice.draft.model, variable) for variable in choice.variables):
        return {}
    if by is None:
        dims = [dim for dim in choice.members if dim != YEAR]
        several = len(choice.variables) > 1 or len(choice.members.get(SUBSTANCE, ())) > 1
        by = [] if several else [dim for dim in dims if dim != SUBSTANCE][:1]
    return {dim: choice.members[dim] for dim in addable(choice) if dim not in by}


def _series(
    choice: Choice, years: list[int], summed: Addends
) -> Iterator[tuple[Amounts, Series, Sequence[At]]]:
    """Each with the members of its points."""
    draft = choice.draft
    for amounts in choice.amounts.values():
        variable = amounts.variable
        over = {dim: members for dim, members in summed.items() if dim in variable.dims}
        dims = [d for d in variable.over if d in choice.members and d != YEAR and d not in over]
        for members in product(*(choice.members[dim] for dim in dims)):
            picked: dict[str, Member] = dict(zip(dims, members, strict=True))
            named = [draft.label(variable)] if len(choice.variables) > 1 or not dims else []
            places = [{**choice.fixed, **picked, YEAR: year} for year in years]
            values = tuple(total(amounts, at, over) for at in places)
            marks = [
                [] if over else amounts.marks(draft.model.cell(variable.name, at)) for at in places
            ]
            hollow = tuple("filled" in kinds or "overridden" in kinds for kinds in marks)
            label = ", ".join([*named, *draft.members(picked)])
            yield amounts.within(places[0]), Series(label, values, hollow), places


def _band(amounts: Amounts, places: Sequence[At], summed: Addends) -> tuple[Ends | None, ...]:
    """A sum of some members only has none."""
    draft, factor = amounts.draft, amounts.factor
    over = {dim: members for dim, members in summed.items() if dim in amounts.variable.dims}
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
        low, high = map(amounts.beside, bounds)
        return f"{trend} {words('chart.alt_band', year=last, low=low, high=high)}"
    return trend
