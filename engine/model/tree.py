"""The checked tree. Evaluation, intervals, uncertainty, spreadsheets and typesetting all read it.

Every conversion is a node of its own, so the rest is arithmetic on bare numbers.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...units import Number, Unit
from ..diagnostics import Place
from .cells import At, Axes, Member
from .operations import Operation


@dataclass(frozen=True, slots=True, eq=False)
class Typed:
    unit: Unit
    dims: tuple[str, ...]  # in the order of the model's axes


@dataclass(frozen=True, slots=True, eq=False)
class Constant(Typed):
    value: float
    number: Number | None  # as typed; None for a missing value given with `--set`


@dataclass(frozen=True, slots=True, eq=False)
class Reference(Typed):
    name: str


@dataclass(frozen=True, slots=True, eq=False)
class Year(Typed):
    """The calendar year as a pure number."""


@dataclass(frozen=True, slots=True, eq=False)
class Convert(Typed):
    operand: Node
    factor: float

    @property
    def is_plain(self) -> bool:
        """Between % (or ‰, ppm) and a pure number, which a reader does not need spelled out."""
        pair = (self.unit, self.operand.unit)
        return any(u.is_ratio for u in pair) and any(u.is_number and u.scale == 1 for u in pair)


@dataclass(frozen=True, slots=True, eq=False)
class Apply(Typed):
    """An operator or function that works cell by cell."""

    operation: Operation
    operands: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Pick(Typed):
    operand: Node
    at: At


@dataclass(frozen=True, slots=True, eq=False)
class Reduce(Typed):
    operand: Node
    over: tuple[str, ...]
    mean: bool  # else a sum
    years: range  # those that count when `year` is among `over`


@dataclass(frozen=True, slots=True, eq=False)
class Lag(Typed):
    operand: Node
    years: int


@dataclass(frozen=True, slots=True, eq=False)
class Stock(Typed):
    """Zero before `first_year`, the inflow in it, and then `previous * kept + inflow`."""

    inflow: Node
    kept: Node
    first_year: int
    place: Place
    doubt: Doubt | None = None  # None where the author states the first year
    resets: tuple[Branch, ...] = ()  # overridden cells, on which the next year builds


@dataclass(frozen=True, slots=True)
class Doubt:
    """Why a stock's first year may not be the one that its author has in mind."""

    endless: bool = False  # the inflow has a figure however far back
    passed_over: int | None = None  # an earlier year in which part of the inflow has one


@dataclass(frozen=True, slots=True, eq=False)
class Span:
    """The years of a case. An open end is None."""

    first: int | None
    last: int | None

    def __contains__(self, year: int) -> bool:
        return (self.first is None or self.first <= year) and (
            self.last is None or year <= self.last
        )

    def within(self, years: Sequence[Member]) -> slice:
        start = None if self.first is None else bisect_left(years, self.first, key=int)
        return slice(start, None if self.last is None else bisect_right(years, self.last, key=int))

    def __str__(self) -> str:
        if self.first == self.last:
            return str(self.first)
        return f"{self.first or ''}..{self.last or ''}"


@dataclass(frozen=True, slots=True, eq=False)
class Branch:
    when: dict[str, str | Span]  # empty for the formula that `--set` left in place
    node: Node
    place: Place
    overridden: bool = False  # put there by `--set` or a scenario

    def covers(self, at: At) -> bool:
        return all(
            int(at[dim]) in wanted if isinstance(wanted, Span) else at[dim] == wanted
            for dim, wanted in self.when.items()
        )

    def cells(self, dims: tuple[str, ...], axes: Axes) -> tuple[int | slice, ...]:
        """The index of the cells that it is for."""
        index: list[int | slice] = []
        for dim in dims:
            wanted = self.when.get(dim)
            if isinstance(wanted, Span):
                index.append(wanted.within(axes[dim].members))
            else:
                index.append(slice(None) if wanted is None else axes[dim].positions[wanted])
        return tuple(index)


def branch_at(branches: Sequence[Branch], at: At) -> Branch | None:
    """A later branch overrides an earlier one."""
    return next((branch for branch in reversed(branches) if branch.covers(at)), None)


def choice(branches: Sequence[Branch], dims: tuple[str, ...], axes: Axes) -> NDArray[np.intp]:
    """The number of each cell's branch, or -1 where there is none."""
    chosen = np.full([len(axes[dim].members) for dim in dims], -1, dtype=np.intp)
    for number, branch in enumerate(branches):
        chosen[branch.cells(dims, axes)] = number
    return chosen


@dataclass(frozen=True, slots=True, eq=False)
class Cases(Typed):
    branches: tuple[Branch, ...]


Node = Constant | Reference | Year | Convert | Apply | Pick | Reduce | Lag | Stock | Cases


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Constant() | Reference() | Year():
            return ()
        case Convert() | Pick() | Reduce() | Lag():
            return (node.operand,)
        case Apply():
            return node.operands
        case Stock():
            return (node.inflow, node.kept)
        case Cases():
            return tuple(branch.node for branch in node.branches)


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, in reading order."""
    pending = [node]
    while pending:
        yield (node := pending.pop())
        pending += reversed(children(node))


def references(node: Node) -> list[str]:
    return list(dict.fromkeys(n.name for n in walk(node) if isinstance(n, Reference)))
