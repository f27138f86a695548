"""The checked tree. Evaluation, intervals, uncertainty, spreadsheets and typesetting all read it.

Every conversion is a node of its own, so the rest is arithmetic on bare numbers.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...units import Number, Unit
from ..cells import At
from ..diagnostics import Place
from ..formula.operations import Operation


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


@dataclass(frozen=True, slots=True, eq=False)
class Span:
    """The years of a case. An open end is None."""

    first: int | None
    last: int | None

    def __contains__(self, year: int) -> bool:
        return (self.first is None or self.first <= year) and (
            self.last is None or year <= self.last
        )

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


@dataclass(frozen=True, slots=True, eq=False)
class Cases(Typed):
    branches: tuple[Branch, ...]
    choice: NDArray[np.intp]  # over `dims`: the branch of each cell, or -1 where there is none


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
