"""The route of an emission that only adds up others, where those go different ways."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Literal

from ....units import ONE, PERCENT
from ...functions.unit_rules import convert
from ...model import tree
from ...model.about import Compartment, Route, RoutePart, Substance
from ...model.cells import in_order
from ...model.operations import OPERATIONS
from ...model.restating import emitted, makeup, within
from ...model.schema.nodes import Scalar
from ...model.schema.spec import VariableSpec
from ...model.tree import Apply, Constant, Node, Reference
from ...model.variables import Formula, Variable
from ..definitions import Definitions
from ..scopes import Scope

SewerShare = Literal["overflow", "removal"]
SEWER_SHARES: tuple[SewerShare, ...] = ("overflow", "removal")
_NAME = re.compile(r"[^\W\d][\w.]*")


@dataclass(eq=False)
class SumRoutes:
    definitions: Definitions
    substances: Mapping[str, Substance]
    routes: Mapping[str, Route]  # so far
    deviating: set[str] = field(default_factory=set[str])  # from the route of the whole spec

    def shares(self, emission: Variable) -> dict[Compartment | SewerShare, Formula] | None:
        """Those that make each part of its route the sum of theirs. None if the spec's serve."""
        formula, definitions = emission.definition, self.definitions
        if not ((self.deviating or definitions.root.uses) and isinstance(formula, Formula)):
            return None
        # An override of the sum keeps its shares.
        root = _without_overrides(formula.tree)
        plain = replace(emission, definition=replace(formula, tree=root))
        routed = {*self.routes, *self.deviating}
        found = [
            makeup(
                definitions.variables,
                definitions.axes,
                (plain, name),
                lambda base, of, name=name: (
                    (base.name in routed or self._is_routed_apart(base))
                    and of in within(name, self.substances)
                ),
                nested=False,
            )
            for name in emitted(emission, definitions.axes)
        ]
        bases = list(dict.fromkeys(base.name for each in found for base, _ in each.bases))
        if not (
            apart := [name for name in bases if name in self.deviating or name not in self.routes]
        ):
            return None
        if not (all(each.only_adds for each in found) and set(bases) <= self.routes.keys()):
            is_its_own = set(apart) <= self.routes.keys() or all(each.only_adds for each in found)
            has_default = is_its_own and definitions.root.spec.compartments
            if has_default and "derived-emission" not in emission.silenced:
                message = (
                    f"`{emission.name}` takes the spec's route, not that of `{apart[0]}` in it"
                )
                hint = "give it its own `compartments`"
                definitions.report.warning("derived-emission", message, emission.place, hint)
            return None
        self.deviating.add(emission.name)
        compartments: dict[Compartment, str] = {}
        for name in bases:
            compartments |= self.routes[name].shares
        every: list[RoutePart] = list(compartments)
        ratios: dict[Compartment | SewerShare, tuple[RoutePart, Sequence[RoutePart]]] = {
            part: (part, every) for part in compartments
        }
        if "sewer" in compartments:
            ratios["overflow"] = "overflow", ["sewer"]
            ratios["removal"] = "removed", ["removed", "effluent"]
        text = f"as in {formula.text}"
        return {
            share: Formula(self._ratio(root, *parts), text, formula.place)
            for share, parts in ratios.items()
        }

    def _is_routed_apart(self, base: Variable) -> bool:
        """Whether it is a used spec's emission, which that spec sends another way."""
        root = self.definitions.root
        home, name = root.resolve(base.name)
        theirs = self._typed_route(home, home.spec.variables[Scalar(name)])
        return home is not root and bool(theirs) and theirs != self._typed_route(root, None)

    def _typed_route(self, scope: Scope, given: VariableSpec | None) -> dict[str, str]:
        """Each share's formula, with its variables named as in the model."""

        def in_model(word: re.Match[str]) -> str:
            name = scope.full_name(word[0])
            return name if name in self.definitions.variables else word[0]

        owner = given if given and given.compartments is not None else scope.spec
        typed = {str(part): formula for part, formula in (owner.compartments or {}).items()}
        if "sewer" in typed and (sewer := (given and given.sewer) or scope.spec.sewer):
            typed |= {"overflow": sewer.overflow, "removal": sewer.removal}
        return {part: _NAME.sub(in_model, text).replace(" ", "") for part, text in typed.items()}

    def _ratio(self, root: Node, part: RoutePart, whole: Sequence[RoutePart]) -> Node:
        above = self._taking(root, [part])
        below, tested = self._taking(root, whole), self._taking(root, whole)
        dims = in_order({*above.dims, *below.dims}, self.definitions.axes)
        is_zero = Apply(ONE, tested.dims, OPERATIONS["=="], (tested, _zero(tested)))
        ratio = Apply(ONE, dims, OPERATIONS["/"], (above, below))
        return convert(Apply(ONE, dims, OPERATIONS["if"], (is_zero, _zero(ratio), ratio)), PERCENT)

    def _taking(self, node: Node, parts: Sequence[RoutePart]) -> Node:
        """The sum, with these parts of each emission's route in the place of that emission."""
        variables = self.definitions.variables
        if isinstance(node, Reference) and (route := self.routes.get(node.name)):
            own = [variables[route.parts[part]] for part in parts if part in route.parts]
            terms: list[Node] = [Reference(v.unit, v.dims, v.name) for v in own]
            nothing = self._apply("*", node, Constant(ONE, (), 0.0, None))
            return reduce(lambda a, b: self._apply("+", a, b), terms or [nothing])
        if isinstance(node, Reference):
            definition = variables[node.name].definition
            assert isinstance(definition, Formula)
            return self._taking(definition.tree, parts)
        if isinstance(node, Apply):
            return self._apply("+", *(self._taking(operand, parts) for operand in node.operands))
        if isinstance(node, tree.Cases):
            branches = tuple(replace(b, node=self._taking(b.node, parts)) for b in node.branches)
            dims = {*node.dims, *(dim for branch in branches for dim in branch.node.dims)}
            return tree.Cases(node.unit, in_order(dims, self.definitions.axes), branches)
        if isinstance(node, tree.Call):
            body = self._taking(node.body, parts)
            inner = body
            while isinstance(inner, tree.Take | tree.Reduce):
                inner = inner.operand
            return replace(node, dims=body.dims, body=body, arguments=(inner,))
        if isinstance(node, tree.Convert | tree.Take | tree.Reduce):
            operand = self._taking(node.operand, parts)
            gone = set(node.operand.dims) - set(node.dims)  # a share may have brought in `year`
            return replace(
                node, operand=operand, dims=tuple(d for d in operand.dims if d not in gone)
            )
        return node

    def _apply(self, sign: str, a: Node, b: Node) -> Node:
        dims = in_order({*a.dims, *b.dims}, self.definitions.axes)
        return Apply(a.unit, dims, OPERATIONS[sign], (a, b))


def _zero(like: Node) -> Node:
    return Constant(like.unit, (), 0.0, None)


def _without_overrides(node: Node) -> Node:
    if not isinstance(node, tree.Cases):
        return node
    branches = tuple(branch for branch in node.branches if not branch.overridden)
    return replace(node, branches=branches) if branches[0].when else branches[0].node
