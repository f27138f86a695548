"""`extends`: one spec's tree laid over another's."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from ...units import ReadError, split_quantity
from ..diagnostics import Report
from .nodes import Map, Scalar, Seq, Tree

FIGURES = ("value", "values", "table", "file")
DEFINITIONS = (*FIGURES, "formula", "cases")
_NEVER_INHERITED = ("id", "edition", "extends")
_BY_NAME = ("dimensions", "references", "substances", "scenarios", "uses")
# These describe the figures, so they would lie about new ones.
_GO_WITH_THE_FIGURES = (*DEFINITIONS, "source", "assumed", "rounded", "decimal")


def extend(base: Map, own: Map, report: Report) -> Map:
    merged = _overlay(base, own, _NEVER_INHERITED)
    for key, mine in own.items():
        theirs = base.get(key)
        if key == "units" and isinstance(mine, Map | Seq) and isinstance(theirs, Map | Seq):
            merged[key] = _overlay(_by_name(theirs), _by_name(mine))
        elif isinstance(mine, Map) and isinstance(theirs, Map):
            if key == "variables":
                merged[key] = _variables(theirs, mine, report)
            elif key in _BY_NAME:
                merged[key] = _overlay(theirs, mine)
    return merged


def _by_name(names: Map | Seq) -> Map:
    if isinstance(names, Map):
        return names
    found = Map({name: name for name in names if isinstance(name, Scalar)})
    found.place = names.place
    return found


def _variables(base: Map, own: Map, report: Report) -> Map:
    merged = _overlay(base, own)
    for name, mine in own.items():
        theirs = base.get(name)
        if isinstance(mine, Map) and isinstance(theirs, Map):
            merged[name] = variable = _overlay(theirs, mine, _outdated_by(mine))
            _keep_the_unit(variable, theirs, mine, report)
    return merged


def _keep_the_unit(variable: Map, theirs: Map, mine: Map, report: Report) -> None:
    """A bare number must mean what it meant in the spec where it was typed."""
    old, new = theirs.find("unit") or _typed_unit(theirs), mine.find("unit")
    if new is None:
        if old is not None:
            variable[Scalar("unit")] = old
        return
    bare_figures = (
        "unit" in theirs and not _outdated_by(mine) and any(key in theirs for key in FIGURES)
    )
    printed = theirs.find("published") if "published" not in mine else None
    if new == old or not isinstance(new, Scalar):
        return
    if bare_figures or (printed is not None and old is None):
        message = "a new unit would change what the inherited figures mean"
        hint = "type the figures again" if bare_figures else "give `published` again, or blank it"
        report.error("unit-mismatch", message, new.place, hint)
    elif printed is not None and old is not None:
        pinned = Map(printed if isinstance(printed, Map) else {Scalar("value"): printed})
        pinned.place = printed.place
        pinned.setdefault(Scalar("unit"), old)
        variable[Scalar("published")] = pinned


def _typed_unit(variable: Map) -> Scalar | None:
    figure = variable.find("value") or variable.find("values")
    while isinstance(figure, Map) and figure:
        figure = next(iter(figure.values()))
    if isinstance(figure, Scalar):
        with suppress(ReadError):
            return figure.standing_for(split_quantity(figure)[1]) or None
    return None


def _outdated_by(variable: Map) -> tuple[str, ...]:
    if any(key in variable for key in ("value", "formula", "cases")):
        return (*_GO_WITH_THE_FIGURES, "over", "fill")
    return _GO_WITH_THE_FIGURES if any(key in variable for key in DEFINITIONS) else ()


def _overlay(base: Map, own: Map, dropped: Iterable[str] = ()) -> Map:
    """In the base's order, but with the keys of `own`, so that messages point there."""
    gone = set(dropped)
    keys = {key: key for key in base if key not in gone} | {key: key for key in own}
    merged = Map()
    merged.place = own.place
    for key in keys.values():
        value = own[key] if key in own else base[key]
        if not (key in own and key in base and key != "value" and _is_blank(value)):
            merged[key] = value
    return merged


def _is_blank(node: Tree) -> bool:
    return isinstance(node, Scalar) and node.is_null
