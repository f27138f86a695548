"""Variables may use one another, as long as no cell depends on itself."""

from __future__ import annotations

import math

import numpy as np

from ..diagnostics import Mark, Report
from ..model import tree
from ..model.cells import Array, At, Cell, Member, shape_of
from ..model.model import Model
from ..model.tree import Node
from ..model.variables import Formula
from .arithmetic import Reach
from .interpreter import Interpreter
from .tracer import Tracer

HINT = (
    "a formula may use its own earlier years, as in `lag(x, 1)`;"
    " for something that builds up, use `stock(inflow, kept)`"
)


def report_cycles(model: Model, report: Report) -> bool:
    formulas = [v.definition for v in model.variables.values() if isinstance(v.definition, Formula)]
    before = report.errors
    for knot in dict.fromkeys(formula.knot for formula in formulas if formula.knot):
        waiting = _Waiting(model, knot)
        if loop := waiting.loop():
            names = " → ".join(model.name(cell) for cell in (*loop, loop[0]))
            marks = [Mark(model.variables[c.variable].definition.place) for c in loop[:40]]
            message = f"these cells depend on themselves: {names}"
            report.error("cycle", message, marks[0].place, HINT, list(dict.fromkeys(marks)))
    return report.errors > before


class _Waiting(Interpreter):
    """1 in the cells that wait for another cell of the knot."""

    def __init__(self, model: Model, knot: tree.Recurrence) -> None:
        self._state = {n: np.ones(shape_of(model.axes, b.dims)) for n, b in knot.bodies.items()}
        super().__init__(model.axes, self._state, Reach())
        self._model, self._knot, self._nominal = model, knot, Tracer(model)

    def loop(self) -> list[Cell]:
        before = math.inf
        while (count := sum(cells.sum() for cells in self._state.values())) < before:
            before = count
            for name, body in self._knot.bodies.items():
                self._state[name] = self.arithmetic.settle(self.evaluate(body))
        name = next((name for name, cells in self._state.items() if cells.any()), None)
        if name is None:
            return []
        cell = Cell(name, self._model.key(name, tuple(np.argwhere(self._state[name])[0])))
        path: list[Cell] = []
        while cell not in path:
            path.append(cell)
            cell = self._awaited(self._knot.bodies[cell.variable], self._model.at(cell)) or cell
        return path[path.index(cell) :]

    def compute(self, node: Node) -> Array:
        if not self._knot.is_in(node):
            return np.zeros(shape_of(self.axes, node.dims))
        if isinstance(node, tree.Reference):
            return self._state[node.name]
        if isinstance(node, tree.Apply) and self._is_settled_choice(node):
            test, a, b = node.operands
            taken = self._nominal.over(test, node.dims) != 0
            return np.where(taken, self.over(a, node.dims), self.over(b, node.dims))
        if isinstance(node, tree.Take) and not isinstance(node.index, Member):
            sources = self.positions(node, self._nominal.over(node.index, node.dims), self.axes)
            cells = np.append(self.evaluate(node.operand), 0.0)
            taken = cells[np.nan_to_num(sources, nan=-1).astype(np.intp)]
            return np.fmax(taken, self.over(node.index, node.dims))
        return super().compute(node)

    def _is_settled_choice(self, node: tree.Apply) -> bool:
        return node.operation.units == "choice" and not self._knot.is_in(node.operands[0])

    def _awaited(self, node: Node, at: At) -> Cell | None:
        index = tuple(self.axes[dim].positions[at[dim]] for dim in node.dims)
        if not self.evaluate(node)[index] > 0:
            return None
        if isinstance(node, tree.Reference):
            return self._model.cell(node.name, at)
        is_open = isinstance(node, tree.Apply) and not self._is_settled_choice(node)
        steps = (
            [(o, at) for o in tree.children(node)] if is_open else self._nominal.operands(node, at)
        )
        return next(filter(None, (self._awaited(*step) for step in steps)), None)
