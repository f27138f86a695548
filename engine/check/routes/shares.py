"""Compartments and the sewer, written out as ordinary variables and checks.

So `emission.net_load` is computed, explained and given an uncertainty like any other formula.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ....units import PERCENT, Unit
from ...diagnostics import listing, refusal
from ...formula.parser import parse
from ...formula.syntax import Expression
from ...model.about import Check, Compartment, Route, RoutePart, Substance
from ...model.cells import YEAR, Text
from ...model.schema.nodes import Scalar
from ...model.schema.spec import SewerSpec, VariableSpec
from ...model.variables import Formula, Variable
from ..declarations import parse_formula
from ..definitions import Definitions
from .sums import SEWER_SHARES, SewerShare, SumRoutes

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


def define_routes(
    definitions: Definitions, substances: Mapping[str, Substance], checks: list[Check]
) -> dict[str, Route]:
    spec, report, routes = definitions.root.spec, definitions.report, dict[str, Route]()
    typed: list[Scalar] = []
    for owner in (spec, *spec.variables.values()):
        typed += (owner.compartments or {}).values()
        typed += (owner.sewer.overflow, owner.sewer.removal) if owner.sewer else ()
    parsed = {str(formula.place): parse_formula(formula, report) for formula in typed}
    sums = SumRoutes(definitions, substances, routes)
    for name, variable in list(definitions.variables.items()):  # each after those that it adds up
        if (given := spec.variables.get(Scalar(name))) is None:
            continue
        shares = spec.compartments if given.compartments is None else given.compartments
        writer = _RouteWriter(variable, definitions, parsed, checks)
        with report.catching():
            _require_emission(variable, given)
            if given.role != "emission":
                continue
            if given.compartments is not None or given.sewer:
                sums.deviating.add(name)
            elif mixed := sums.shares(variable):
                routes[name] = writer.write_mixed(mixed)
                continue
            if shares and (route := writer.write(shares, given.sewer or spec.sewer)):
                routes[name] = route
    return {str(name): routes[name] for name in spec.variables if name in routes}


def _require_emission(variable: Variable, given: VariableSpec) -> None:
    if (given.compartments or given.sewer) and given.role != "emission":
        message = f"`{variable.name}` has a route, but not `role: emission`"
        raise refusal("bad-definition", message, variable.place)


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
        origin = next(iter(typed.values()))
        reason = Text("De aandelen tellen op tot 100%.", "The compartments' shares add up to 100%.")
        shares = (f"{self.emission.name}.{part}_share" for part in typed)
        self._check(" + ".join(shares) + " == 100%", origin, reason)
        return self._parts(list(typed), origin)

    def write_mixed(self, shares: Mapping[Compartment | SewerShare, Formula]) -> Route:
        for part, formula in shares.items():
            self._add(f"{part}_share", formula)
        origin = next(
            key for key in self.definitions.root.spec.variables if key == self.emission.name
        )
        parts: list[Compartment] = [p for p in shares if p != "overflow" and p != "removal"]
        return self._parts(parts, origin)

    def _parts(self, compartments: Sequence[Compartment], origin: Scalar) -> Route:
        e = self.emission.name
        shares: dict[Compartment, str] = {part: f"{e}.{part}_share" for part in compartments}
        for part, share in shares.items():
            self._part(part, f"{e} * {share}", origin)
        if "sewer" in shares:
            self._part("overflow", f"{e}.sewer * {e}.overflow_share", origin)
            treated = f"{e}.sewer * (1 - {e}.overflow_share)"
            self._part("removed", f"{treated} * {e}.removal_share", origin)
            self._part("effluent", f"{treated} * (1 - {e}.removal_share)", origin)
        loads = [
            self.parts[p] for p in ("surface_water", "overflow", "effluent") if p in self.parts
        ]
        self._part("net_load", " + ".join(loads) or f"{e} * 0", origin)
        overflow, removal = (f"{e}.{p}_share" if "sewer" in shares else None for p in SEWER_SHARES)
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
        return self._add(part, Formula(tree, formula.strip(), formula.place))

    def _add(self, part: str, formula: Formula) -> Variable:
        emission, tree, is_amount = self.emission, formula.tree, not part.endswith("_share")
        variable = Variable(
            f"{emission.name}.{part}",
            formula.place,
            tree.unit,
            tree.dims,
            emission.over if tree.dims == emission.dims else tree.dims,
            formula,
            label=Text(*_LABELS[part]),
            substance=emission.substance if is_amount else None,
            decimals=emission.decimals if is_amount else None,
            significant=emission.significant if is_amount else None,
            route_of=emission.name,
        )
        self.definitions.add(variable, self.definitions.root)
        return variable

    def _check(self, text: str, origin: Scalar, reason: Text) -> None:
        root = self.definitions.root
        if tree := self.definitions.checker(root).check(parse(origin.standing_for(text))):
            self.checks.append(Check(tree, text, origin.place, reason, years=root.years))
