"""`extends`: one spec's tree laid over another's."""

from __future__ import annotations

from collections.abc import Iterable

from .nodes import Map, Scalar, Tree

DEFINITIONS = ("value", "values", "table", "file", "formula", "cases")
_NEVER_INHERITED = ("id", "edition", "extends")
_BY_NAME = ("dimensions", "references", "substances", "scenarios", "uses")
# These describe the figures, so they would lie about new ones.
_GO_WITH_THE_FIGURES = (*DEFINITIONS, "source", "assumed", "rounded", "decimal")


def extend(base: Map, own: Map) -> Map:
    merged = _overlay(base, own, _NEVER_INHERITED)
    for key, mine in own.items():
        theirs = base.get(key)
        if isinstance(mine, Map) and isinstance(theirs, Map):
            if key == "variables":
                merged[key] = _variables(theirs, mine)
            elif key in _BY_NAME:
                merged[key] = _overlay(theirs, mine)
    return merged


def _variables(base: Map, own: Map) -> Map:
    merged = _overlay(base, own)
    for name, mine in own.items():
        theirs = base.get(name)
        if isinstance(mine, Map) and isinstance(theirs, Map):
            merged[name] = _overlay(theirs, mine, _outdated_by(mine))
    return merged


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
