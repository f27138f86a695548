"""`emfact set`: changing figures in a spec file, and no other byte.

Each step is read back through the whole pipeline, and kept only if exactly the wanted cell moved.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from .. import pipeline
from ..check.formulas.ambiguous_numbers import bare_share
from ..check.overrides import read_new_class, read_new_figure
from ..diagnostics import Diagnostic, Report, Source, SpecError, listing, refusal
from ..files.reading import Decoded, decode, read_bytes
from ..formula.picks import read_setting
from ..formula.selection import find_variable, read_selection
from ..model.cells import YEAR, Cell, Entry, Key
from ..model.model import Model
from ..model.schema.nodes import Map, Scalar
from ..model.variables import Input, Variable
from ..spec.reader import read_tree
from . import nested_edits, table_edits
from .spellings import spellings
from .splices import Splice, rewrite, spliced


@dataclass(frozen=True, eq=False)
class Edit:
    content: bytes  # the new file
    before: Model
    after: Model
    cells: tuple[Cell, ...]
    new_years: tuple[int, ...]  # now reported
    warnings: tuple[Diagnostic, ...]


def edit_spec(path: Path, settings: Sequence[str], source: str | None, report: bool | None) -> Edit:
    """With `report` None, only years after the last reported one are added to `years`.

    Writes nothing. Raises SpecError.
    """
    first = current = _EditedSpec.of(path, decode(read_bytes(path), path))
    wanted: dict[Cell, Entry] = {}
    problems = Report()
    for setting in settings:
        with problems.catching():
            wanted |= _read(Scalar.alone(setting.replace("\n", " "), "argument"), current)
    problems.raise_errors()
    for cell, entry in wanted.items():
        current = _set_cell(current, cell, entry)
    named = {int(year) for cell in wanted if (year := current.model.at(cell).get(YEAR))}
    unreported = sorted(named - set(first.model.years))
    new_years = [y for y in unreported if (y > first.model.years[-1] if report is None else report)]
    for year in new_years:
        current = _report_year(current, year)
    for name in dict.fromkeys(cell.variable for cell in wanted) if source else ():
        current = _cite(
            current, name, [cell for cell in wanted if cell.variable == name], source or ""
        )
    _refuse_new_faults(first, current)
    warnings = tuple(d for d in current.diagnostics if d.severity == "warning")
    return Edit(
        current.content(), first.model, current.model, tuple(wanted), tuple(new_years), warnings
    )


def inputs_lacking(model: Model, year: int) -> Iterator[tuple[str, bool]]:
    """The inputs or cells that have no figure of their own in a year, and whether it is filled."""
    for variable in model.variables.values():
        if isinstance(variable.definition, Input) and YEAR in variable.dims:
            cells = [cell for cell in model.cells(variable.name) if cell.key[0] == year]
            if missing := [cell for cell in cells if model.value(cell) is None]:
                names = [variable.name] if missing == cells else map(model.name, missing)
                yield from ((name, False) for name in names)
            elif any(model.filled_from(cell) for cell in cells):
                yield variable.name, True


@dataclass(frozen=True, eq=False)
class _EditedSpec:
    saved: Decoded
    tree: Map
    model: Model
    diagnostics: tuple[Diagnostic, ...]

    @classmethod
    def of(cls, path: Path, saved: Decoded) -> _EditedSpec:
        outcome = pipeline.run(path, text=saved.normalised)
        model = outcome.model or outcome.faulty or outcome.require()
        tree = read_tree(Source.of(path, saved.normalised), Report())
        assert isinstance(tree, Map)
        return cls(saved, tree, model, outcome.diagnostics)

    def then(self, *splices: Splice) -> _EditedSpec:
        return self.of(self.model.path, replace(self.saved, text=spliced(self.saved.text, splices)))

    def own(self, name: str) -> Map:
        """The variable's keys in this file, without those that it inherits."""
        variables = self.tree.find("variables")
        found = variables.find(name) if isinstance(variables, Map) else None
        return found if isinstance(found, Map) else Map()

    def content(self) -> bytes:
        try:
            return self.saved.mark + self.saved.text.encode(self.saved.encoding)
        except UnicodeEncodeError as problem:
            lacking = problem.object[problem.start]
            message = f"the spec is saved as {self.saved.encoding}, which has no `{lacking}`"
            raise refusal("cannot-edit", message, self.tree.place, "save it as UTF-8") from None


def _read(setting: Scalar, current: _EditedSpec) -> dict[Cell, Entry]:
    model = current.model
    name, picks, figure = read_setting(setting)
    variable = find_variable(model, name.text, name.place)
    chosen = read_selection(picks, variable.name, variable.dims, model.axes)
    if lacking := [dim for dim in variable.dims if dim not in chosen]:
        hint = f"write `{variable.name}[{', '.join(f'{dim}=…' for dim in variable.dims)}]`"
        raise refusal("ambiguous-cell", f"say which {listing(lacking)} to set", name.place, hint)
    cells = [Cell(variable.name, key) for key in product(*(chosen[d] for d in variable.dims))]
    _require_editable(current, variable, cells[0])
    if variable.member_of:
        member = read_new_class(figure, model.name(cells[0]), model.axes[variable.member_of])
        return dict.fromkeys(cells, member)
    given = model.spec.variables[Scalar(variable.name)]
    entry = read_new_figure(figure, variable, given, model.units)
    if doubt := bare_share(entry, variable.unit):
        raise refusal("ambiguous-number", doubt, figure.place, "write it with `%`")
    return dict.fromkeys(cells, entry)


def _require_editable(current: _EditedSpec, variable: Variable, cell: Cell) -> None:
    name, definition = current.model.name(cell), variable.definition
    if not isinstance(definition, Input):
        hint = "set one of its inputs, or try a value with `--set`"
        raise refusal("cannot-edit", f"`{name}` is computed by a formula", definition.place, hint)
    if any(key in current.own(variable.name) for key in ("value", "values", "table")):
        return
    entry = definition.listed.get(cell.key)
    near = entry or next(reversed(definition.listed.values()), None)
    place = near.place if near else variable.place
    if place.cell:
        where = f"cell {place.cell} of" if entry else "a new row or column of"
        message = f"`{name}` belongs in {where} the data file {place.source.name}"
    else:
        message = f"`{name}` belongs in another spec, {place.source.name}"
    raise refusal("cannot-edit", message, place, "change it there")


def _set_cell(current: _EditedSpec, cell: Cell, entry: Entry) -> _EditedSpec:
    model = current.model
    variable = model.variables[cell.variable]
    given = model.spec.variables[Scalar(variable.name)]
    for figure in spellings(entry, variable, given, model.entry(cell), model.units):
        try:
            edited = _written(current, cell, figure)
        except SpecError:
            continue
        if edited and _moved_only(model, edited.model, cell, entry):
            return edited
    message = f"emfact finds no way to write `{model.name(cell)}` here and leave the rest as it is"
    raise refusal("cannot-edit", message, variable.place, "edit the spec by hand")


def _written(current: _EditedSpec, cell: Cell, figure: str) -> _EditedSpec | None:
    own, variable = current.own(cell.variable), current.model.variables[cell.variable]
    value, values, table = (own.find(key) for key in ("value", "values", "table"))
    if isinstance(value, Scalar):
        return current.then(rewrite(value, figure, flow=own.flow))
    if isinstance(values, Map):
        over = [current.model.axes[dim] for dim in variable.over]
        splice, done = nested_edits.edit_values(values, over, current.model.at(cell), figure)
        return current.then(splice) if done else _written(current.then(splice), cell, figure)
    assert isinstance(table, Scalar) and isinstance(variable.definition, Input)
    entries = variable.definition.listed
    entry, by_year = entries.get(cell.key), YEAR in variable.dims
    if entry and not (by_year and sum(e.place == entry.place for e in entries.values()) > 1):
        return current.then(table_edits.rewrite_cell(table, entry.place, figure))
    if not (entry or by_year) or (not entry and cell.key in variable.definition.entries):
        splice = table_edits.add_row(table, entries, cell.key, figure)
        return splice and current.then(splice)
    if not (by_year and entries):
        return None
    if entry:
        splices = table_edits.split_range(entry.place, int(cell.key[0]))
    else:
        splices = table_edits.add_year(table, entries, cell.key)
    wider = current.then(*splices)
    return (
        _written(wider, cell, figure)
        if splices and (found := wider.model.entry(cell)) and not found.is_default
        else None
    )


def _moved_only(old: Model, new: Model, cell: Cell, entry: Entry) -> bool:
    before = _typed(old) | {cell: entry}
    expected = {c: e for c, e in before.items() if e.kind != "missing"}
    # A new year brings its own defaults.
    found = {
        c: e
        for c, e in _typed(new).items()
        if e.kind != "missing" and (c in before or not e.is_default)
    }
    same_unit = new.variables[cell.variable].unit == old.variables[cell.variable].unit
    if not same_unit:
        return False
    filled = {
        c for c in expected.keys() - found.keys() if expected[c].is_default and new.filled_from(c)
    }
    return expected.keys() - filled == found.keys() and all(
        e.text == expected[c].text
        if e.kind == "member"
        else math.isclose(e.value, expected[c].value, rel_tol=1e-14)
        for c, e in found.items()
    )


def _typed(model: Model) -> dict[Cell, Entry]:
    """Every typed figure, the published ones too, since YAML aliases can tie them together."""
    figures: dict[Cell, Entry] = {}
    for name, variable in model.variables.items():
        for label, part in ((name, variable.definition), (f"published {name}", variable.published)):
            entries: dict[Key, Entry] = getattr(part, "entries", {})
            figures |= {Cell(label, key): entry for key, entry in entries.items()}
    return figures


def _report_year(current: _EditedSpec, year: int) -> _EditedSpec:
    if not (years := current.tree.find("years")):
        message = f"`years` is inherited, so {year} cannot be added to it here"
        hint = "give this spec its own `years`, or use `--no-report`"
        raise refusal("cannot-edit", message, current.tree.place, hint)
    return current.then(nested_edits.report_year(years, year))


def _cite(current: _EditedSpec, name: str, cells: list[Cell], source: str) -> _EditedSpec:
    definition = current.model.variables[name].definition
    assert isinstance(definition, Input)
    others = {key for key, entry in definition.listed.items() if entry.kind != "missing"}
    others -= {cell.key for cell in cells}
    text = " ".join(source.split())
    if others:
        whole_years = YEAR in current.model.at(cells[0]) and not {c.key[0] for c in cells} & {
            k[0] for k in others
        }
        named = (" ".join(map(str, cell.key[:1] if whole_years else cell.key)) for cell in cells)
        text = f"{', '.join(dict.fromkeys(named))}: {text}"
    return current.then(*nested_edits.edit_source(current.own(name), text, keep=bool(others)))


def _refuse_new_faults(first: _EditedSpec, last: _EditedSpec) -> None:
    """A year that is being filled in may have gaps. Nothing that was sound may break."""

    def failed_checks(current: _EditedSpec) -> dict[str, Diagnostic]:
        failures = [d for d in current.diagnostics if d.code == "check-failed"]
        return {d.message.split("`")[1]: d for d in failures}

    faults = [d for check, d in failed_checks(last).items() if check not in failed_checks(first)]
    known = {d.message for d in first.diagnostics}
    faults += [d for d in last.diagnostics if d.code == "arithmetic" and d.message not in known]
    cells = (
        cell for emission in first.model.emissions for cell in first.model.cells(emission.name)
    )
    if any(last.model.value(c) is None and first.model.value(c) is not None for c in cells):
        faults += [d for d in last.diagnostics if d.code == "missing-value"]
    if faults:
        raise SpecError(faults)
