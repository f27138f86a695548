"""`cases`: one formula for each period or member, with no overlap and no gap."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from ...units import ReadError, Unit
from .. import limits
from ..cells import YEAR, Axes, cell_name
from ..diagnostics import Diagnostic, Mark, Place, SpecError, refusal, suggest
from ..formula.picks import read_condition
from ..formula.syntax import Expression
from ..selection import find_members
from ..spec.figures import read_span
from ..spec.nodes import Scalar
from .expressions import Checker
from .tree import Branch, Cases, Node, Span
from .unit_rules import convert, shared_unit


def check_cases(
    name: str,
    place: Place,
    cases: Sequence[tuple[Scalar, Expression]],
    unit: Unit | None,
    checker: Checker,
) -> Node | None:
    """Raises SpecError."""
    checked = [
        checker.check_in(expression, unit, name) if unit else checker.check(expression)
        for _, expression in cases
    ]
    conditions = [_condition(typed, checker) for typed, _ in cases]
    nodes = [node for node in checked if node is not None]
    whens = [when for when in conditions if when is not None]
    if len(nodes) < len(cases) or len(whens) < len(cases):
        return None
    if unit is None:
        unit = shared_unit(nodes, [expression for _, expression in cases], "`cases`")[0].reduced()
    branches = tuple(
        Branch(when, convert(node, unit), typed.place)
        for when, node, (typed, _) in zip(whens, nodes, cases, strict=True)
    )
    dims = checker.dims_of([(), *(n.dims for n in nodes), *(tuple(when) for when in whens)], place)
    choice = _choose(name, branches, dims, checker.axes)
    _refuse_unseen_overlaps(branches)
    _refuse_gaps(name, place, choice, dims, checker)
    return Cases(unit, dims, branches, choice)


def cells_of(branch: Branch, dims: tuple[str, ...], axes: Axes) -> tuple[int | slice, ...]:
    """The index of the cells that a branch is for."""
    index: list[int | slice] = []
    for dim in dims:
        wanted = branch.when.get(dim)
        if isinstance(wanted, Span):
            inside = [n for n, year in enumerate(axes[dim].members) if int(year) in wanted]
            index.append(slice(inside[0], inside[-1] + 1) if inside else slice(0))
        else:
            index.append(slice(None) if wanted is None else axes[dim].positions[wanted])
    return tuple(index)


def _condition(typed: Scalar, checker: Checker) -> dict[str, str | Span] | None:
    when: dict[str, str | Span] = {}
    known = checker.scope.dims
    try:
        for dim, member in read_condition(typed):
            if dim.text not in known:
                message = f"`{dim.text}` is not a dimension"
                raise refusal("unknown-dimension", message, dim.place, suggest(dim.text, known))
            axis = checker.axes[known[dim.text]]
            if axis.name == YEAR:
                when[YEAR] = read_span(member.text)
            else:
                when[axis.name] = str(find_members(member.text, member.place, axis)[0])
    except SpecError as refused:
        checker.report.add(*refused.diagnostics)
    except ReadError as problem:
        checker.report.unreadable(problem, typed.place)
    else:
        return when
    return None


def _choose(
    name: str, branches: tuple[Branch, ...], dims: tuple[str, ...], axes: Axes
) -> NDArray[np.intp]:
    choice = np.full([len(axes[dim].members) for dim in dims], -1, dtype=np.intp)
    for number, branch in enumerate(branches):
        index = cells_of(branch, dims, axes)
        if (earlier := int(np.max(choice[index], initial=-1))) >= 0:
            both = np.zeros(choice.shape, dtype=bool)
            both[index] = choice[index] == earlier
            message = f"two cases both cover `{_first_cell(name, both, dims, axes)}`"
            raise _overlap(message, branches[earlier], branch)
        choice[index] = number
    return choice


def _refuse_unseen_overlaps(branches: tuple[Branch, ...]) -> None:
    """In years that are not evaluated yet, but will be some day."""
    spans = [
        (branch, span) for branch in branches if isinstance(span := branch.when.get(YEAR), Span)
    ]
    for (one, a), (other, b) in combinations(spans[: limits.YEAR_SPAN], 2):
        shared = [
            year for year in (a.first, b.first, a.last, b.last) if year and year in a and year in b
        ]
        if shared and all(one.when.get(d, m) == m for d, m in other.when.items() if d != YEAR):
            raise _overlap(f"two cases both cover {shared[0]}", one, other)


def _overlap(message: str, one: Branch, other: Branch) -> SpecError:
    marks = (Mark(one.place, "this one"), Mark(other.place, "and this one"))
    return SpecError([Diagnostic("case-overlap", message, other.place, None, marks)])


def _refuse_gaps(
    name: str, place: Place, choice: NDArray[np.intp], dims: tuple[str, ...], checker: Checker
) -> None:
    gaps = choice < 0
    if YEAR in dims:
        gaps[~np.isin(checker.axes[YEAR].members, checker.scope.years)] = False
    if gaps.any():
        message = f"no case covers `{_first_cell(name, gaps, dims, checker.axes)}`"
        if (count := int(gaps.sum())) > 1:
            message += f" and {count - 1} more"
        raise refusal("case-gap", message, place, "add a case; where nothing occurs, give it 0")


def _first_cell(name: str, mask: NDArray[np.bool_], dims: tuple[str, ...], axes: Axes) -> str:
    index = np.unravel_index(int(mask.argmax()), mask.shape)
    return cell_name(name, {d: axes[d].members[int(i)] for d, i in zip(dims, index, strict=True)})
