"""`sum` and `mean` over dimensions."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ..diagnostics import refusal
from ..formula.selection import find_dimension
from ..model.cells import YEAR, in_order
from ..model.tree import Call, How, Reduce
from .function import Function, Pen, Site, Term


def check(how: How, site: Site) -> Call:
    typed, operand, context = site.typed, site.arguments[0], site.context
    if not typed.over:
        message = f"`{how}` takes one operand and the dimension to run over"
        raise refusal("bad-call", message, typed.place, f"write `{how}(x, over=dimension)`")
    owner = typed.operands[0].text
    named = {find_dimension(dim.text, dim.place, owner, operand.dims) for dim in typed.over}
    over, years = in_order(named, context.axes), range(0)
    if YEAR in over:
        reported = context.reported(operand)
        years = context.history.period(operand, reported)
        if len(years) > len(reported):
            message = f"this takes every year from {years[0]} to {years[-1]}, reported or not"
            hint = "leave years out with `if(year < …, 0, x)`"
            context.warn("unreported-years", message, typed.place, hint)
    kept = tuple(dim for dim in operand.dims if dim not in over)
    call = site.call(Reduce(operand.unit, kept, operand, over, how, years), over=list(over))
    return replace(call, options={"over": over[0] if len(over) == 1 else f"[{', '.join(over)}]"})


def write(call: Call, pen: Pen) -> Term | None:
    if pen.style == "typed" or not isinstance(body := call.body, Reduce):
        return None
    return pen.reduced(pen.term(body.operand), body.over, body.years, body.how)


_HOWS: tuple[How, ...] = ("sum", "mean")
FUNCTIONS = [
    Function(how, f"{how}(x, over=kind)", partial(check, how), options=("over",), write=write)
    for how in _HOWS
]
