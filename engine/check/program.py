"""Checking a whole spec. The result is a model that lacks only its values."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from .. import limits
from ..about import Check, Edition, Erratum
from ..cells import YEAR, Dimension, Text
from ..diagnostics import Report, SpecError, suggest
from ..graph import Graph
from ..model import Model
from ..spec.loading import Loaded
from ..spec.schema_parts import as_text
from ..variables import Formula
from .assertions import define_check
from .definitions import Definitions
from .doubts import thousands_points
from .drafts import Draft, draft_variables, note_stock_years, parse_formula
from .overrides import read_change, read_overrides, unused_scenarios
from .publication import read_erratum, read_published
from .routes import define_routes, route_formulas
from .scopes import Scope, gather_scopes
from .substances import read_substances
from .tree import references

ID = re.compile(r"\w[\w .()+-]{0,99}")


def check_spec(
    loaded: Loaded, scenario: str | None, settings: Sequence[str], report: Report
) -> Model | None:
    attempt, printed_years = Report(), set[int]()
    model = _check(loaded, scenario, settings, printed_years, attempt)
    # Published figures are read last, by their variable's dimensions, yet may name further years.
    if model and not printed_years <= model.axes[YEAR].positions.keys():
        attempt = Report()
        model = _check(loaded, scenario, settings, printed_years, attempt)
    report.add(*attempt.diagnostics)
    return None if report.errors else model


def _check(
    loaded: Loaded,
    scenario: str | None,
    settings: Sequence[str],
    printed_years: set[int],
    report: Report,
) -> Model | None:
    scopes, axes = gather_scopes(loaded, report)
    root = scopes[0]
    root.touched |= printed_years
    files = [path for scope in scopes for path in scope.loaded.lineage]

    # All that can name a year is read first, since the year axis must hold them all.
    drafts = {d.name: d for scope in scopes for d in draft_variables(scope, axes, files, report)}
    asserted = [
        (given, parse_formula(given.formula, scope, report), scope)
        for scope in scopes
        for given in scope.spec.checks or ()
    ]
    shares = {str(f.place): parse_formula(f, root, report) for f in route_formulas(root)}
    overrides = read_overrides(root, scenario, settings, report)
    for override in overrides:
        root.resolve(override.name.text)[0].touched.update(override.years)
    report.add(*thousands_points(list(drafts.values())))
    note_stock_years(drafts.values())
    if not _span_years(scopes, axes, report):
        return None

    definitions = Definitions(root, axes, report)
    definitions.define_all(drafts, overrides)
    checks: list[Check] = []
    for given, expression, scope in asserted:
        if expression and (check := define_check(given, expression, definitions.checker(scope))):
            checks.append(check)
    routes = define_routes(definitions, shares, checks)
    errata = _check_publication(drafts, definitions, files)
    _check_scenarios(scenario, definitions)
    _check_identity(root, report)
    _check_size(definitions)
    variables, spec = definitions.variables, loaded.spec
    for variable in variables.values():
        if variable.published and YEAR in variable.dims:
            printed_years.update(int(key[0]) for key in variable.published.entries)
    substances = read_substances(spec, variables.values(), axes, report)
    reliability = definitions.ratings(root)
    if report.errors:
        return None

    uses = {
        name: references(v.definition.tree) if isinstance(v.definition, Formula) else []
        for name, v in variables.items()
    }
    return Model(
        id=loaded.id,
        path=loaded.lineage[0],
        spec=spec,
        lineage=loaded.lineage,
        files=tuple(dict.fromkeys(files)),
        title=as_text(spec.title) or Text(loaded.id, loaded.id, translated=False),
        notice=as_text(spec.notice),
        recomputes=spec.recomputes and str(spec.recomputes),
        edition=spec.edition and Edition(str(spec.edition.of or loaded.id), spec.edition.year),
        units=root.units,
        years=root.years or tuple(sorted({year for scope in scopes for year in scope.years})),
        axes=axes,
        variables=variables,
        graph=Graph(uses),
        values={},
        fillings={},
        references=_references(scopes),
        substances=substances,
        checks=tuple(checks),
        errata=errata,
        reliability=reliability,
        routes=routes,
        scenario=scenario,
        overrides=tuple(override.text for override in overrides),
    )


def _span_years(scopes: list[Scope], axes: dict[str, Dimension], report: Report) -> bool:
    for _ in scopes:  # as often as a chain of `uses` can be long
        for scope in scopes:
            scope.touched.update(*(used.touched for used in scope.uses.values()))
    span = scopes[0].span
    if len(span) > limits.YEAR_SPAN:
        message = f"the years run from {span[0]} to {span[-1]}, more than {limits.YEAR_SPAN} years"
        report.error("limit", message, scopes[0].loaded.place, "look for a mistyped year")
        return False
    axes[YEAR] = replace(axes[YEAR], members=tuple(span))
    return True


def _check_publication(
    drafts: dict[str, Draft], definitions: Definitions, files: list[Path]
) -> tuple[Erratum, ...]:
    root, axes, report = definitions.root, definitions.axes, definitions.report
    variables = definitions.variables
    for name in root.spec.variables:
        try:
            if name in variables and drafts[name].given.published is not None:
                published = read_published(drafts[name], variables[name], axes, files, report)
                variables[name] = replace(variables[name], published=published)
        except SpecError as refused:
            report.add(*refused.diagnostics)
    errata: list[Erratum] = []
    for given in root.spec.errata or ():
        try:
            if erratum := read_erratum(given, variables, root, axes):
                errata.append(erratum)
        except SpecError as refused:
            report.add(*refused.diagnostics)
    return tuple(errata)


def _check_scenarios(chosen: str | None, definitions: Definitions) -> None:
    root, report = definitions.root, definitions.report
    for override in unused_scenarios(root, chosen, report):
        try:
            if variable := definitions.variables.get(override.variable):
                read_change(override, variable, root, definitions.axes)
        except SpecError as refused:
            report.add(*refused.diagnostics)


def _check_identity(root: Scope, report: Report) -> None:
    spec = root.spec
    if spec.id is not None and not ID.fullmatch(spec.id):
        message = f"`{spec.id}` cannot be an id, which becomes a file name"
        report.error("bad-name", message, spec.id.place, "use letters, digits and `-`")
    if spec.recomputes is not None and spec.recomputes not in (keys := spec.references or {}):
        message = f"`{spec.recomputes}` is not among the `references`"
        report.error(
            "unknown-reference", message, spec.recomputes.place, suggest(spec.recomputes, keys)
        )


def _check_size(definitions: Definitions) -> None:
    sizes = {dim: len(axis.members) for dim, axis in definitions.axes.items()}
    cells = sum(math.prod(sizes[dim] for dim in v.dims) for v in definitions.variables.values())
    if cells > limits.MODEL_CELLS:
        message = f"the variables have more than {limits.MODEL_CELLS} cells together"
        definitions.report.error("limit", message, definitions.root.loaded.place)


def _references(scopes: list[Scope]) -> dict[str, Text]:
    return {
        scope.prefix + key: text
        for scope in scopes
        for key, words in (scope.spec.references or {}).items()
        if (text := as_text(words) or Text(key, key, key.place, translated=False))
    }
