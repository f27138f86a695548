"""The members of an open dimension that runs across the header of a wide table."""

from __future__ import annotations

from dataclasses import replace

from ..diagnostics import SpecError
from ..model.cells import Dimension
from .grid import Grid
from .labels import ASIDE_WORDS, UNIT_WORDS, Members, fold, is_total, split_brackets
from .layout.columns import Column, Table, find_table
from .layout.directions import find_directions
from .request import TableRequest


def with_headings_as_members(grid: Grid, request: TableRequest) -> TableRequest:
    """For the last open dimension that has no column of its own. Raises SpecError."""
    dimensions = [Members(dimension) for dimension in request.dimensions]
    names = {fold(name) for name in (*request.where, *request.columns.values())}
    table = find_table(grid, request.place, dimensions, names)
    told = set(map(fold, request.columns))
    homeless = [
        members
        for members in dimensions
        if members.is_open
        and not told & members.titles
        and not any(column.is_called(members.titles) for column in table.columns)
    ]
    if not homeless or not table.levels or request.value:
        return request
    others = [members for members in dimensions if members is not homeless[-1]]
    try:
        found = find_directions(table, request, others, [])
    except SpecError:
        return request
    taken = [direction for direction in found.values() if isinstance(direction, Column)]
    rest = [c for c in table.columns if c not in taken and not c.is_called(names)]
    if table.levels[-1] in found.values() or not _are_all_figures(rest, table):
        return request
    wanted: Dimension = homeless[-1].dimension
    headings = (c.headings[-1] for c in rest if not c.is_called(ASIDE_WORDS | UNIT_WORDS))
    members = tuple(dict.fromkeys(_without_unit(h, request) for h in headings if not is_total(h)))
    closed = [replace(d, members=members) if d is wanted else d for d in request.dimensions]
    return replace(request, dimensions=tuple(closed))


def _are_all_figures(columns: list[Column], table: Table) -> bool:
    """A column of text is where the members stand. So is the first of several rows of codes."""
    plain = [column for column in columns if not column.is_called(ASIDE_WORDS | UNIT_WORDS)]
    codes = table.columns[0] in plain and len(table.bands.body) > 1
    return bool(plain) and not codes and all(c.headings[-1] and not c.is_text for c in plain)


def _without_unit(heading: str, request: TableRequest) -> str:
    name, bracketed = split_brackets(heading)
    return name if name and bracketed == str(request.unit) else str(heading)
