"""`x[year=1995, coating=bitumen]`."""

from __future__ import annotations

from dataclasses import replace

from ..diagnostics import refusal
from ..formula.selection import find_dimension, find_members
from ..model.cells import Member
from ..model.tree import Call, Take
from .function import Function, Pen, Site, Term


def check(site: Site) -> Call:
    body, owner = site.arguments[0], site.typed.operands[0].text
    at: dict[str, Member] = {}
    for typed, member in site.typed.options:
        dim = find_dimension(typed.text, typed.place, owner, body.dims)
        at[dim], *others = find_members(member.text, member.place, site.context.axes[dim])
        if others:
            raise refusal("bad-year", "a formula picks one year, not a range", member.place)
        body = Take(body.unit, tuple(d for d in body.dims if d != dim), body, dim, at[dim])
    return replace(site.call(body, at=at), options={dim: str(m) for dim, m in at.items()})


def write(call: Call, pen: Pen) -> Term:
    return pen.picked(pen.term(call.arguments[0]), call.facts["at"])


FUNCTIONS = [Function("pick", "x[kind=a]", check, write=write)]
