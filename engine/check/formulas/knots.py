"""Formulas that use their own cells: finding their units, dimensions and first years."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from operator import itemgetter

from ....units import ONE, Unit
from ...diagnostics import Mark, Report, SpecError
from ...evaluate.cycles import HINT
from ...evaluate.history import CALENDAR, first
from ...formula import syntax
from ...formula.picks import read_condition
from ...formula.syntax import Call, Expression, Stretch, Subscript
from ...functions.unit_rules import is_bare_zero
from ...model.cells import YEAR, in_order, local_name
from ...model.graph import Graph
from ...model.operations import OPERATIONS
from ...model.tree import Cases, Node, Recurrence, Span, class_of
from ...model.variables import Formula, Variable
from ..declarations import Declaration
from .cases import check_cases
from .expressions import Checker, Signature

Mentions = Mapping[str, Mapping[str, Stretch]]
CheckerOf = Callable[[Declaration, Report], Checker]


def check_formulas(declared: Declaration, checker: Checker) -> Node | None:
    """Raises SpecError."""
    if declared.given.cases is None:
        return checker.check_in(declared.formulas[0][1], declared.unit, declared.name)
    return check_cases(declared.name, declared.place, declared.formulas, declared.unit, checker)


def tie_knot(
    members: Sequence[Declaration], mentions: Mentions, checker_of: CheckerOf, report: Report
) -> Recurrence | None:
    """Gives each member a signature to check the others with. None if they cannot have one."""
    if not any(map(_reaches_across_cells, members)):
        _report_loop([each.name for each in members], mentions, report)
        return None
    if not all(each.sound for each in members):
        return None
    knot = Recurrence(dict.fromkeys(each.name for each in members))
    checker = checker_of(members[0], Report())

    def sign(declared: Declaration, dims: Collection[str]) -> None:
        checker.signatures[declared.name] = Signature(
            declared.unit or ONE,
            in_order(dims, checker.axes),
            declared.scope.years,
            declared.member_of,
            knot,
        )

    def trees() -> list[Node] | None:
        checkers = [checker_of(each, Report()) for each in members]
        try:
            found = list(map(check_formulas, members, checkers))
        except SpecError:
            return None
        if None in found or not all(each.dims_known for each in checkers):
            return None
        return [node for node in found if node]

    for yearly in ((), (YEAR,)):
        # A dimension too many would stay, since a member hands it on to its own next year.
        for each in members:
            sign(each, each.over or yearly)
        is_growing = True
        while is_growing:
            is_growing = False
            for each in (each for each in members if not each.over):
                had = set(checker.signatures[each.name].dims or ())
                if more := _sure_dims(each, knot.first_years, checker_of(each, Report())) - had:
                    sign(each, had | more)
                    is_growing = True
        _find_units(members, checker_of)
        if trees():
            break
    seen: list[object] = []
    while (found := trees()) and (
        state := ([n.dims for n in found], [*knot.first_years.values()])
    ) not in seen:
        seen.append(state)
        for each, node in zip(members, found, strict=True):
            sign(each, node.dims)
            knot.first_years[each.name] = _first_year(each, node, found, checker_of(each, Report()))
    for each, node in zip(members, found or (), strict=False):
        _first_year(each, node, found or (), checker_of(each, report))
    return knot


def _first_year(
    declared: Declaration, node: Node, bodies: Sequence[Node], checker: Checker
) -> int | None:
    if YEAR not in node.dims or not declared.scope.years:  # the latter is refused later
        return None
    course, place = checker.history.course(node), declared.formulas[0][0].place
    year = first(course.known)
    hint = 'state the first year with `cases`, as in `{"year=1990": start, "year=1991..": …}`'
    if year is None:
        message = f"`{declared.name}` has no value in any year, since nothing starts it"
        checker.warn("stock-start", message, place, f"give `lag` a `before=0`, or {hint}")
    elif course.known[0]:
        behind = map(checker.history.course, bodies)  # what the others rest on lies behind it too
        year = min(
            [*checker.reported(node), *filter(None, (first(c.typed | c.named) for c in behind))]
        )
        if course.figure[0] and not isinstance(node, Cases):
            message = f"`{declared.name}` has no first year of its own, so it starts in {year}"
            checker.warn("stock-start", message, place, hint)
        elif not course.figure[0]:
            year = min(year, first(course.figure) or year)
    elif earlier := first(course.dated & course.unknown & (year > CALENDAR)):
        message = f"part of `{declared.name}` has figures from {earlier}, but it starts in {year}"
        checker.warn("stock-start", message, place, hint)
    return year


def warn_of_early_overrides(variable: Variable, knot: Recurrence, report: Report) -> None:
    formula, year = variable.definition, knot.first_years[variable.name]
    assert isinstance(formula, Formula)
    branches = formula.tree.branches if isinstance(formula.tree, Cases) else ()
    for branch in branches if "stock-start" not in variable.silenced else ():
        span = branch.when.get(YEAR)
        if branch.overridden and year and isinstance(span, Span) and (span.last or year) < year:
            message = f"`{variable.name}` starts in {year}, so it does not build on this override"
            report.warning("stock-start", message, branch.place, "override a later year")


def _find_units(members: Sequence[Declaration], checker_of: CheckerOf) -> None:
    """Without `unit`, a member takes that of what it is added to or stands beside."""
    for _ in members:
        for each in (each for each in members if each.unit is None and each.empirical is None):
            checker = checker_of(each, Report())
            unknown = {other.name for other in members if other.unit is None}
            parts = (p for _, formula in each.formulas for p in _alike(formula, each, unknown))
            surest = (part for _, part in sorted(parts, key=itemgetter(0)))
            nodes = (node for node in map(checker.check, surest) if node and not is_bare_zero(node))
            unit: Unit | None = next((node.unit.reduced() for node in nodes), None)
            if unit is not None:
                each.unit = unit
                checker.signatures[each.name] = replace(checker.signatures[each.name], unit=unit)


def _alike(
    part: Expression, owner: Declaration, unknown: Collection[str], doubt: int = 0
) -> Iterator[tuple[int, Expression]]:
    """The parts that can be checked already, and that likely have the unit of the whole.
    Each comes with the number of operations above it that may change a unit."""
    if not _names(part, owner) & set(unknown):
        yield doubt, part
    elif isinstance(part, Subscript):
        yield from _alike(part.operand, owner, unknown, doubt)
    elif isinstance(part, Call):
        rule = OPERATIONS[part.name].units if part.name in OPERATIONS else None
        doubt += rule not in ("same", "choice", None)
        for operand in part.operands[rule == "choice" :]:
            if rule in ("same", "choice") or _names(operand, owner) & set(unknown):
                yield from _alike(operand, owner, unknown, doubt)
        yield from ((doubt, value) for key, value in part.options if key.text == "before")


def _names(part: Expression, owner: Declaration) -> set[str]:
    return {owner.scope.full_name(p.text) for p in syntax.walk(part) if isinstance(p, syntax.Name)}


def _sure_dims(declared: Declaration, knot: Collection[str], checker: Checker) -> set[str]:
    """Those of its cases, and those that the parts of its formulas pass on."""
    known = declared.scope.dims

    def class_in(part: Expression) -> str | None:
        return class_of(node) if (node := checker.check(part)) else None

    def passed_on(part: Expression) -> set[str]:
        if isinstance(part, syntax.Name) or _names(part, declared).isdisjoint(knot):
            return set(node.dims) if (node := checker.check(part)) else set()
        if isinstance(part, Subscript):
            operands, dropped = [part.operand], {dim.text for dim, _ in part.picks}
            names = {dim.text: syntax.Name(m.formula, m.start, m.end) for dim, m in part.picks}
            options = {dim: name for dim, name in names.items() if class_in(name)}
        else:
            assert isinstance(part, Call)
            options = {key.text: value for key, value in part.options}
            operands, dropped = part.operands, {*(dim.text for dim in part.over), *options}
        dims = {dim for operand in operands for dim in passed_on(operand)}
        dims = {dim for dim in dims if dropped.isdisjoint((dim, local_name(dim)))}
        if by := options.pop("by", None):
            return {*(dims - passed_on(by)), grouped} if (grouped := class_in(by)) else set()
        return dims.union(*map(passed_on, options.values()))

    dims = {dim for _, formula in declared.formulas for dim in passed_on(formula)}
    for key, _ in declared.formulas if declared.given.cases else ():
        with suppress(SpecError):
            dims |= {known[dim.text] for dim, _ in read_condition(key) if dim.text in known}
    return dims


def _reaches_across_cells(declared: Declaration) -> bool:
    parts = (part for _, formula in declared.formulas for part in syntax.walk(formula))
    return declared.given.cases is not None or any(
        isinstance(p, Subscript)
        or (isinstance(p, Call) and (p.name not in OPERATIONS or p.name == "if"))
        for p in parts
    )


def _report_loop(names: list[str], mentions: Mentions, report: Report) -> None:
    (loop,) = Graph({name: [n for n in mentions[name] if n in names] for name in names}).loops()
    steps = list(zip(loop, [*loop[1:], loop[0]], strict=True))
    marks = [Mark(mentions[a][b].place, f"`{a}` uses `{b}`") for a, b in steps[:40]]
    message = f"these formulas depend on themselves: {' → '.join([*loop, loop[0]])}"
    report.error("cycle", message, marks[0].place, HINT, marks)
