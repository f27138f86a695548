"""Units in a sheet. They are the engine's, except that Excel holds 25% as 0.25."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...engine.model.tree import Apply, Convert, Node
from ...units import ONE, PERCENT, Unit


class Conversion(NamedTuple):
    old: Unit
    new: Unit
    factor: float

    @property
    def rests_on_year_length(self) -> bool:
        powers = (self.old / self.new).powers
        return sum(power for term, power in powers if term.involves_year) != 0


def stored(value: float, unit: Unit) -> float:
    """An engine value as a cell holds it."""
    return value / 100 if unit == PERCENT else value


def conversion_of(node: Node) -> Conversion | None:
    """What the node's arithmetic must be multiplied by in a sheet, if anything."""
    if isinstance(node, Convert):
        units = node.operand.unit, node.unit
        old, new = (ONE if unit == PERCENT else unit for unit in units)
        factor = stored(node.factor, node.unit) / stored(1, node.operand.unit)
        same = math.isclose(factor, 1, rel_tol=1e-15)
        return None if same else Conversion(old, new, factor)
    multiplies = isinstance(node, Apply) and node.operation.units not in ("same", "choice")
    if multiplies and node.unit == PERCENT:  # such as %/year × year, which comes out as 25
        return Conversion(PERCENT, ONE, 0.01)
    return None
