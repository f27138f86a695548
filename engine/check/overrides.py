"""`--set` and scenarios: other figures for some cells, unit-checked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...units import PERCENT, ReadError, Unit, UnitSystem
from .. import limits
from ..cells import YEAR, Axes, Entry
from ..diagnostics import Place, Report, Source, SpecError, misread, refusal, suggest
from ..formula.picks import Picks, expect_end, read_cell, read_setting
from ..formula.syntax import Stretch
from ..selection import Selection, read_selection
from ..spec.figures import read_figure, read_years
from ..spec.nodes import Scalar
from ..spec.schema import VariableSpec
from ..variables import Formula, Input, Variable
from .cases import cells_of
from .doubts import has_decimal_comma
from .scopes import Scope
from .tree import Branch, Cases, Constant, Span


@dataclass(frozen=True, slots=True)
class Override:
    variable: str  # its name in the model
    name: Stretch
    picks: Picks
    value: Stretch
    text: str

    @property
    def years(self) -> range:
        typed = [member.text for dim, member in self.picks if dim.text == YEAR]
        try:
            return read_years(typed[0]) if typed else range(0)
        except ReadError:  # reported when it is applied
            return range(0)


def read_overrides(
    scope: Scope, scenario: str | None, settings: Sequence[str], report: Report
) -> list[Override]:
    scenarios = scope.spec.scenarios or {}
    pairs: list[tuple[Scalar, Scalar | None]] = []
    if scenario is not None and scenario not in scenarios:
        message = f"{scope.loaded.id} has no scenario `{scenario}`"
        place = Place(Source("--scenario", scenario), length=len(scenario))
        report.error("unknown-scenario", message, place, suggest(scenario, scenarios))
    elif scenario is not None:
        pairs += scenarios[Scalar(scenario)].items()
    pairs += [(Scalar.alone(setting.replace("\n", " "), "--set"), None) for setting in settings]
    return _read_all(pairs, scope, report)


def unused_scenarios(scope: Scope, chosen: str | None, report: Report) -> list[Override]:
    """So that a misspelt cell shows up now, not on the day that the scenario is needed."""
    scenarios = scope.spec.scenarios or {}
    pairs = [pair for name in scenarios if name != chosen for pair in scenarios[name].items()]
    own = [pair for pair in pairs if not scope.inherits(pair[0].place)]
    return _read_all(own, scope, report)


def _read_all(
    pairs: Sequence[tuple[Scalar, Scalar | None]], scope: Scope, report: Report
) -> list[Override]:
    overrides: list[Override] = []
    for cell, value in pairs:
        try:
            overrides.append(_read(cell, value, scope))
        except SpecError as refused:
            report.add(*refused.diagnostics)
    return overrides


def _read(cell: Scalar, value: Scalar | None, scope: Scope) -> Override:
    if value is None:
        (name, picks, figure), text = read_setting(cell), str(cell)
    else:
        name, picks, end = read_cell(cell)
        expect_end(cell, end)
        figure, text = Stretch(value, 0, len(value)), f"{cell}={value}"
    home, local = scope.resolve(name.text)
    if local not in home.spec.variables and local not in home.loaded.broken:
        message = f"{scope.loaded.id} has no variable `{name.text}`"
        raise refusal("unknown-name", message, name.place, suggest(name.text, scope.names()))
    return Override(home.prefix + local, name, picks, figure, text)


def read_change(
    override: Override, variable: Variable, scope: Scope, axes: Axes
) -> tuple[Selection, Entry]:
    """Raises SpecError."""
    chosen = read_selection(override.picks, override.name.text, variable.dims, axes)
    home, local = scope.resolve(override.name.text)
    value, given = override.value, home.spec.variables.get(Scalar(local))
    entry = read_new_figure(value, variable, given, scope.units)
    if entry.number and not entry.typed_unit and home is scope and given and given.unit:
        files = [None, *scope.loaded.lineage]  # the command line, then each spec before its base
        if files.index(value.formula.source.path) > files.index(given.unit.source.path):
            message = f"`{variable.name}` has a new unit, so this inherited bare number is in doubt"
            raise refusal("unit-mismatch", message, value.place, "give it a unit")
    return chosen, replace(entry, overridden=True)


def read_new_figure(
    value: Stretch, variable: Variable, given: VariableSpec | None, units: UnitSystem
) -> Entry:
    """`1.247` and `1,247` follow the variable's `decimal`. Raises SpecError."""
    mark = given and (given.decimal or getattr(given.file, "decimal", None))
    typed = variable.definition.entries.values() if isinstance(variable.definition, Input) else ()
    try:
        try:
            return read_figure(
                value.text,
                value.place,
                variable.unit,
                units,
                mark,
                yaml=not has_decimal_comma(typed),
            )
        except ReadError:  # what has only one reading needs no mark
            if mark is None:
                raise
            return read_figure(value.text, value.place, variable.unit, units)
    except ReadError as problem:
        raise misread(problem, value.place) from None


def apply_override(
    override: Override, variable: Variable, scope: Scope, axes: Axes, report: Report
) -> Variable:
    """Raises SpecError."""
    chosen, entry = read_change(override, variable, scope, axes)
    if doubt := bare_share(entry, variable.unit):
        report.warning("bare-percentage", doubt, entry.place, "write it with `%`")
    definition = variable.definition
    if isinstance(definition, Formula):
        tree = _laid_over(definition, chosen, entry, axes)
        return replace(variable, definition=replace(definition, tree=tree))
    _warn_if_unseen(override, definition, scope, report)
    members = [chosen.get(dim) or axes[dim].members for dim in variable.dims]
    if np.prod([len(group) for group in members]) > limits.TYPED_CELLS:
        message = f"this sets more than {limits.TYPED_CELLS} cells"
        raise refusal("limit", message, override.name.place)
    entries = {**definition.entries, **dict.fromkeys(product(*members), entry)}
    return replace(variable, definition=replace(definition, entries=entries))


def _laid_over(formula: Formula, chosen: Selection, entry: Entry, axes: Axes) -> Cases:
    tree = formula.tree
    when = {
        dim: Span(int(members[0]), int(members[-1])) if dim == YEAR else str(members[0])
        for dim, members in chosen.items()
    }
    branch = Branch(when, Constant(tree.unit, (), entry.value, entry.number), entry.place, True)
    if isinstance(tree, Cases):
        branches, choice = tree.branches, tree.choice.copy()
    else:
        branches = (Branch({}, tree, formula.place),)
        choice = np.zeros([len(axes[dim].members) for dim in tree.dims], dtype=np.intp)
    choice[cells_of(branch, tree.dims, axes)] = len(branches)
    return Cases(tree.unit, tree.dims, (*branches, branch), choice)


def bare_share(entry: Entry, unit: Unit) -> str | None:
    if unit == PERCENT and not entry.typed_unit and 0 < entry.value < 1:
        return f"`{entry.text}` is read as {entry.value:g}%, not as {entry.value * 100:g}%"
    return None


def _warn_if_unseen(override: Override, given: Input, scope: Scope, report: Report) -> None:
    if override.years and not set(override.years) & {*scope.years, *(k[0] for k in given.entries)}:
        message = f"`{override.text}` sets a year that is neither reported nor in the table"
        hint = "add the year to `years` to see its results"
        report.warning("unreported-years", message, override.name.place, hint)
