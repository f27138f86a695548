from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import emfact.examples
from emfact.engine import pipeline
from support import codes, model_of, outcome_of, value_of

EMISSION = "variables:\n  emission: {role: emission, substance: zinc, value: 1000 kg/year}\n"


def test_the_sewer_gives_gross_emission_and_net_load(tmp_path):
    route = "compartments: {surface_water: 10%, sewer: 80%, soil: 6%, air: 4%}\n"
    model = model_of(tmp_path, EMISSION + route + "sewer: {overflow: 5%, removal: 75%}")
    expected = {"surface_water": 100, "sewer": 800, "soil": 60, "air": 40}
    expected |= {"overflow": 40, "removed": 570, "effluent": 190, "net_load": 330}
    found = {part: value_of(model, f"emission.{part}") for part in model.routes["emission"].parts}
    assert found == pytest.approx(expected)


def test_an_emission_may_have_its_own_route(tmp_path):
    own = "  dust: {role: emission, value: 5 kg/year, compartments: {air: 100%}}\n"
    model = model_of(tmp_path, EMISSION + own + "compartments: {surface_water: 100%}")
    assert value_of(model, "dust.air") == 5
    assert value_of(model, "dust.net_load") == 0
    assert value_of(model, "emission.net_load") == 1000


def test_the_example_follows_zinc_through_the_sewer():
    path = Path(emfact.examples.__file__).parent / "sewer-households" / "factsheet.yaml"
    outcome = pipeline.run(path)
    assert not outcome.diagnostics
    assert "made up" in outcome.model.notice.en
    # Of 12 000 kg: 2% direct, and of the sewer's 95%, 2% overflows and 25% of the rest passes.
    load = value_of(outcome.model, "emission.net_load[year=2015, substance=zinc]")
    assert load == pytest.approx(240 + 228 + 2793)


@pytest.mark.parametrize(
    ("route", "complaint"),
    [
        ("compartments: {surface_water: 90%, soil: 5%}", "add up to 100%"),
        ("compartments: {surface_water: 120%, soil: -20%}", "between 0 and 100%"),
        ("compartments: {sewer: 100%}\nsewer: {overflow: 2%, removal: 110%}", "between 0 and"),
        ("compartments: {sewer: 100%}", "what happens there"),
        ("compartments: {soil: emission}", "kg/year"),
        ("compartments: {river: 100%}", "`river`"),
    ],
)
def test_a_faulty_route_is_refused(tmp_path, route, complaint):
    outcome = outcome_of(tmp_path, EMISSION + route)
    assert outcome.failed
    assert complaint in "".join(map(str, outcome.diagnostics))


def test_a_share_cannot_multiply_the_emission_over_another_dimension(tmp_path):
    share = '  share: {unit: "%", over: [town], values: {a: 100, b: 100}}\n'
    spec = "dimensions: {town: [a, b]}\n" + EMISSION + share + "compartments: {soil: share}"
    assert codes(outcome_of(tmp_path, spec)) == ["dimension-mismatch"]


fractions = st.floats(0, 1, allow_subnormal=False).map(lambda x: round(x, 9))
masses = st.floats(1e-9, 1e12)


@settings(max_examples=40)
@given(st.tuples(masses, masses), st.tuples(*[fractions] * 7))
def test_routes_conserve_mass(tmp_path_factory, amounts, shares):
    a1, a2, b, c, overflow, r1, r2 = (f"{share:.10f}" for share in shares)
    spec = f"""
        years: [2000, 2001]
        dimensions: {{substance: [x, y]}}
        variables:
          emission:
            {{role: emission, unit: g/day, over: [substance],
              values: {{x: {amounts[0]:.15e}, y: {amounts[1]:.15e}}}}}
          a: {{over: [year], values: {{2000: {a1}, 2001: {a2}}}}}
          b: {{value: {b}}}
          c: {{value: {c}}}
          removal: {{over: [substance], values: {{x: {r1}, y: {r2}}}}}
        compartments:
          sewer: a
          soil: (1 - a) * b
          air: (1 - a) * (1 - b) * c
          surface_water: (1 - a) * (1 - b) * (1 - c)
        sewer: {{overflow: {float(overflow) * 100:.8f}%, removal: removal}}
        """
    model = model_of(tmp_path_factory.getbasetemp() / "route", spec)
    part = {name: model.values[v] for name, v in model.routes["emission"].parts.items()}
    whole = np.broadcast_to(amounts, (2, 2))
    gross = part["surface_water"] + part["sewer"] + part["soil"] + part["air"]
    ends = part["net_load"] + part["removed"] + part["soil"] + part["air"]
    np.testing.assert_allclose(gross, whole, rtol=1e-12)
    np.testing.assert_allclose(ends, whole, rtol=1e-12)
