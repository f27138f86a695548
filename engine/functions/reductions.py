"""`sum`, `mean`, `min` and `max` over dimensions, over a period, or by class."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from ...units import ONE
from ..diagnostics import refusal
from ..formula.selection import find_dimension
from ..model.cells import YEAR, in_order
from ..model.operations import OPERATIONS
from ..model.tree import Apply, Call, Coordinate, How, Node, Reduce, class_of
from .function import Function, Pen, Site, Term, number
from .unit_rules import require_addable


def check(how: How, site: Site) -> Call:
    typed, operand, classes = site.typed, site.arguments[0], site.value("by")
    if not (typed.over or classes):
        message = f"`{how}` takes one operand and the dimension to run over"
        raise refusal("bad-call", message, typed.place, f"write `{how}(x, over=dimension)`")
    if how == "sum":
        require_addable(operand, typed)
    names = [(dim.text, dim.place) for dim in typed.over]
    names += [(dim, typed.place) for dim in classes.dims if dim != YEAR] if classes else []
    owner = typed.operands[0].text
    over = in_order(
        {find_dimension(*name, owner, operand.dims) for name in names}, site.context.axes
    )
    years = _period(site, over)
    body = (
        _by_class(site, how, classes, over, years)
        if classes
        else _reduce(operand, over, how, years)
    )
    call = site.call(body, over=list(over))
    named = {"over": over[0] if len(over) == 1 else f"[{', '.join(over)}]"} if typed.over else {}
    return replace(call, options={**named, **call.options}, notes=years)


def _reduce(operand: Node, over: tuple[str, ...], how: How, years: range) -> Reduce:
    kept = tuple(dim for dim in operand.dims if dim not in over)
    return Reduce(operand.unit, kept, operand, over, how, years)


def _period(site: Site, over: tuple[str, ...]) -> range:
    first, last, place = site.year("from"), site.year("to"), site.typed.place
    if YEAR not in over:
        if first or last:
            raise refusal("bad-call", "`from` and `to` go with `over=year`", place)
        return range(0)
    reported = site.context.reported(site.arguments[0])
    every = site.context.history.period(site.arguments[0], reported)
    years = range(first or every[0], (last or every[-1]) + 1)
    if not years:
        raise refusal("bad-year", f"there is no year from {years.start} to {years.stop - 1}", place)
    if not (first and last) and not set(years) <= set(reported):
        message = f"this takes every year from {years[0]} to {years[-1]}, reported or not"
        hint = f"state the period: `from={years[0]}, to={years[-1]}`"
        site.context.warn("unreported-years", message, place, hint)
    return years


def _by_class(site: Site, how: How, classes: Node, over: tuple[str, ...], years: range) -> Node:
    operand, typed = site.arguments[0], site.option("by") or site.typed
    if (dim := class_of(classes)) is None:
        hint = "a class is a variable with `member_of: DIMENSION`"
        raise refusal("bad-call", f"`{typed.text}` is no class", typed.place, hint)
    if dim in over or not over:
        message = f"`by` needs a class that runs over a dimension, and not over `{dim}` itself"
        raise refusal("bad-call", message, typed.place)
    positions = tuple(map(float, range(len(site.context.axes[dim].members))))
    belongs = site.apply("==", classes, Coordinate(ONE, (dim,), positions))
    filler = replace(number(0, operand.unit), is_filler=True)
    total = _reduce(site.apply("if", belongs, operand, filler), over, "sum", years)
    if how == "sum":
        return total
    spread = site.apply("if", belongs, number(1), number(0))
    count = _reduce(spread, tuple(d for d in over if d in spread.dims), "sum", years)
    others = (
        years if d == YEAR else site.context.axes[d].members for d in over if d not in spread.dims
    )
    if (repeats := math.prod(map(len, others))) > 1:
        count = site.apply("*", count, number(repeats))
    mean = Apply(total.unit, total.dims, OPERATIONS["/"], (total, count))
    gap = "is the mean of a class without members"
    nothing = replace(number(math.nan, mean.unit), gap=gap, is_filler=True)
    return site.apply("if", site.apply(">", count, number(0)), mean, nothing)


def write(call: Call, pen: Pen) -> Term | None:
    if pen.style == "typed":
        return None
    what, classes, where = pen.term(call.arguments[0]), call.options.get("by"), None
    if isinstance(classes, Node) and (dim := class_of(classes)):
        where = pen.operate("==", pen.term(classes), pen.dimension(dim))
    return pen.reduced(what, call.facts["over"], call.notes, call.name, where)


def _function(how: How, example: str, *options: str) -> Function:
    keys = ("over", "from", "to", *options)
    return Function(how, example, partial(check, how), options=keys, write=write)


FUNCTIONS = [
    _function("sum", "sum(x, over=kind)", "by"),
    _function("mean", "mean(x, by=group_of)", "by"),
    _function("min", "min(x, over=kind)"),
    _function("max", "max(x, over=year, from=2000, to=2002)"),
]
