"""Which parts of a formula get rows of their own.

A loop needs its previous year in a cell, a sum needs its terms in a range, and a comparison names
each side several times. Cutting what is long keeps every formula far within Excel's limits.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache

from ...engine.model import tree
from ...engine.model.cells import YEAR, Axes, Member
from ...engine.model.tree import Node
from .tables import Table

_MOST_PARTS = 30
_MOST_RANGES = 12


def is_comparison(node: Node) -> bool:
    return isinstance(node, tree.Apply) and node.operation.units == "compare"


def scattered_dims(table: Table, over: tuple[str, ...]) -> tuple[str, ...]:
    """The dimensions of a sum whose members do not lie in adjacent rows."""
    dims = list(table.row_dims)
    while dims and dims[-1] in over:
        dims.pop()
    return tuple(dim for dim in dims if dim in over)


def find_steps(
    root: Node, axes: Axes, table_of: Callable[[str], Table], *, show_sides: bool = False
) -> dict[Node, Table]:
    """`show_sides` also gives rows to the plain operands of `root`, so that a check shows them."""
    steps: dict[Node, Table] = {}

    def cut(node: Node, last: tuple[str, ...] = ()) -> int:
        dims = sorted(node.dims, key=lambda dim: dim in last)
        steps.setdefault(node, Table(tuple(dims), node.unit, node))
        return 1

    def ranges(node: tree.Reduce) -> int:
        if isinstance(node.operand, tree.Reference):
            scattered = scattered_dims(table_of(node.operand.name), node.over)
            count = math.prod(len(axes[dim].members) for dim in scattered)
            if count <= _MOST_RANGES:
                return count
        return cut(node.operand, tuple(dim for dim in node.over if dim != YEAR))

    @cache
    def size(node: Node) -> int:
        sizes = {child: size(child) for child in tree.children(node)}
        if isinstance(node, tree.Reduce):
            return 1 + ranges(node)
        if (
            isinstance(node, tree.Take)
            and not isinstance(node.index, Member)
            and not tree.is_fixed(node.index)
        ):
            if not isinstance(node.operand, tree.Reference | tree.Coordinate):
                cut(node.operand)
            return 1 + (cut(node.index) if sizes[node.index] > 3 else sizes[node.index])
        if isinstance(node, tree.Call | tree.Loop):
            return max(sizes.values(), default=1)
        for child, parts in sizes.items():
            shown = show_sides and node is root and not _is_fixed(child)
            repeated = _repeats_operands(node) and not _is_short(child)
            loops = isinstance(child, tree.Call) and isinstance(child.body, tree.Loop)
            if shown or repeated or parts > _MOST_PARTS or loops:
                sizes[child] = 1 if child in steps else cut(child)
        if isinstance(node, tree.Cases):
            return max(sizes.values(), default=1)
        if isinstance(node, tree.Take):
            return 1 + sizes[node.operand]
        return 1 + sum(sizes.values()) * (4 if _repeats_operands(node) else 1)

    size(root)
    return steps


def _repeats_operands(node: Node) -> bool:
    return is_comparison(node) or (
        isinstance(node, tree.Apply) and node.operation.spreadsheet.count("{0}") > 1
    )


def _is_fixed(node: Node) -> bool:
    return all(isinstance(part, tree.Constant | tree.Convert) for part in tree.walk(node))


def _is_short(node: Node) -> bool:
    parts = (getattr(part, "body", part) for part in tree.walk(node, tree.written))
    return not any(isinstance(p, tree.Apply | tree.Reduce | tree.Loop | tree.Cases) for p in parts)
