"""`lag(x, n, before=0)`: an earlier year."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...units import ONE, parse_number, unit_system
from .. import limits
from ..diagnostics import refusal
from ..evaluate.history import CALENDAR, first
from ..formula.selection import find_dimension
from ..model.bounds import Bounds
from ..model.cells import YEAR, Array
from ..model.operations import Operation, Slopes
from ..model.tree import CALENDAR_YEAR, Apply, Call, Constant, Node, class_of
from .function import Function, Pen, Site, Term, number
from .unit_rules import convert, relabel

_FURTHEST = 100  # years, where a table of years decides how far back


def _whole(count: Array) -> Array:
    nearest = np.round(count)
    is_whole = (np.abs(count - nearest) < 1e-9) & (nearest >= 0)
    return nearest / (is_whole | np.isnan(count))


def _whole_bounds(count: Bounds) -> Bounds:
    return np.maximum(np.ceil(count[0] - 1e-9), 0), np.floor(count[1] + 1e-9)


def _flat(count: Array) -> Slopes:
    return (0.0,)


_WHOLE = Operation(
    *("whole", 1, "pure", _whole, _whole_bounds, _flat),
    "IF(AND(({0})>=0,ABS(({0})-ROUND({0},0))<1E-9),ROUND({0},0),#NUM!)",
    is_smooth=False,
    fault="looks back {0} years, which is not a whole number of zero or more",
)


def check(site: Site) -> Call:
    operand, typed = site.arguments[0], list(site.typed.operands)
    find_dimension(YEAR, typed[0].place, typed[0].text, operand.dims)
    count = site.arguments[1] if len(typed) > 1 else Constant(ONE, (), 1.0, parse_number("1", "."))
    years, back = _years(site, count)
    index = site.apply("-", CALENDAR_YEAR, years)
    before = site.value("before", operand.unit, class_of(operand))
    course = site.context.history.course(operand)
    is_zero = isinstance(before, Constant) and before.value == 0 and not before.member_of
    begins = first(course.figure if is_zero else course.known)
    earliest = int(CALENDAR[-1]) + 1 if begins is None else begins
    body = replace(site.take(operand, YEAR, index), back=back, earliest=earliest)
    if before:
        # What has a figure however far back never begins, not even where the calendar does.
        limit = number(earliest if earliest > CALENDAR[0] else 0)
        body = site.apply("if", site.apply("<", index, limit), before, body)
    facts = {"years": back[0]} if isinstance(count, Constant) else {}
    return site.call(body, operand, count, **facts)


def _years(site: Site, count: Node) -> tuple[Node, tuple[int, ...]]:
    """The count as a pure number, and the values that it can have."""
    typed = site.typed.operands[-1]
    year = next(
        (replace(count.unit, powers=((t, 1),)) for t, _ in count.unit.powers if t.name == YEAR),
        None,
    )
    year = year or unit_system().parse(YEAR)
    if count.unit != ONE and not (count.unit.converts_to(year) and count.unit.involves_year):
        message = f"`lag` goes back a number of years, but `{typed.text}` is in {count.unit}"
        raise refusal("unit-mismatch", message, typed.place)
    years = count if count.unit == ONE else relabel(convert(count, year), ONE)
    values = site.context.history.values(years)
    if values is None:
        return Apply(ONE, years.dims, _WHOLE, (years,)), tuple(range(_FURTHEST + 1))
    whole = np.unique(np.round(values[(values >= 0) & (values <= limits.YEAR_SPAN)]))
    if not isinstance(count, Constant):
        return Apply(ONE, years.dims, _WHOLE, (years,)), tuple(map(int, whole)) or (0,)
    if whole.tolist() != [float(values)]:
        message = f"`lag` goes back a whole number of years, up to {limits.YEAR_SPAN}"
        raise refusal("bad-call", message, typed.place)
    return years, (int(whole[0]),)


def write(call: Call, pen: Pen) -> Term | None:
    if pen.style == "typed":
        return None
    (what, count), before = map(pen.term, call.arguments), call.options.get("before")
    years, otherwise = (
        call.facts.get("years"),
        None if isinstance(before, str | None) else pen.term(before),
    )
    if pen.style == "words":
        key = "lag" if years == 1 else "lags"
        earlier = pen.phrase(key, what=pen.enclosed(what), count=years or pen.enclosed(count))
        return pen.phrase("lag_before", what=earlier, before=otherwise) if otherwise else earlier
    earlier = sketch([what, count], pen)
    return (
        pen.defined(call, "lag_meaning", earlier, before=otherwise.line) if otherwise else earlier
    )


def sketch(terms: Sequence[Term], pen: Pen) -> Term:
    return pen.subscripted(terms[0], [pen.operate("-", pen.word("year"), terms[1])])


_EXAMPLE = "lag(x, age, before=0)"
FUNCTIONS = [
    Function("lag", _EXAMPLE, check, (1, 2), ("before",), write, takes_classes=True, sketch=sketch)
]
