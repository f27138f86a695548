import math
from collections import defaultdict

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from emfact.engine import SpecError
from emfact.engine.analysis.allocation.checking import check_locators, locator_files
from emfact.engine.analysis.allocation.spread import AllocationRequest, allocate
from support import BUNDLED, bundled_model, model_of, run, write_spec

SPEC = """
years: [2000, 2002]
dimensions: {cause: [x, y]}
variables:
  emission:
    {role: emission, substance: zinc, unit: kg/year, over: [year, cause],
     values: {2000: {x: 100, y: 20}, 2002: {x: 200, y: 40}}}
compartments: {surface_water: 50%, soil: 50%}
locator: """
STATLINE = (
    '\ufeff"Perioden";"Regio\'s";"Inwoners (aantal)"\r\n"2015";"Nederland";40\r\n'
    '"2015";"Groningen (PV)";10\r\n"2015";"Fryslân (PV)";30\r\n"2015";"Aa en Hunze";\r\n'
    '"Bron: CBS"\r\n'
)


@pytest.fixture
def located(tmp_path):
    def make(table, keys="{file: w.csv}"):
        (tmp_path / "w.csv").write_bytes(table.encode())
        return model_of(tmp_path, SPEC + keys)

    return make


def by_region(model, year=2000, cause="x", **wanted):
    return {
        record["at"]["region"]: record["value"]
        for record in allocate(model, wanted=AllocationRequest(**wanted))
        if (record["at"]["year"], record["at"]["cause"]) == (year, cause)
    }


def fault(model):
    """`check` and `allocate` refuse the same."""
    with pytest.raises(SpecError) as caught:
        allocate(model)
    [found] = caught.value.diagnostics
    assert str(found) in map(str, check_locators(model))
    return found


@pytest.mark.parametrize(
    "table",
    [
        "region,weight\n0267,1\n1930,3\n",
        "weight,name,region\n1,Nijkerk,0267\n3,Nissewaard,1930\n",
        "Inwoners per gemeente;Gemeente;Gemeentecode\n1;Nijkerk;0267\n3;Nissewaard;1930\n",
        "0267;0,5\n1930;1,5\n",
        "Naam;Code;Inwoners (x 1 000)\nNijkerk;0267;1\nNissewaard;1930;3\n",
        "gemeente\t2000\t2002\n0267\t1\t5\n1930\t3\t5\n",
        "Jaar;Regio;Gewicht\n2000;0267;1\n2000;1930;3\n2002;0267;1\n2002;1930;1\n",
        "region,length\n0267,1 km\n1930,3000 m\n",
        "region,weight\n0267,1\n1930,3\nTotaal,4\n",
        "region,weight\n0267,5e307\n1930,1.5e308\n",
    ],
)
def test_tables_as_people_keep_them(located, table):
    assert by_region(located(table)) == pytest.approx({"0267": 25, "1930": 75})


def test_a_pasted_table_and_a_part_of_the_route(located):
    model = located("", "\n  table: |\n    region | weight\n    A | 1\n    B | -\n    C | 4\n")
    found = by_region(model, names=["emission.net_load"], unit="g/year")
    assert found == pytest.approx({"A": 10_000, "B": 0, "C": 40_000})


@pytest.mark.parametrize(
    ("table", "code", "line"),
    [
        ("region,weight\nA,1\nB,-3\n", "negative-weight", 3),
        ("region,weight\nA,1\nB,.\nC,2\n", "missing-weight", 3),
        ("region,weight\nA,1\nA,2\n", "duplicate-key", 3),
        ("region,weight\nA,1 km\nB,2 kg\n", "unit-mismatch", 3),
        ("RegioS,n\nNL01,4\nPV20,1\nPV21,3\n", "mixed-regions", 3),
        ("RegioS,n\nPV20,4\nGM0014,1\n", "mixed-regions", 3),
        ("region,n\nNL1,4\nNL11,1\nNL12,3\n", "mixed-regions", 3),
    ],
)
def test_a_faulty_weight_is_pointed_at(located, table, code, line):
    found = fault(located(table))
    assert (found.code, found.place.source.path.name, found.line) == (code, "w.csv", line)


@pytest.mark.parametrize(
    ("table", "code"),
    [
        ("region,weight\nA,0\nB,-\n", "zero-weights"),
        ("region,2000,2002\nA,1,0\nB,1,0\n", "zero-weights"),
        ("region,year,weight\nA,2000,1\nB,2000,1\nA,2002,1\n", "missing-weight"),
        ("region,year,weight\nA,2000,1\nB,2000,1\n", "locator-year"),
        ("", "empty-table"),
    ],
)
def test_weights_that_spread_nothing(located, table, code):
    assert fault(located(table)).code == code


def test_whole_years_are_filled_and_single_regions_never(located):
    keys = "{file: w.csv, fill: linear-hold}"
    model = located("region,2001,2003\nA,1,3\nB,3,9\nC,0,4\n", keys)
    assert by_region(model, 2000) == pytest.approx({"A": 25, "B": 75, "C": 0})
    assert by_region(model, 2002) == pytest.approx({"A": 40, "B": 120, "C": 40})
    assert fault(located("region,2000,2002\nA,1,1\nB,1,.\n", keys)).code == "missing-weight"


def test_statline_regions_are_chosen_by_pattern(located):
    file = "file: {path: w.csv, where: {Perioden: 2015}}"
    assert '"*(PV)"' in fault(located(STATLINE, f"{{{file}}}")).hint
    for patterns in ('"*(pv)"', '["!Nederland", "!Aa*"]'):
        model = located(STATLINE, f"{{{file}, regions: {patterns}}}")
        assert by_region(model) == {"Groningen (PV)": 25, "Fryslân (PV)": 75}
    assert fault(located(STATLINE, f'{{{file}, regions: "GM*"}}')).code == "no-regions"
    assert fault(located(STATLINE, f'{{{file}, regions: "*"}}')).code == "mixed-regions"


def test_kinds_of_region_may_be_mixed_on_purpose(located):
    model = located("region,n\nPV20,1\nNoordzee,3\n", '{file: w.csv, regions: ["PV*", Noordzee]}')
    assert by_region(model) == {"PV20": 25, "Noordzee": 75}
    assert by_region(located("region,n\nNL02,1\nNL33,1\n")) == {"NL02": 50, "NL33": 50}


def test_a_total_under_another_name_is_warned_of(located):
    model = located("region,n\nA,1\nB,2\nC,3\nD,4\nLandelijk,10\n")
    assert [found.code for found in check_locators(model)] == ["total-region"]


def test_each_cause_and_period_has_its_own_locator(located):
    model = located(
        "region,a,b\nA,1,0\nB,1,1\n",
        """
  - {at: {cause: x, year: ..2001}, file: {path: w.csv, value: a}}
  - {at: {cause: x, year: 2002..}, file: {path: w.csv, value: b}}
  - {variable: emission, at: {cause: [y]}, table: "region;weight\\nsea;1"}""",
    )
    assert by_region(model, 2000) == {"A": 50, "B": 50}
    assert by_region(model, 2002) == {"A": 0, "B": 200}
    assert by_region(model, 2002, "y") == {"sea": 40}
    assert [path.name for path in locator_files(model)] == ["w.csv"]
    assert not check_locators(model)


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ("[{file: w.csv}, {file: w.csv, at: {cause: y}}]", "locator-overlap"),
        ("{file: w.csv, variable: emision}", "unknown-name"),
        ("{file: w.csv, at: {cause: z}}", "unknown-member"),
        ("{file: w.csv, at: {couse: x}}", "unknown-dimension"),
        ("{file: w.csv, table: a;1}", "bad-definition"),
        ("{file: lost.csv}", "file-not-found"),
    ],
)
def test_a_faulty_locator(located, keys, code):
    assert fault(located("region,weight\nA,1\n", keys)).code == code


def test_no_part_of_an_emission_is_dropped(located):
    model = located("region,weight\nA,1\n", "{file: w.csv, at: {cause: x}}")
    with pytest.raises(SpecError, match=r"cause=y\]` of \S+ has no locator"):
        allocate(model)
    assert [(d.code, d.severity) for d in check_locators(model)] == [("no-locator", "warning")]


def test_a_yearly_locator_gives_years_to_a_constant_emission(tmp_path):
    spec = """
        years: [2000, 2001]
        variables: {e: {role: emission, value: 8 kg/year}}
        locator: {table: "region;2000;2001\\nA;1;3\\nB;1;1"}
        """
    assert [record["value"] for record in allocate(model_of(tmp_path, spec))] == [4, 4, 6, 2]


@pytest.mark.parametrize("name", BUNDLED)
def test_the_bundled_factsheets_only_name_their_locators(name):
    model = bundled_model(name)
    assert not check_locators(model)
    with pytest.raises(SpecError, match="has no weights"):
        allocate(model)


weights = st.one_of(st.just(0.0), st.floats(1e-30, 1e30))
rows = st.lists(st.tuples(weights, weights), min_size=1, max_size=60)


@settings(max_examples=60)
@given(rows.filter(lambda pairs: all(map(any, zip(*pairs, strict=True)))))
def test_allocation_conserves_mass(tmp_path_factory, pairs):
    folder = tmp_path_factory.getbasetemp()
    lines = (f"r{n},{a:.16e},{b:.16e}\n" for n, (a, b) in enumerate(pairs))
    (folder / "w.csv").write_text("region,2000,2003\n" + "".join(lines))
    spread = defaultdict(list)
    for record in allocate(model_of(folder / "mass", SPEC + "{file: ../w.csv, fill: linear}")):
        spread[record["at"]["year"], record["at"]["cause"]].append(record["value"])
    expected = {(2000, "x"): 100, (2000, "y"): 20, (2002, "x"): 200, (2002, "y"): 40}
    assert {k: math.fsum(v) for k, v in spread.items()} == pytest.approx(expected, rel=1e-12, abs=0)
    first = math.fsum(a for a, _ in pairs)
    assert spread[2000, "x"] == pytest.approx([100 * a / first for a, _ in pairs], rel=1e-12, abs=0)


def test_a_total_is_known_by_its_name_as_well_as_its_code(located):
    model = located("code,naam,weight\n01,Noord,1\n02,Zuid,3\n99,Totaal,4\n")
    assert by_region(model) == {"01": 25, "02": 75}
    assert [found.code for found in check_locators(model)] == ["left-out"]


@pytest.mark.parametrize(
    "table",
    [
        "code,naam,weight\n00,Nederland,4\n01,Noord,1\n02,Zuid,3\n",
        "region,2000,2002,2004\n00,10,10,\na,1,1,1\nb,2,2,2\nc,3,3,\nd,4,4,\n",
    ],
)
def test_the_whole_beside_its_parts_gets_a_warning(located, table):
    [found] = check_locators(located(table))
    assert (found.code, found.message[:4]) == ("total-region", "`00`")


@pytest.mark.parametrize(("unit", "warns"), [("kg", True), ("kg/year", False)])
def test_a_yearly_locator_does_not_repeat_a_mass_in_silence(tmp_path, unit, warns):
    spec = f"""
        years: [2010, 2015]
        variables:
          spill: {{role: emission, substance: zinc, value: 1000 {unit}}}
        locator: {{table: "region|2010|2015\\na|1|3\\nb|3|1"}}
    """
    assert ("belongs to no one year" in run("allocate", write_spec(tmp_path, spec)).stderr) == warns
