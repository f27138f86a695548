"""With the inputs that a publication prints, its own results no longer follow."""

from itertools import product

import pytest

from support import bundled_model, run, run_json, value_of

AS_PRINTED = ("--scenario", "as-printed")
CONTRADICTORY = ["coating-inland", "coating-inland-2008", "alkylphenols-sea"]


def unexplained(*arguments):
    cells = run_json("audit", *arguments)["cells"]
    return [cell for cell in cells if cell["verdict"] == "differs" and not cell["erratum"]]


def members(cells, dimension):
    return {cell["at"][dimension] for cell in cells if dimension in cell["at"]}


def of(cells, variable):
    return [cell for cell in cells if cell["variable"] == variable]


@pytest.mark.parametrize("name", CONTRADICTORY)
def test_the_audit_fails(name):
    result = run("audit", name, *AS_PRINTED)
    assert result.exit_code == 1
    assert f"{name} fails" in result.stdout


@pytest.mark.parametrize("name", CONTRADICTORY)
def test_the_scenario_restores_what_the_errata_record(name):
    model = bundled_model(name, scenario="as-printed")
    recorded = [erratum for erratum in model.errata if erratum.printed]
    assert recorded
    for erratum in recorded:
        for picked in product(*erratum.at.values()):
            at = ", ".join(f"{d}={m}" for d, m in zip(erratum.at, picked, strict=True))
            cell = f"{erratum.variable}[{at}]" if at else erratum.variable
            assert value_of(model, cell) == pytest.approx(erratum.printed.value), cell


def test_coal_tar_at_12_percent_spoils_all_eleven_emissions_of_2000():
    cells = unexplained("coating-inland", *AS_PRINTED)
    assert len(cells) == 11
    assert members(cells, "year") == {2000}
    assert {cell["variable"] for cell in cells} == {"emission", "emission_pah10"}


@pytest.mark.parametrize("name", ["coating-inland", "coating-inland-2008"])
def test_the_share_check_catches_2000_without_hiding_the_report(name):
    result = run("audit", name, *AS_PRINTED)
    (failure,) = [line for line in result.stderr.splitlines() if "check-failed" in line]
    assert "year=2000" in failure
    assert "92%" in failure
    assert "2006" not in failure
    assert "emission_pah10[year=2000] 3489" in " ".join(result.stdout.split())


def test_the_2008_shares_contradict_2000_and_2006():
    cells = unexplained("coating-inland-2008", *AS_PRINTED)
    assert members(of(cells, "emission_pah10"), "year") == {2000, 2006}
    for year in (2000, 2006):
        assert sum(cell["at"].get("year") == year for cell in cells) == 11
    # Before the ban, no vessel had bitumen.
    assert min(members(cells, "year")) == 2000


def test_the_2008_profile_contradicts_the_factors_of_bitumen():
    factors = of(unexplained("coating-inland-2008", *AS_PRINTED), "emission_factor")
    assert members(factors, "coating") == {"bitumen"}
    # Of the nine, one has the same share as the substance below it.
    assert len(factors) == 8
    assert "benzo_k_fluoranthene" not in members(factors, "substance")


def test_a_cruise_share_of_30_percent_contradicts_passenger_ships_only():
    cells = unexplained("alkylphenols-sea", "--set", "non_european_share[ship_type=passenger]=30%")
    assert members(cells, "ship_type") == {"passenger"}
    assert members(of(cells, "emission_factor_ships"), "year") >= {2000, 2005, 2010, 2012, 2013}
    assert 1990 not in members(cells, "year")


def test_a_decline_from_1995_contradicts_the_years_on_the_slope_only():
    cells = unexplained("alkylphenols-sea", "--set", "decline_start=1995")
    assert members(cells, "year") == {1995, 2000}
    assert members(cells, "ship_type") == {"passenger", "chemical", "other"}
