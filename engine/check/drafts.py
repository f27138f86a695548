"""Each variable by itself: its figures read, or its formulas parsed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ...units import ReadError, Unit
from ..cells import YEAR, Axes
from ..diagnostics import Place, Report, SpecError, listing
from ..formula import syntax
from ..formula.parser import parse
from ..formula.syntax import Expression
from ..spec.figures import read_years
from ..spec.inherit import DEFINITIONS, FIGURES
from ..spec.nodes import Scalar
from ..spec.schema import VariableSpec
from ..spec.schema_parts import as_text
from ..variables import Input
from .attributes import read_unit
from .inputs import FigureReader, read_over
from .scopes import Scope, is_name
from .starts import is_year


@dataclass(eq=False)
class Draft:
    name: str  # in the model
    place: Place
    given: VariableSpec
    scope: Scope
    unit: Unit | None
    over: tuple[str, ...] | None  # None where it is faulty, or left to be inferred
    sound: bool = False
    figures: Input | None = None
    formulas: list[tuple[Scalar, Expression]] = field(  # each under its case's key
        default_factory=list[tuple[Scalar, Expression]]
    )

    def mentions(self) -> Iterator[tuple[str, syntax.Name]]:
        for _, expression in self.formulas:
            for part in syntax.walk(expression):
                if isinstance(part, syntax.Name):
                    yield self.scope.full_name(part.text), part


def draft_variables(scope: Scope, axes: Axes, files: list[Path], report: Report) -> Iterator[Draft]:
    for name, given in scope.spec.variables.items():
        before = report.errors
        is_name(name, "a variable", report)
        unit, over = read_unit(given.unit, scope, report), read_over(given, scope, report)
        draft = Draft(scope.prefix + name, name.place, given, scope, unit, over)
        form = _form(name, given, report)
        if form in FIGURES and report.errors == before:
            _read_input(draft, axes, files, report)
        elif form in ("formula", "cases"):
            _parse_formulas(draft, report)
        draft.sound = report.errors == before
        yield draft


def titles(given: VariableSpec) -> tuple[str, ...]:
    label = as_text(given.label)
    return tuple(filter(None, [label.nl, label.en])) if label else ()


def _form(name: Scalar, given: VariableSpec, report: Report) -> str | None:
    forms = [form for form in DEFINITIONS if getattr(given, form) is not None]
    if len(forms) == 1:
        return forms[0]
    has = f"has more than one of {listing(forms)}" if forms else "has no figures and no formula"
    hint = f"give exactly one of {listing(DEFINITIONS)}"
    report.error("bad-definition", f"`{name}` {has}", name.place, hint)
    return None


def _read_input(draft: Draft, axes: Axes, files: list[Path], report: Report) -> None:
    given, scope, over = draft.given, draft.scope, draft.over or ()
    local = draft.name.removeprefix(scope.prefix)
    reader = FigureReader(local, titles(given), draft.place, over, scope, axes, report, files)
    before = report.errors
    entries, unit = reader.read(given, draft.unit)
    if report.errors == before:
        draft.unit = unit
    draft.figures = Input(entries, given.fill, given.rounded)
    if YEAR in over:
        scope.touched.update(int(key[0]) for key in entries)
    elif given.fill != "none":
        message = f"`fill` works along years, and `{local}` does not run over `year`"
        report.error("bad-definition", message, draft.place)


def _parse_formulas(draft: Draft, report: Report) -> None:
    given = draft.given
    if given.over is None:
        draft.over = None
    if misplaced := [
        key
        for key in ("fill", "rounded", "decimal")
        if getattr(given, key) not in (None, False, "none")
    ]:
        message = f"{listing(misplaced)} is for inputs, and `{draft.name}` is a formula"
        report.error("bad-definition", message, draft.place, "move it to the input")
    if given.cases == {}:
        report.error("bad-definition", f"`{draft.name}` has no cases", draft.place)
    typed = (
        [(given.formula, given.formula)]
        if given.formula is not None
        else (given.cases or {}).items()
    )
    for key, formula in typed:
        if expression := parse_formula(formula, draft.scope, report):
            draft.formulas.append((key, expression))


def note_stock_years(drafts: Iterable[Draft]) -> None:
    """A stock must build up from the year that a test or a case states, reported or not."""
    stated: list[tuple[Scope, int]] = []
    has_stock = False
    for draft in drafts:
        for key, expression in draft.formulas:
            years = re.findall(r"year\s*=\s*(\d{4})", key) if draft.given.cases else []
            for call in (p for p in syntax.walk(expression) if isinstance(p, syntax.Call)):
                has_stock |= call.name == "stock"
                typed = [operand.text for operand in call.operands]
                if YEAR in typed and call.name in ("<", "<=", ">", ">=", "==", "!="):
                    years += [text for text in typed if text.isdecimal()]
            stated += [(draft.scope, int(year)) for year in years if is_year(float(year))]
    for scope, year in stated if has_stock else ():
        if scope.years and year < scope.years[0]:
            scope.touched.add(year)


def parse_formula(formula: Scalar, scope: Scope, report: Report) -> Expression | None:
    """Also notes the years that it picks, so that they are evaluated."""
    try:
        expression = parse(formula)
    except SpecError as refused:
        report.add(*refused.diagnostics)
        return None
    for part in syntax.walk(expression):
        for dim, member in part.picks if isinstance(part, syntax.Subscript) else ():
            try:
                scope.touched.update(read_years(member.text) if dim.text == YEAR else ())
            except ReadError as problem:
                report.unreadable(problem, member.place)
                return None
    return expression
