"""OpenFisca: years are periods, shares are dated parameters, and each draw is one fleet.

It has no further dimensions and checks no units, so each substance gets its own variables. Its
floats have 32 bits.
"""

import numpy as np
from harness import KG_A_YEAR, serve
from openfisca_core.entities import build_entity
from openfisca_core.parameters import ParameterNode
from openfisca_core.periods import DateUnit, period
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

Fleet = build_entity(key="fleet", plural="fleets", label="A fleet", is_person=True)


def variable(name, definition_period, **more):
    fields = {"value_type": float, "entity": Fleet, "definition_period": definition_period}
    return type(name, (Variable,), fields | more)


def coated_area(coating):
    def formula(fleet, year, parameters):
        return fleet("ships", year) * fleet("area", year) * parameters(year).share[coating]

    return variable(f"coated_{coating}", DateUnit.YEAR, formula=formula)


def emission(substance, coatings):
    def formula(fleet, year):
        terms = (
            fleet(f"coated_{coating}", year) * fleet(f"leaching_{coating}_{substance}", year)
            for coating in coatings
        )
        return sum(terms) * KG_A_YEAR

    return variable(f"emission_{substance}", DateUnit.YEAR, formula=formula)


def rules(model):
    coatings, substances = model["coatings"], model["substances"]
    system = TaxBenefitSystem([Fleet])
    system.add_variables(
        variable("ships", DateUnit.YEAR),
        variable("area", DateUnit.ETERNITY),
        *(variable(f"leaching_{c}_{s}", DateUnit.ETERNITY) for c in coatings for s in substances),
        *map(coated_area, coatings),
        *(emission(substance, coatings) for substance in substances),
    )
    dated = {f"{year}-01-01": row for year, row in zip(model["years"], model["share"], strict=True)}
    shares = {
        coating: {"values": {day: {"value": row[n] / 100} for day, row in dated.items()}}
        for n, coating in enumerate(coatings)
    }
    system.parameters = ParameterNode("", data={"share": shares})
    return system


def sampler(model):
    system, years = rules(model), [period(year) for year in model["years"]]
    always = period(DateUnit.ETERNITY)

    def sample(ships, area, leaching):
        simulation = SimulationBuilder().build_default_simulation(system, len(area))
        simulation.set_input("area", always, area * model["area"])
        for n, year in enumerate(years):
            simulation.set_input("ships", year, ships[:, n] * model["ships"][n])
        for c, coating in enumerate(model["coatings"]):
            for s, substance in enumerate(model["substances"]):
                rate = leaching[:, c, s] * model["leaching"][c][s]
                simulation.set_input(f"leaching_{coating}_{substance}", always, rate)
        names = [f"emission_{substance}" for substance in model["substances"]]
        found = [[simulation.calculate(name, year) for name in names] for year in years]
        return np.array(found).transpose(2, 0, 1)

    return sample


def compute(model):
    ones = {name: np.ones((1, *np.shape(model[name]))) for name in model["uncertainty"]}
    return sampler(model)(**ones)[0]


if __name__ == "__main__":
    serve(compute, sampler, chunk=50_000)
