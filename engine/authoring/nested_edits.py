"""Edits to `value`, `values`, `years` and `source`."""

from __future__ import annotations

from collections.abc import Sequence

from ..model.cells import YEAR, At
from ..model.schema.nodes import Map, Scalar, Seq, Tree
from ..spec.figures import read_years
from .splices import Splice, add_entry, add_item, end_of, quoted, rewrite


def edit_values(mapping: Map, over: Sequence[str], at: At, figure: str) -> tuple[Splice, bool]:
    """One step, and whether it was the last: a year inside a range is first split off."""
    dim, *inner = over
    member = at[dim]
    key = next(
        (k for k in mapping if (member in read_years(k) if dim == YEAR else k == member)), None
    )
    if key is None:
        text = quoted(figure, flow=mapping.flow or bool(inner))
        for below in reversed(inner):
            text = f"{{{quoted(str(at[below]), flow=True)}: {text}}}"
        earlier = [k for k in mapping if dim != YEAR or read_years(k)[0] < int(member)]
        entry = f"{quoted(str(member), flow=True)}: {text}"
        return add_entry(mapping, entry, earlier[-1] if earlier else None), True
    if dim == YEAR and len(read_years(key)) > 1:
        return _split_range(mapping, key, int(member)), False
    node = mapping[key]
    if isinstance(node, Map):
        return edit_values(node, inner, at, figure)
    assert isinstance(node, Scalar)
    return rewrite(node, figure, flow=mapping.flow), True


def range_around(years: range, year: int) -> list[str]:
    """The keys of a range from which one year is split off."""
    spans = [(years[0], year - 1), (year, year), (year + 1, years[-1])]
    return [str(a) if a == b else f"{a}..{b}" for a, b in spans if a <= b]


def _split_range(mapping: Map, key: Scalar, year: int) -> Splice:
    keys, end = range_around(read_years(key), year), end_of(mapping[key])
    between = ", " if mapping.flow else "\n" + " " * (key.column - 1)
    return Splice(key.start, end, between.join(k + key.source.text[key.end : end] for k in keys))


def report_year(years: Tree, year: int) -> Splice:
    if isinstance(years, Seq):
        earlier = [item for item in years if isinstance(item, Scalar) and int(item[:4]) < year]
        return add_item(years, str(year), earlier[-1] if earlier else None)
    assert isinstance(years, Scalar)
    return Splice(years.start, years.end, f"[{years}, {year}]")


def edit_source(variable: Map, text: str, *, keep: bool) -> list[Splice]:
    """With `keep`, the text is added to the source that the other figures still have."""
    source = variable.find("source")
    if source is None:
        entry = f"source: {quoted(text, flow=variable.flow)}"
        return [add_entry(variable, entry, list(variable)[-1])]
    owner, sides = (
        (source, list(source.values())) if isinstance(source, Map) else (variable, [source])
    )
    return [
        rewrite(
            side, f"{side.strip()}; {text}" if keep and not side.is_null else text, flow=owner.flow
        )
        for side in sides
        if isinstance(side, Scalar) and not (keep and side.strip().endswith(text))
    ]
