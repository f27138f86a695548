"""The examples with a stock, with several substances and with a StatLine-like file."""

from math import hypot
from pathlib import Path

import pytest

from support import run, run_json

EXAMPLES = Path(__file__).parents[2] / "examples"
NAMES = ["zinc-roofs", "tyre-wear", "statline-mopeds"]


def records(command, name, variable, **at):
    found = run_json(command, str(EXAMPLES / name), "--var", variable)
    return [record for record in found if at.items() <= record["at"].items()]


def total(name, variable, **at):
    return sum(record["value"] for record in records("compute", name, variable, **at))


@pytest.mark.parametrize("name", NAMES)
def test_passes_the_strict_check_without_a_warning(name):
    assert run_json("check", str(EXAMPLES / name), "--strict") == []


def test_none_is_bundled():
    bundled = {record["factsheet"] for record in run_json("compute", "--bundled")}
    assert bundled
    assert bundled.isdisjoint(NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_documents_say_that_the_figures_are_made_up(name, tmp_path):
    result = run("build", str(EXAMPLES / name), "--out", str(tmp_path), "--format", "md")
    assert result.exit_code == 0
    assert "Alle cijfers zijn verzonnen" in (tmp_path / f"{name}.nl.md").read_text("utf-8")
    assert "All figures are made up" in (tmp_path / f"{name}.en.md").read_text("utf-8")


def test_roofs_start_from_the_opening_area():
    # 8 + 4 km² at 3 g/m²
    assert total("zinc-roofs", "emission", year=2000) == pytest.approx(36_000)


@pytest.mark.parametrize(("year", "grams_per_m2"), [(2005, 2.75), (2010, 2.5)])
def test_a_steady_inflow_of_roofs_follows_the_closed_form(year, grams_per_m2):
    # With 0.3 km² in and 2% out each year, the 8 km² tends to 0.3 / 0.02 = 15 km².
    km2 = 15 - (15 - 8) * 0.98 ** (year - 2000)
    emission = total("zinc-roofs", "emission", year=year, building="homes")
    assert emission == pytest.approx(km2 * grams_per_m2 * 1000)


def test_years_between_the_typed_ones_add_to_the_roofs():
    laid = {2001: 0.155, 2002: 0.160, 2003: 0.165, 2004: 0.170, 2005: 0.175}
    km2 = 4 * 0.975**5 + sum(area * 0.975 ** (2005 - year) for year, area in laid.items())
    assert total("zinc-roofs", "roof_area", year=2005, building="commercial") == pytest.approx(km2)


# In 2020 tyres lose 3 120 t on urban roads (22 000 * 120 + 600 * 800 kg), 3 360 t on rural roads
# and 7 500 t on motorways. A tonne holds 10 kg of zinc and 0.02 kg of lead.
@pytest.mark.parametrize(
    ("variable", "substance", "expected"),
    [
        ("emission", "zinc", 139_800),
        ("emission", "lead", 279.6),
        ("emission.sewer", "zinc", 31_200 * 0.6),
        ("emission.soil", "zinc", 31_200 * 0.4 + 33_600 * 0.9 + 75_000 * 0.975),
        ("emission.surface_water", "zinc", 3_360 + 1_875),
        ("emission.net_load", "zinc", 5_235 + 18_720 * (0.05 + 0.95 * 0.2)),
        ("emission.net_load", "lead", 10.47 + 37.44 * (0.05 + 0.95 * 0.1)),
    ],
)
def test_tyre_wear_and_where_it_goes(variable, substance, expected):
    assert total("tyre-wear", variable, year=2020, substance=substance) == pytest.approx(expected)


def test_tyre_wear_combines_three_uncertainties():
    at = {"year": 2020, "substance": "zinc", "vehicle_type": "car", "road": "urban"}
    [zinc] = records("uncertainty", "tyre-wear", "emission", **at)
    assert zinc["percent"] == pytest.approx(hypot(10, 40, 20))


@pytest.mark.parametrize(
    ("year", "moped_type", "expected"),
    [
        (2020, "standard", 1_500),  # 200 000 vehicles * 3 000 km * 2.5 mg
        (2021, "standard", 1_481.25),  # 197 500 * 3 000 km * 2.5 mg
        (2023, "light", 1_735.25),  # 315 500 * 2 200 km * 2.5 mg, from the row `2023*`
    ],
)
def test_mopeds_count_once_and_in_thousands(year, moped_type, expected):
    emission = total("statline-mopeds", "emission", year=year, moped_type=moped_type)
    assert emission == pytest.approx(expected)
