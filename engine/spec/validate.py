"""Holding a tree against the schema, and going on with the part that is sound."""

from __future__ import annotations

from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ..diagnostics import Place, Report, listing, suggest
from ..model.schema.nodes import Map, Scalar, Seq, Tree
from ..model.schema.parts import Section
from ..model.schema.spec import FORMAT, Spec

# Without one of these, every other message would be a consequence.
_FOUNDATIONS = ("variables", "dimensions", "years", "year_length", "units", "uses")
_ALSO_CALLED = {
    **{"eenheid": "unit", "waarde": "value", "waarden": "values", "bron": "source"},
    **{"jaren": "years", "stof": "substance", "omschrijving": "label", "description": "label"},
}
_SHAPES = {
    "dict_type": "a mapping of `key: value`",
    "model_type": "a mapping of `key: value`",
    "list_type": "a list, such as `[a, b]`",
    "bool": "`true` or `false`",
    "int": "a whole number",
}


@dataclass(frozen=True, slots=True)
class Validated:
    spec: Spec
    broken: frozenset[str]  # variables that were left out; using one is no further error


def validate(tree: Map, report: Report) -> Validated | None:
    version = tree.find("format")
    if isinstance(version, Scalar) and not version.is_null and version != str(FORMAT):
        hint = "a newer emfact may read it"
        message = f"this emfact reads format {FORMAT}, not `{version}`"
        report.error("unknown-format", message, version.place, hint)
        return None
    try:
        return Validated(Spec.model_validate(tree), frozenset())
    except ValidationError as failure:
        problems = failure.errors(include_url=False)
    for problem in problems[:200]:
        _report(problem, tree, report)
    return _sound_part(tree, problems)


def _sound_part(tree: Map, problems: list[ErrorDetails]) -> Validated | None:
    broken: set[str] = set()
    dropped: set[object] = set()
    for problem in problems:
        top, *below = problem["loc"]
        if top == "variables" and below:
            broken.add(str(below[0]))
        elif top in _FOUNDATIONS or _is_misspelt_foundation(str(top)):
            return None
        else:
            dropped.add(top)
    variables = tree.find("variables")
    if not isinstance(variables, Map):
        return None
    sound = Map({key: value for key, value in tree.items() if key not in dropped})
    sound[Scalar("variables")] = Map({n: v for n, v in variables.items() if n not in broken})
    try:
        return Validated(Spec.model_validate(sound), frozenset(broken))
    except ValidationError:
        return None


def _is_misspelt_foundation(key: str) -> bool:
    return key not in Spec.model_fields and bool(get_close_matches(key, _FOUNDATIONS, cutoff=0.66))


def _report(problem: ErrorDetails, tree: Map, report: Report) -> None:
    path = [step for step in problem["loc"] if not _is_marker(step)]
    node, key_place = _find(tree, path)
    name = next((step for step in reversed(path) if isinstance(step, str)), "the spec")
    kind, context = problem["type"], problem.get("ctx", {})
    if kind == "extra_forbidden" and path[-2:-1] == ["uncertainty"]:
        hint = "percentages by member go under `percent`, as in `{percent: {a: 2%, b: 100%}}`"
        message = f"`uncertainty` takes {listing(_keys_at(path[:-1]))}, not `{name}`"
        report.error("unknown-key", message, key_place, hint)
    elif kind == "extra_forbidden":
        keys = _keys_at(path[:-1])
        hint = suggest(_ALSO_CALLED.get(name.lower(), name), keys)
        hint = hint or f"the keys here are {listing(keys, len(keys))}"
        report.error("unknown-key", f"`{name}` is not a key here", key_place, hint)
    elif kind == "missing":
        report.error("missing-key", f"`{name}` is needed here", key_place)
    elif kind == "literal_error":
        choices = [
            choice.strip("'") for choice in context["expected"].replace(" or ", ", ").split(", ")
        ]
        given = problem["input"]
        place = key_place if problem["loc"][-1] == "[key]" else node.place
        shown = f"`{given}`" if isinstance(given, str) else "this"
        hint = suggest(str(given), choices)
        if name == "decimal":
            hint = 'write `decimal: ","` or `decimal: "."`'
        report.error("bad-value", f"{shown} is not one of the choices here", place, hint)
    else:
        subject = f"each item of `{name}`" if path and isinstance(path[-1], int) else f"`{name}`"
        message = f"{subject} must be {_wanted(kind, context)}"
        report.error("bad-value", message, node.place, _shape_hint(node, path))


def _is_marker(step: str | int) -> bool:
    return step in ("<text>", "<list>", "<mapping>", "<labelled>", "[key]")


def _wanted(kind: str, context: dict[str, Any]) -> str:
    if kind == "is_instance_of":
        return _SHAPES["dict_type"] if context["class"] == "Map" else "one text or number"
    if kind == "union_tag_invalid":
        words = {"<text>": "a text", "<list>": "a list", "<mapping>": "a mapping"}
        return " or ".join(word for tag, word in words.items() if tag in context["expected_tags"])
    if "ge" in context or "le" in context:
        return f"at least {context['ge']}" if "ge" in context else f"at most {context['le']}"
    return _SHAPES.get(kind) or _SHAPES.get(kind.split("_")[0], "something else")


def _shape_hint(node: Tree, path: list[str | int]) -> str | None:
    if len(path) == 2 and path[0] == "variables" and isinstance(node, Scalar):
        return f"write `{path[1]}: {{value: {node or '…'}}}`"
    if isinstance(node, Map) and {"compartments", "sewer"} & set(path):
        return "for a share by member, make a variable with `over`, and name it here"
    if isinstance(node, Scalar) and ":" in node and ": " not in node:
        return "put a space after the colon"
    return None


def _find(tree: Map, path: list[str | int]) -> tuple[Tree, Place]:
    """The deepest node on the path, and the place of its key."""
    node: Tree = tree
    place = tree.place
    for step in path:
        if isinstance(node, Map) and (child := node.find(str(step))) is not None:
            place, node = node.key(str(step)).place, child
        elif isinstance(node, Seq) and isinstance(step, int):
            node = list[Tree](node)[step]
            place = node.place
        else:
            break
    return node, place


def _keys_at(path: list[str | int]) -> list[str]:
    """The keys of the section at this path. A step that is no field is a name or a position."""
    section: type[Section] = Spec
    named = False
    for step in path:
        field = None if named else section.model_fields.get(str(step))
        named = False
        if field and (inner := _section_in(field.annotation)):
            named = any(getattr(a, "__origin__", 0) is dict for a in _parts(field.annotation)[:3])
            section = inner
    return list(section.model_fields)


def _parts(annotation: Any) -> list[Any]:
    return [annotation, *(part for inner in get_args(annotation) for part in _parts(inner))]


def _section_in(annotation: Any) -> type[Section] | None:
    found = [p for p in _parts(annotation) if isinstance(p, type) and issubclass(p, Section)]
    return found[-1] if found else None
