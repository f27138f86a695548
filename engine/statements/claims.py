"""Holding a claim against the values. It is written as a check is."""

from __future__ import annotations

import math
from collections import ChainMap
from dataclasses import dataclass, replace

import numpy as np

from ...units import format_number
from ..check.ancestry import Ancestry
from ..check.formulas.expressions import Checker, Signature
from ..check.scopes import Scope
from ..diagnostics import Diagnostic, Place, Report, SpecError, refusal
from ..evaluate.arithmetic import Nominal
from ..evaluate.gaps import reported_part
from ..evaluate.history import History
from ..evaluate.interpreter import Interpreter
from ..formula import syntax
from ..formula.parser import parse
from ..formula.selection import require_evaluated
from ..model.cells import YEAR, Array, At, Member, cell_name, local_name
from ..model.model import Model
from ..model.schema.nodes import Map, Scalar
from ..model.tree import Apply, Convert, Node, Reduce, Reference, Take, class_of, references, walk
from ..spec.loading import Loaded
from .quoting import printed_values, with_years

_PRINTED = "published "  # before a name; no variable has a space in its own
_LOGIC = ("and", "or", "not")


def failure(model: Model, typed: str, place: Place, prefix: str = "") -> Diagnostic | None:
    """None if it holds in every reported cell. `prefix` is that of the used spec that makes the
    claim. Raises SpecError for one that cannot be read."""
    text = " ".join(with_years(model, typed, prefix).split())
    tree = _checked(model, text, place, prefix)
    printed = {
        name: printed_values(model, model.variables[name.removeprefix(_PRINTED)])
        for name in references(tree)
        if name.startswith(_PRINTED)
    }
    values = _Reported(model, printed)
    with np.errstate(all="ignore"):
        holds = values.everywhere(tree, tree.dims)
        failing = np.argwhere(reported_part(holds, tree.dims, model, model.years) != 1)
        if not len(failing):
            return None
        first: list[int] = failing[0].tolist()
        at = {dim: model.reported(dim)[n] for dim, n in zip(tree.dims, first, strict=True)}
        figures = values.figures(tree, at)
    where = f" for {cell_name('', at)[1:-1]}" if at else ""
    more = f", and in {len(failing) - 1} more" if len(failing) > 1 else ""
    message = f"the claim `{text}` fails{where} ({figures}){more}"
    if model.overrides:
        hint = "the document marks its sentence"
        return Diagnostic("claim-failed", message, place, hint, severity="warning")
    return Diagnostic("claim-failed", message, place, "rewrite the sentence, and its claim")


def _checked(model: Model, text: str, place: Place, prefix: str) -> Apply:
    loaded = Loaded(model.spec, Map(), model.lineage, frozenset(), frozenset(), {})
    ancestry = Ancestry(loaded, model.units, lambda _: {})
    dims = {local_name(dim): dim for dim in reversed(list(model.axes))}
    signatures = {
        name: Signature(v.unit, v.dims, model.years, v.member_of)
        for name, v in model.variables.items()
    }
    twins = {_PRINTED + name: variable for name, variable in model.variables.items()}
    checker = _ClaimChecker(
        Scope(loaded, prefix, model.units, model.years, ancestry, dims),
        model.axes,
        signatures | {name: signatures[v.name] for name, v in twins.items()},
        History({**model.variables, **twins}, model.axes, model.years),
        report := Report(),
    )
    try:
        tree = checker.check(parse(Scalar.alone(text, "claim")))
        report.raise_errors()
    except SpecError as refused:
        faults = (d for d in refused.diagnostics if d.severity == "error")
        raise SpecError(replace(fault, place=place, marks=()) for fault in faults) from None
    if not (isinstance(tree, Apply) and (_compares(tree) or tree.operation.name in _LOGIC)):
        raise refusal("bad-call", "a claim is a comparison, such as `a < b`", place)
    for node in walk(tree):
        if isinstance(node, Take) and node.dim == YEAR and isinstance(node.index, Member):
            require_evaluated(node.index, model.axes, place)
        elif isinstance(node, Reduce) and YEAR in node.over:
            for year in (node.years[0], node.years[-1]):
                require_evaluated(year, model.axes, place)
    return tree


def _compares(node: Apply) -> bool:
    return node.operation.units == "compare"


@dataclass(eq=False)
class _ClaimChecker(Checker):
    """Also knows `published(x)`."""

    as_printed: bool = False

    def _node(self, expression: syntax.Expression) -> Node | None:
        if not (isinstance(expression, syntax.Call) and expression.name == "published"):
            return super()._node(expression)
        if len(expression.operands) != 1 or expression.options or expression.over:
            raise refusal("bad-call", "`published` takes 1 argument", expression.place)
        return replace(self, as_printed=True).check(expression.operands[0])

    def _name(self, name: syntax.Name) -> Node | None:
        node = super()._name(name)
        if self.as_printed and isinstance(node, Reference):
            return replace(node, name=_PRINTED + node.name)
        return node


class _Reported(Interpreter):
    """A reader sees only the reported years, so the least or greatest is one of those."""

    def __init__(self, model: Model, printed: dict[str, Array]) -> None:
        super().__init__(model.axes, ChainMap(printed, dict(model.values)), Nominal())
        self._years = model.years

    def _reduce(self, node: Reduce) -> Array:
        if YEAR not in node.over or node.how not in ("min", "max"):
            return super()._reduce(node)
        years = [year for year in self._years if year in node.years] or node.years
        values = self.evaluate(node.operand)[[self.axes[YEAR].positions[year] for year in years]]
        axis = tuple(map(node.operand.dims.index, node.over))
        return self.arithmetic.reduce(values, axis, node.how)

    def everywhere(self, node: Node, dims: tuple[str, ...]) -> Array:
        shape = [len(self.axes[dim].members) for dim in dims]
        return np.broadcast_to(self.over(node, dims), shape)

    def figures(self, node: Node, at: At) -> str:
        """Both sides of the comparison that lets it down."""
        if not isinstance(node, Apply) or not (_compares(node) or node.operation.name in _LOGIC):
            return self._amount(node, at)
        if _compares(node):
            return " against ".join(self._amount(side, at) for side in node.operands)
        failing = [part for part in node.operands if self._value(part, at) != 1]
        # Of `year < 2010 or a > b`, the last part is what is claimed.
        return self.figures((failing or node.operands)[-(node.operation.name == "or")], at)

    def _value(self, node: Node, at: At) -> float:
        index = tuple(self.axes[dim].positions[at[dim]] for dim in node.dims)
        return float(self.everywhere(node, node.dims)[index])

    def _amount(self, node: Node, at: At) -> str:
        node = node.operand if isinstance(node, Convert) else node
        if math.isnan(value := self._value(node, at)):
            return "no figure"
        if dim := class_of(node):
            return str(self.axes[dim].member_at(value))
        rounded = float(f"{value:.6g}") if abs(value) < 1e5 else round(value)
        figure = format_number(rounded, "en", grouping=bool(str(node.unit)))
        return f"{figure} {node.unit.format_for(value)}".rstrip().replace(" %", "%")
