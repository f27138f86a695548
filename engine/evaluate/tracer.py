"""One cell at a time: the value of each step of a formula, and the cells that it really uses."""

from __future__ import annotations

import math
from itertools import product

import numpy as np

from ..model import tree
from ..model.cells import YEAR, Array, At, Cell
from ..model.model import Model
from ..model.tree import Branch, Node
from ..model.variables import Formula
from .interpreter import Interpreter, Nominal

Step = tuple[Node, At]  # `At` may name more dimensions than the node has


class Tracer(Interpreter):
    def __init__(self, model: Model) -> None:
        super().__init__(model.axes, model.values, Nominal())
        self.model = model
        self._known: dict[Node, Array] = {}

    def evaluate(self, node: Node) -> Array:
        if node not in self._known:
            with np.errstate(all="ignore"):
                self._known[node] = super().evaluate(node)
        return self._known[node]

    def value(self, node: Node, at: At) -> float:
        """NaN where it is missing."""
        return float(self.evaluate(node)[self._index(node, at)])

    def branch(self, node: tree.Cases, at: At) -> Branch | None:
        return tree.branch_at(node.branches, at)

    def operands(self, node: Node, at: At) -> list[Step]:
        """The steps that this one is made of. Of `if`: the test and the branch taken. Of a stock
        after its first year: itself a year earlier, the share kept, and the inflow."""
        match node:
            case tree.Constant() | tree.Reference() | tree.Year():
                return []
            case tree.Convert():
                return [(node.operand, at)]
            case tree.Apply() if node.operation.units == "choice":
                test, *branches = node.operands
                outcome = self.value(test, at)
                taken = [] if math.isnan(outcome) else [(branches[outcome == 0], at)]
                return [(test, at), *taken]
            case tree.Apply():
                return [(operand, at) for operand in node.operands]
            case tree.Pick():
                return [(node.operand, {**at, **node.at})]
            case tree.Reduce():
                members = [node.years if d == YEAR else self.axes[d].members for d in node.over]
                picks = (dict(zip(node.over, key, strict=True)) for key in product(*members))
                return [(node.operand, {**at, **pick}) for pick in picks]
            case tree.Lag():
                year = int(at[YEAR]) - node.years
                return (
                    [(node.operand, {**at, YEAR: year})]
                    if year in self.axes[YEAR].positions
                    else []
                )
            case tree.Stock():
                year = int(at[YEAR])
                if year <= node.first_year:
                    return [(node.inflow, at)] if year == node.first_year else []
                before = {**at, YEAR: year - 1}
                reset = tree.branch_at(node.resets, before)
                return [(reset.node if reset else node, before), (node.kept, at), (node.inflow, at)]
            case tree.Cases():
                branch = self.branch(node, at)
                return [(branch.node, at)] if branch else []

    def uses(self, cell: Cell) -> list[Cell]:
        """The cells one variable down; for a filled cell, the typed ones that it lies between."""
        definition = self.model.variables[cell.variable].definition
        if not isinstance(definition, Formula):
            return [source for source, _ in self.model.filled_from(cell)]
        found: dict[Cell, None] = {}
        pending: list[Step] = [(definition.tree, self.model.at(cell))]
        seen: set[tuple[Node, tuple[int, ...]]] = set()  # a stock of a stock revisits its years
        while pending:
            node, at = pending.pop()
            if isinstance(node, tree.Reference):
                found[self.model.cell(node.name, at)] = None
            elif (step := (node, self._index(node, at))) not in seen:
                seen.add(step)
                pending += reversed(self.operands(node, at))
        return list(found)

    def _index(self, node: Node, at: At) -> tuple[int, ...]:
        return tuple(self.axes[dim].positions[at[dim]] for dim in node.dims)
