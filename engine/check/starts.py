"""The first year in which something flows: where a stock starts to build up.

It is read from the tree, not from the values, so that a blank or a fault in that year makes the
stock missing instead of starting it later.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from .. import limits
from ..cells import YEAR
from ..variables import Input
from .tree import Apply, Cases, Constant, Convert, Lag, Node, Reference, Span, Stock, Year, children


class Start(NamedTuple):
    year: float  # -inf: it has no beginning. inf: it is always zero
    earliest: float = math.inf  # of its ingredients, whose figures before `year` go unused
    stated: bool = False  # in a formula, and not just where a table begins


ALWAYS, NEVER = Start(-math.inf), Start(math.inf)
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


def input_start(given: Input, dims: tuple[str, ...]) -> Start:
    if YEAR not in dims or given.fill == "linear-hold" or not given.entries:
        return ALWAYS
    year = min(int(key[0]) for key in given.entries)
    return Start(year, year)


def start_of(node: Node, of_variable: Callable[[str], Start]) -> Start:
    if isinstance(node, Constant):
        return NEVER if node.value == 0 else ALWAYS
    if isinstance(node, Reference):
        return of_variable(node.name) if YEAR in node.dims else ALWAYS
    if isinstance(node, Convert):
        return start_of(node.operand, of_variable)
    if YEAR not in node.dims or isinstance(node, Stock):
        return ALWAYS
    starts = [start_of(child, of_variable) for child in children(node)]
    if isinstance(node, Lag):
        return Start(starts[0].year + node.years, starts[0].earliest + node.years, stated=True)
    if isinstance(node, Cases):
        spans = [branch.when.get(YEAR) for branch in node.branches]
        return min(
            _from(span.first if isinstance(span, Span) else None, s)
            for span, s in zip(spans, starts, strict=True)
        )
    if isinstance(node, Apply) and node.operation.units == "choice":
        opens = _opening(node.operands[0])
        return _together([starts[0], min(_from(opens[0], starts[1]), _from(opens[1], starts[2]))])
    if isinstance(node, Apply) and node.operation.name == "*":
        stated = [year for operand in node.operands if (year := _opening(operand)[0])]
        return _from(max(stated, default=None), _together(starts))
    return _together(starts)


def _together(starts: Iterable[Start]) -> Start:
    """The first year in which they all have a value."""
    dated = [start for start in starts if math.isfinite(start.year)]
    if not dated:
        return ALWAYS
    last = max(dated, key=lambda start: (start.year, start.stated))
    return last._replace(earliest=last.earliest if last.stated else min(s.earliest for s in dated))


def _from(stated: int | None, start: Start) -> Start:
    """A year that the author states wins over the tables."""
    return start if stated is None or start == NEVER else Start(stated, stated, stated=True)


def _opening(test: Node) -> tuple[int | None, int | None]:
    """For a test such as `year >= 1995`: the year from which it holds, and from which it fails."""
    if not (isinstance(test, Apply) and test.operation.units == "compare"):
        return None, None
    (left, right), sign = test.operands, test.operation.name
    if isinstance(right, Year):
        left, right, sign = right, left, _MIRRORED[sign]
    if not (isinstance(left, Year) and isinstance(right, Constant) and is_year(right.value)):
        return None, None
    year = int(right.value) + (sign in (">", "<="))
    return (year, None) if sign in (">", ">=", "==") else (None, year)


def is_year(value: float) -> bool:
    return value.is_integer() and limits.FIRST_YEAR <= value <= limits.LAST_YEAR
