"""Compartments and the sewer, written out as ordinary variables and checks.

So `emission.net_load` is computed, explained and given an uncertainty like any other formula.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...units import PERCENT, Unit
from ..about import Check, Compartment, Route, RoutePart
from ..cells import YEAR, Text
from ..diagnostics import SpecError, listing, refusal
from ..formula.parser import parse
from ..formula.syntax import Expression
from ..spec.nodes import Scalar
from ..spec.schema import SewerSpec, VariableSpec
from ..variables import Formula, Variable
from .definitions import Definitions
from .scopes import Scope

_LABELS = {
    "surface_water": ("Direct naar oppervlaktewater", "Directly to surface water"),
    "sewer": ("Naar het riool", "To the sewer"),
    "soil": ("Naar de bodem", "To soil"),
    "air": ("Naar de lucht", "To air"),
    "overflow": ("Via overstorten", "Through overflows"),
    "removed": ("Verwijderd in de zuivering", "Removed in treatment"),
    "effluent": ("Via effluent", "Through effluent"),
    "net_load": ("Netto belasting van het oppervlaktewater", "Net load on surface water"),
    "surface_water_share": (
        "Aandeel direct naar oppervlaktewater",
        "Share directly to surface water",
    ),
    "sewer_share": ("Aandeel naar het riool", "Share to the sewer"),
    "soil_share": ("Aandeel naar de bodem", "Share to soil"),
    "air_share": ("Aandeel naar de lucht", "Share to air"),
    "overflow_share": ("Aandeel dat overstort", "Share that overflows"),
    "removal_share": ("Zuiveringsrendement", "Removal in treatment"),
}


def route_formulas(scope: Scope) -> list[Scalar]:
    """Every share that the spec types."""
    typed: list[Scalar] = []
    for owner in (scope.spec, *scope.spec.variables.values()):
        typed += (owner.compartments or {}).values()
        typed += (owner.sewer.overflow, owner.sewer.removal) if owner.sewer else ()
    return typed


def define_routes(
    definitions: Definitions, parsed: Mapping[str, Expression | None], checks: list[Check]
) -> dict[str, Route]:
    """`parsed` has each of `route_formulas` by the text of its place."""
    spec, routes = definitions.root.spec, dict[str, Route]()
    for name, given in spec.variables.items():
        shares = spec.compartments if given.compartments is None else given.compartments
        try:
            _require_emission(name, given)
            if given.role == "emission" and shares and name in definitions.variables:
                writer = _RouteWriter(definitions.variables[name], definitions, parsed, checks)
                if route := writer.write(shares, given.sewer or spec.sewer):
                    routes[str(name)] = route
        except SpecError as refused:
            definitions.report.add(*refused.diagnostics)
    return routes


def _require_emission(name: Scalar, given: VariableSpec) -> None:
    if (given.compartments or given.sewer) and given.role != "emission":
        message = f"`{name}` has a route, but not `role: emission`"
        raise refusal("bad-definition", message, name.place)


@dataclass(eq=False)
class _RouteWriter:
    emission: Variable
    definitions: Definitions
    parsed: Mapping[str, Expression | None]
    checks: list[Check]
    parts: dict[RoutePart, str] = field(default_factory=dict[RoutePart, str])

    def write(self, typed: dict[Compartment, Scalar], sewer: SewerSpec | None) -> Route | None:
        if "sewer" in typed and sewer is None:
            hint = "add `sewer: {overflow: …%, removal: …%}`"
            message = "a share goes to the sewer, but the spec does not say what happens there"
            raise refusal("missing-key", message, typed["sewer"].place, hint)
        formulas: dict[str, Scalar] = {str(part): formula for part, formula in typed.items()}
        if sewer and "sewer" in typed:
            formulas |= {"overflow": sewer.overflow, "removal": sewer.removal}
        sound = [self._share(part, formula) for part, formula in formulas.items()]
        if not all(sound):
            return None
        e, origin = self.emission.name, next(iter(typed.values()))
        shares: dict[Compartment, str] = {part: f"{e}.{part}_share" for part in typed}
        reason = Text("De aandelen tellen op tot 100%.", "The compartments' shares add up to 100%.")
        self._check(" + ".join(shares.values()) + " == 100%", origin, reason)
        for part, share in shares.items():
            self._part(part, f"{e} * {share}", origin)
        if "sewer" in typed:
            self._part("overflow", f"{e}.sewer * {e}.overflow_share", origin)
            treated = f"{e}.sewer * (1 - {e}.overflow_share)"
            self._part("removed", f"{treated} * {e}.removal_share", origin)
            self._part("effluent", f"{treated} * (1 - {e}.removal_share)", origin)
        loads = [
            self.parts[p] for p in ("surface_water", "overflow", "effluent") if p in self.parts
        ]
        self._part("net_load", " + ".join(loads) or f"{e} * 0", origin)
        overflow, removal = (
            f"{e}.{p}_share" if p in formulas else None for p in ("overflow", "removal")
        )
        return Route(shares, overflow, removal, self.parts)

    def _share(self, part: str, formula: Scalar) -> bool:
        expression = self.parsed[str(formula.place)]
        if expression is None or not (share := self._define(f"{part}_share", expression, PERCENT)):
            return False
        if extra := [dim for dim in share.dims if dim != YEAR and dim not in self.emission.dims]:
            message = f"this share runs over {listing(extra)}, and `{self.emission.name}` does not"
            hint = "give the emission its own `compartments`"
            raise refusal("dimension-mismatch", message, formula.place, hint)
        reason = Text("Een aandeel ligt tussen 0 en 100%.", "A share lies between 0 and 100%.")
        self._check(f"{share.name} >= 0%", formula, reason)
        self._check(f"{share.name} <= 100%", formula, reason)
        return True

    def _part(self, part: RoutePart, text: str, origin: Scalar) -> None:
        if variable := self._define(part, parse(origin.standing_for(text)), self.emission.unit):
            self.parts[part] = variable.name

    def _define(self, part: str, expression: Expression, unit: Unit) -> Variable | None:
        emission, formula = self.emission, expression.formula
        name = f"{emission.name}.{part}"
        if emission.name in self.definitions.root.uses:
            message = f"`{emission.name}` names both an emission and a used spec"
            raise refusal("bad-name", message, emission.place)
        checker = self.definitions.checker(self.definitions.root)
        tree = checker.check_in(expression, unit, name)
        if tree is None or not checker.dims_known:
            return None
        is_amount = not part.endswith("_share")
        variable = Variable(
            name,
            formula.place,
            unit,
            tree.dims,
            emission.over if tree.dims == emission.dims else tree.dims,
            Formula(tree, formula.strip(), formula.place),
            label=Text(*_LABELS[part]),
            substance=emission.substance if is_amount else None,
            decimals=emission.decimals if is_amount else None,
            significant=emission.significant if is_amount else None,
            route_of=emission.name,
        )
        self.definitions.add(variable)
        return variable

    def _check(self, text: str, origin: Scalar, reason: Text) -> None:
        root = self.definitions.root
        if tree := self.definitions.checker(root).check(parse(origin.standing_for(text))):
            self.checks.append(Check(tree, text, origin.place, reason, years=root.years))
