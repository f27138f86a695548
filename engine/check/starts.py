"""The first year in which something has a value: where a stock starts to build up.

It is read from the tree, not from the values, so that a blank or a fault in that year makes the
stock missing instead of starting it later.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from ..cells import YEAR
from ..variables import Input
from .tree import Apply, Cases, Lag, Node, Reference, Span, Stock, children

ALWAYS = -math.inf


def first_typed_year(given: Input, dims: tuple[str, ...]) -> float:
    if YEAR not in dims or given.fill == "linear-hold":
        return ALWAYS
    return min((int(key[0]) for key in given.entries), default=ALWAYS)


def first_year(node: Node, of_variable: Callable[[str], float]) -> float:
    if YEAR not in node.dims or isinstance(node, Stock):
        return ALWAYS
    if isinstance(node, Reference):
        return of_variable(node.name)
    starts = [first_year(child, of_variable) for child in children(node)]
    if isinstance(node, Lag):
        return starts[0] + node.years
    if isinstance(node, Cases):
        spans = [branch.when.get(YEAR) for branch in node.branches]
        opens = [span.first or ALWAYS if isinstance(span, Span) else ALWAYS for span in spans]
        return min(map(max, starts, opens))
    if isinstance(node, Apply) and node.operation.units == "choice":
        return max(starts[0], min(starts[1:]))
    return max(starts, default=ALWAYS)
