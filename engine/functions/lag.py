"""`lag(x, 1)`: an earlier year."""

from __future__ import annotations

from collections.abc import Sequence

from ...units import ONE, parse_number
from .. import limits
from ..diagnostics import refusal
from ..formula.selection import find_dimension
from ..model.cells import YEAR
from ..model.tree import CALENDAR_YEAR, Call, Constant, Take
from .function import Function, Pen, Site, Term


def check(site: Site) -> Call:
    operand, typed = site.arguments[0], list(site.typed.operands)
    count = site.arguments[1] if len(typed) > 1 else Constant(ONE, (), 1.0, parse_number("1", "."))
    years = count.value if isinstance(count, Constant) and count.unit == ONE else 0.0
    if not (years.is_integer() and 1 <= years <= limits.YEAR_SPAN):
        message = "`lag` goes back a fixed, whole number of years, at least 1"
        raise refusal("bad-call", message, typed[1].place)
    find_dimension(YEAR, typed[0].place, typed[0].text, operand.dims)
    index = site.apply("-", CALENDAR_YEAR, count)
    body = Take(operand.unit, operand.dims, operand, YEAR, index, (int(years),))
    return site.call(body, operand, count, years=int(years))


def write(call: Call, pen: Pen) -> Term | None:
    what, years = pen.term(call.arguments[0]), call.facts["years"]
    if pen.style == "words":
        return pen.phrase("lag" if years == 1 else "lags", what=pen.enclosed(what), count=years)
    return sketch([what, pen.figure(years)], pen) if pen.style == "typeset" else None


def sketch(terms: Sequence[Term], pen: Pen) -> Term:
    count = terms[1] if len(terms) > 1 else pen.figure(1)
    return pen.subscripted(terms[0], [pen.operate("-", pen.word("year"), count)])


FUNCTIONS = [Function("lag", "lag(x, 1)", check, (1, 2), write=write, sketch=sketch)]
