"""`members_from`: the members that a variable's table holds, in its order."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ....units import ONE
from ...diagnostics import Place, Report, SpecError, refusal, suggest
from ...model.cells import Axes, Dimension, Member
from ...model.schema.nodes import Scalar
from ...model.schema.parts import as_list
from ...model.schema.spec import VariableSpec
from ...tables.labels import is_total
from ..attributes import read_unit
from ..declarations import titles
from ..inputs import FigureReader, read_over
from ..scopes import Scope


def members_in_table(name: Scalar, source: Scalar, scope: Scope, known: Axes) -> list[Scalar]:
    """`known` has the dimensions by the names that the variable's own spec gives them; one that
    is still to be read has no members. Raises SpecError."""
    home, local = scope.resolve(source)
    given = home.spec.variables[Scalar(local)]
    if all(form is None for form in (given.values, given.table, given.file, given.value)):
        message = f"`{source}` has no table to take the members of `{name}` from"
        hint = "name an input with `values`, `table` or `file`"
        raise refusal("bad-definition", message, source.place, hint)
    if name not in (*as_list(given.over), given.member_of):
        message = f"`{source}` does not run over `{name}`, so its table has no such members"
        raise refusal(
            "unknown-dimension", message, source.place, suggest(name, as_list(given.over))
        )
    # Its other faults are reported when the variable itself is read.
    trial = Report()
    home = replace(home, dims={dim: dim for dim in known})
    found = _read(name, Scalar(local), given, home, known, source.place, trial)
    if not found:
        errors = [d for d in trial.diagnostics if d.severity == "error"]
        empty = f"the table of `{source}` has no members of `{name}`"
        raise SpecError(errors) if errors else refusal("bad-value", empty, source.place)
    return [source.standing_for(member) for member in found]


def _read(
    name: Scalar,
    local: Scalar,
    given: VariableSpec,
    scope: Scope,
    known: Axes,
    place: Place,
    report: Report,
) -> list[str]:
    if (over := read_over(given, scope, report)) is None:
        return []
    axes = {**known, name: replace(known.get(name) or Dimension(name, ()), members=())}
    classes = axes.get(given.member_of) if given.member_of else None
    unit = ONE if classes else read_unit(given.unit, scope, report)
    reader = FigureReader(local, titles(given), place, over, scope, axes, report, [], classes)
    entries = replace(reader, is_survey=True).as_listed(given, unit)
    members = [key[over.index(name)] for key in entries] if name in over else []
    if given.member_of == name:
        members += [entry.text for entry in entries.values() if entry.kind == "member"]
        members += [str(given.default)] if given.default is not None else []
    return (
        _without_remarks(members) if given.values is None else [*map(str, dict.fromkeys(members))]
    )


def _without_remarks(members: Iterable[Member]) -> list[str]:
    """In a table a total is no member, and a star marks a row as provisional."""
    names = (str(member).rstrip("* ") or str(member) for member in members)
    return [name for name in dict.fromkeys(names) if not is_total(name)]
