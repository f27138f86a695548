"""Warnings about what is allowed, but likely a mistake."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from ...units import LANGUAGES, PERCENT
from ..diagnostics import Diagnostic, Mark, Place, SpecError, suggest
from ..evaluate.gaps import reported_part
from ..files.locate import any_case
from ..files.reading import read_source
from ..model.cells import YEAR, Array, Cell, Entry, Key
from ..model.model import Model
from ..model.schema.parts import as_text
from ..model.schema.spec import DimensionSpec
from ..model.tree import references
from ..model.variables import Input, Variable
from ..spec.silence import SILENCEABLE, unsilenced
from ..statements.spec_texts import CALL

JUMP = 7  # a slipped decimal mark on a series that also rises or falls a little


def likely_mistakes(model: Model) -> Iterator[Diagnostic]:
    shown = _named_in_prose(model).union(*(references(check.tree) for check in model.checks))
    shown |= _sources_of_members(model) | _uncertainties(model)
    for variable in model.relied_on:
        found = [] if variable.route_of else [*_shares(model, variable), *_jumps(model, variable)]
        found += () if variable.used_from or variable.route_of else _unused(model, variable, shown)
        yield from (warning for warning in found if warning.code not in variable.silenced)
    yield from unsilenced(model.spec, _idle_sewers(model))
    yield from _faulty_silences(model)


def _warning(code: str, message: str, place: Place, advice: str, *marks: Mark) -> Diagnostic:
    hint = f"{advice}; if it is right, add `silence: {{{code}: the reason}}`"
    return Diagnostic(code, message, place, hint, marks, "warning")


def _named_in_prose(model: Model) -> set[str]:
    names: set[str] = set()
    texts = [source.text for source in {variable.place.source for variable in model.own}]
    for file in (
        any_case(p.parent, "text", f"{lang}.md") for p in model.lineage for lang in LANGUAGES
    ):
        with suppress(SpecError):  # reported by the check of the prose
            texts.append(prose := read_source(file).text)
            names.update(re.findall(r"""["'](\w+)["'\[]""", prose))
    calls = (call for text in texts for call in CALL.findall(text))
    return names.union(*(re.findall(r"\w+", call.partition("(")[2]) for call in calls))


def _sources_of_members(model: Model) -> set[str]:
    dimensions = (model.spec.dimensions or {}).values()
    return {d.members_from for d in dimensions if isinstance(d, DimensionSpec) and d.members_from}


def _uncertainties(model: Model) -> set[str]:
    sides = (s for v in model.variables.values() if v.uncertainty for s in v.uncertainty.sides)
    return {side.given for side in sides if isinstance(side.given, str)}


def _unused(model: Model, variable: Variable, shown: set[str]) -> Iterator[Diagnostic]:
    # A spec without emissions is there to be used by others.
    wanted = not model.emissions or variable.role == "emission" or variable.published
    wanted = wanted or getattr(variable.definition, "knot", None)
    if not (wanted or variable.name in shown or model.graph.users(variable.name)):
        message = f"no formula, check or prose uses `{variable.name}`"
        yield _warning("unused-variable", message, variable.place, "use it or remove it")


def _idle_sewers(model: Model) -> Iterator[Diagnostic]:
    sewered = {name for name, route in model.routes.items() if "sewer" in route.shares}
    given = [own.sewer for name, own in model.spec.variables.items() if name not in sewered]
    for sewer in filter(None, [*given, None if sewered else model.spec.sewer]):
        message = "no share goes to the sewer, so this has no effect"
        advice = "add `sewer: …%` under `compartments`"
        yield _warning("unused-variable", message, sewer.overflow.place, advice)


def _shares(model: Model, variable: Variable) -> Iterator[Diagnostic]:
    if variable.unit != PERCENT:
        return
    definition = variable.definition
    if isinstance(definition, Input) and definition.fill != "linear-extend":
        outside = [
            Cell(variable.name, k) for k, e in definition.entries.items() if _outside(e.value)
        ]
    else:
        values = reported_part(model.values[variable.name], variable.dims, model, model.years)
        outside = list(model.cells_where(variable.name, _outside(values)))
    if outside:
        cell, entry = outside[0], model.entry(outside[0])
        more = f", and so are {len(outside) - 1} more cells" if len(outside) > 1 else ""
        message = f"`{model.name(cell)}` is {model.value(cell):g}%, outside 0 to 100%{more}"
        yield _warning(
            "share-range", message, entry.place if entry else variable.place, "a share cannot be"
        )


def _outside(percentage: float | Array) -> bool | NDArray[np.bool_]:
    return (percentage < -1e-9) | (percentage > 100 + 1e-9)


def _jumps(model: Model, variable: Variable) -> Iterator[Diagnostic]:
    if not isinstance(variable.definition, Input) or YEAR not in variable.dims:
        return
    series: dict[Key, list[tuple[Key, Entry]]] = {}
    for key, entry in sorted(variable.definition.entries.items(), key=lambda item: item[0][0]):
        if entry.kind not in ("missing", "member") and not entry.is_default:
            series.setdefault(key[1:], []).append((key, entry))
    for run in series.values():
        for (_, before), (key, entry), (_, after) in zip(run, run[1:], run[2:], strict=False):
            ratios = [entry.value / e.value if e.value else 0.0 for e in (before, after)]
            if min(ratios) >= JUMP or (min(ratios) > 0 and max(ratios) <= 1 / JUMP):
                name = model.name(Cell(variable.name, key))
                message = f"`{name}` is {entry.text}, between {before.text} and {after.text}"
                yield _warning("year-jump", message, entry.place, "look for a slipped decimal mark")


def _faulty_silences(model: Model) -> Iterator[Diagnostic]:
    for owner in (model.spec, *model.spec.variables.values()):
        for code, reason in (owner.silence or {}).items():
            if code not in SILENCEABLE:
                message = f"`{code}` is not a warning that can be silenced"
                yield Diagnostic("bad-value", message, code.place, suggest(code, SILENCEABLE))
            elif as_text(reason) is None:
                yield Diagnostic("missing-key", f"say why `{code}` does not apply", code.place)
