"""In which years a formula can have a figure, taken from what it rests on and from nothing else.

That settles where something begins, and which years a sum takes. It looks at where tables begin
and not at their figures, so a blank or a fault makes a result missing instead of starting it later.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np
from numpy.typing import NDArray

from .. import limits
from ..model import tree
from ..model.cells import YEAR, Array, Axes
from ..model.filling import lay_out
from ..model.tree import Apply, Node, Span
from ..model.variables import Formula, Input, Variable
from .interpreter import Interpreter

# Its first year stands for the far past.
CALENDAR = np.arange(limits.FIRST_YEAR - 1, limits.LAST_YEAR + 1)
Years = NDArray[np.bool_]  # over the calendar
NEVER, ALWAYS = CALENDAR < 0, CALENDAR > 0
_ARITHMETIC = ("+", "-", "neg", "*", "/", "if")


@dataclass(frozen=True, slots=True, eq=False)
class Course:
    """What some cell of a formula may be in each year."""

    figure: Years
    zero: Years  # whatever the inputs' figures are
    unknown: Years  # since a table or the first case has not begun
    dated: Years  # part of it has a figure that belongs to this year
    typed: Years  # in a table behind it
    named: Years  # by a test or a case behind it
    is_fixed: bool = False  # follows from the calendar and from inputs without years

    @property
    def known(self) -> Years:
        return self.figure | self.zero


FIGURE = Course(ALWAYS, NEVER, NEVER, NEVER, NEVER, NEVER, is_fixed=True)
ZERO = replace(FIGURE, figure=NEVER, zero=ALWAYS)


def first(years: Years) -> int | None:
    return int(CALENDAR[years.argmax()]) if years.any() else None


def is_year(value: float) -> bool:
    return value.is_integer() and limits.FIRST_YEAR <= value <= limits.LAST_YEAR


@dataclass(eq=False)
class History:
    variables: Mapping[str, Variable]
    axes: Axes
    reported: Sequence[int]
    trusts_inputs: bool = True  # else a test such as `year >= start` may go either way

    def __post_init__(self) -> None:
        self._courses: dict[str, Course] = {}
        self._nodes: dict[Node, Course] = {}
        self._values: dict[str, Array] = {}

    def period(self, node: Node, reported: Iterable[int]) -> range:
        """The years that a sum takes."""
        years = [*reported, *CALENDAR[self.course(node).typed].tolist()]
        return range(min(years), max(years) + 1) if years else range(0)

    def values(self, node: Node) -> Array | None:
        """Those of a formula that rests on no table of years."""
        return self._evaluate(node) if self.course(node).is_fixed else None

    def course(self, node: Node) -> Course:
        pending = tree.references(node)
        while pending:
            if (name := pending[-1]) in self._courses:
                pending.pop()
                continue
            given = self.variables[name].definition
            uses = tree.references(given.tree) if isinstance(given, Formula) else ()
            if waiting := [used for used in uses if used not in self._courses]:
                pending += waiting
            else:
                self._courses[name] = self._of_variable(self.variables[name])
        return self._of(node)

    @cached_property
    def doubting(self) -> History:
        return replace(self, trusts_inputs=False)

    @cached_property
    def _interpreter(self) -> Interpreter:
        calendar = replace(self.axes[YEAR], members=tuple(CALENDAR.tolist()))
        return Interpreter({**self.axes, YEAR: calendar}, self._values)

    def _evaluate(self, node: Node) -> Array:
        with np.errstate(all="ignore"):
            return self._interpreter.evaluate(node)

    def _of_variable(self, variable: Variable) -> Course:
        given, dims = variable.definition, variable.dims
        if isinstance(given, Input):
            if YEAR in dims:
                return _of_table(given)
            self._values[variable.name] = lay_out(given, dims, self.axes)
            return replace(FIGURE, is_fixed=self.trusts_inputs)
        course = self._of(given.tree)
        if course.is_fixed:
            self._values[variable.name] = self._evaluate(given.tree)
        return course

    def _of(self, node: Node) -> Course:
        if node not in self._nodes:
            self._nodes[node] = self._of_new(node)
        return self._nodes[node]

    def _of_new(self, node: Node) -> Course:
        course = self._by_kind(node, [self._of(child) for child in tree.children(node)])
        size = math.prod(len(self._interpreter.axes[dim].members) for dim in node.dims)
        is_fixed = course.is_fixed and size <= limits.CELLS
        if isinstance(node, tree.Constant) and node.is_filler:
            return replace(FIGURE, figure=NEVER)
        if YEAR not in node.dims:
            is_zero = isinstance(node, tree.Constant) and node.value == 0
            return replace(ZERO if is_zero else FIGURE, is_fixed=is_fixed)
        if is_fixed and isinstance(node, Apply) and node.operation.name not in _ARITHMETIC:
            course = self._exactly(node, course)
        is_test = isinstance(node, Apply) and node.operation.units == "compare"
        began = NEVER if course.figure[0] or is_test else course.figure
        return replace(course, dated=course.dated | began, is_fixed=is_fixed)

    def _by_kind(self, node: Node, parts: list[Course]) -> Course:
        match node:
            case tree.Constant() | tree.Coordinate():
                return FIGURE
            case tree.Reference() if node.knot:
                begun = (node.knot.first_years[node.name] or math.inf) <= CALENDAR
                return Course(begun, NEVER, ~begun, NEVER, NEVER, NEVER)
            case tree.Reference():
                return self._courses[node.name]
            case tree.Convert() | tree.Call():
                return parts[0]
            case tree.Take() if node.dim != YEAR:
                return _taken(*parts) if len(parts) > 1 else parts[0]
            case tree.Take():
                later = [_later(parts[0], years) for years in node.back]
                later = [_taken(course, replace(parts[-1], typed=NEVER)) for course in later]
                return _either(later) if later else replace(FIGURE, is_fixed=False)
            case tree.Reduce():
                return replace(parts[0], is_fixed=parts[0].is_fixed and YEAR not in node.over)
            case tree.Loop() if node.is_inner:
                return replace(FIGURE, is_fixed=False)
            case tree.Loop():
                begins = node.recurrence.first_years[node.name] == CALENDAR
                # The cases that it is made of are not the author's.
                named = parts[0].named & ~(begins | np.roll(begins, 1))
                return replace(parts[0], typed=parts[0].typed | begins, named=named, is_fixed=False)
            case tree.Cases():
                return _of_cases(node, parts, np.isin(CALENDAR, self.reported))
            case tree.Apply() if node.operation.units == "choice":
                test, a, b = self._as_test(node.operands[0], parts[0]), *parts[1:]
                test_alone = replace(test, figure=NEVER, zero=NEVER)
                return _either([test_alone, _only_in(a, test.figure), _only_in(b, test.zero)])
            case tree.Apply():
                return _of_operation(node, parts)

    def _as_test(self, node: Node, course: Course) -> Course:
        """With `zero` wherever it may fail. Only the calendar rules a branch out."""
        if course.is_fixed and YEAR in node.dims:
            return self._exactly(node, course)
        return replace(course, zero=course.known)

    def _exactly(self, node: Node, course: Course) -> Course:
        zero = (self._evaluate(node) == 0).reshape(len(CALENDAR), -1)
        return replace(course, figure=~zero.all(1), zero=zero.any(1), unknown=NEVER)


def _of_table(table: Input) -> Course:
    typed = np.isin(CALENDAR, list({key[0] for key in table.entries} - table.lent_years))
    reaches_back = table.fill in ("linear-hold", "linear-extend")
    begun = ALWAYS if reaches_back else np.logical_or.accumulate(typed)
    return Course(begun, NEVER, ~begun, typed, typed, NEVER)


def _later(course: Course, years: int) -> Course:
    earlier = np.maximum(np.arange(len(CALENDAR)) - years, 0)
    states = (state[earlier] for state in (course.figure, course.zero, course.unknown))
    figure, zero, unknown = states
    return Course(figure, zero, unknown, course.dated[earlier], course.typed, course.named)


def _only_in(course: Course, years: Years) -> Course:
    figure, zero, unknown = course.figure & years, course.zero & years, course.unknown & years
    return replace(course, figure=figure, zero=zero, unknown=unknown, dated=course.dated & years)


def _taken(course: Course, index: Course) -> Course:
    every = _either([course, index])
    return replace(every, figure=course.figure & index.known, zero=course.zero & index.known)


def _either(parts: Sequence[Course]) -> Course:
    fields = ((p.figure, p.zero, p.unknown, p.dated, p.typed, p.named) for p in parts)
    figure, zero, unknown, dated, typed, named = np.any(list(fields), axis=0)
    return Course(figure, zero, unknown, dated, typed, named, all(p.is_fixed for p in parts))


def _of_cases(node: tree.Cases, parts: list[Course], reported: Years) -> Course:
    taken: list[Course] = []
    covered = NEVER
    for branch, part in zip(node.branches, parts, strict=True):
        span, years = branch.when.get(YEAR), ALWAYS
        if branch.overridden and not isinstance(span, Span):
            # As on a table, "every year" reaches no further back than figures or `years` do.
            years = np.logical_or.accumulate(_either(taken).figure | reported)
        elif isinstance(span, Span):
            years = np.zeros_like(NEVER)
            years[span.within(CALENDAR.tolist())] = True
            if span.first is not None and not branch.overridden:
                # From a year that the author names, a table that has not begun is a gap.
                named = part.named | (span.first == CALENDAR)
                part = replace(part, figure=part.figure | part.unknown, unknown=NEVER, named=named)
        taken.append(replace(_only_in(part, years), typed=part.typed & years))
        covered = covered | years
    course = _either(taken)
    return replace(course, unknown=course.unknown | ~covered)


def _of_operation(node: Apply, parts: list[Course]) -> Course:
    operation, every = node.operation, _either(parts)
    if operation.passes_on:  # a table may have a gap in any year
        a, b = parts
        return replace(every, unknown=a.unknown & b.unknown)
    if operation.name in ("*", "/"):
        a, b = parts
        if operation.name == "/":
            b = replace(b, figure=b.known, zero=NEVER)
        live = (a.figure | a.unknown) & (b.figure | b.unknown)
        return replace(_only_in(every, live), figure=a.figure & b.figure, zero=a.zero | b.zero)
    known = reduce(np.logical_and, (part.known for part in parts))
    if operation.units == "same":  # nothing but zeros gives zero
        zero = reduce(np.logical_and, (part.zero for part in parts))
        return replace(every, figure=known & every.figure, zero=zero)
    has_year = any(isinstance(o, tree.Coordinate) and YEAR in o.dims for o in node.operands)
    years = [o.value for o in node.operands if has_year and isinstance(o, tree.Constant)]
    named = every.named | np.isin(CALENDAR, [year for year in years if is_year(year)])
    return replace(every, figure=known, zero=known, named=named)
