"""What the bundled factsheets hold beyond the figures that their publications tabulate."""

import re

import pytest

from emfact.engine.files.locate import find_spec
from support import BUNDLED, bundled_model, run, run_json, value_of, values_of, write_spec

EMISSIONS = {
    "alkylphenols-sea": {"emission"},
    "coating-inland": {"emission", "emission_pah10"},
    "coating-inland-2008": {"emission", "emission_pah10"},
    "coating-sea": {"emission"},
    "zinc-anodes-inland": {"emission"},
}


@pytest.fixture(scope="module")
def sea():
    return bundled_model("coating-sea")


@pytest.mark.parametrize("name", BUNDLED)
def test_the_strict_check_is_clean(name):
    assert run("check", "--strict", name).exit_code == 0
    assert run_json("check", "--strict", name) == []


def test_no_subtotal_counts_as_an_emission():
    found = {name: {cell["variable"] for cell in run_json("compute", name)} for name in BUNDLED}
    assert found == EMISSIONS


@pytest.mark.parametrize(
    ("at", "kilograms"),
    [
        # 766 976 m² × 85% × 4 µg/cm²/day, at 0.0036525 kg/m²/year for each µg/cm²/day
        ("year=1990, area=shelf, substance=tbt", 9524.69),
        ("year=1990, area=shelf, substance=copper", 19469.59),  # × (85% × 7 + 10% × 10)
        ("year=2010, area=shelf, substance=copper", 12066.05),  # 724 453 m² × 76% × 6
        ("year=2010, area=ports, substance=copper", 15666.96),  # 962 824 m² × 99% × 6 × 75%
        ("year=2000, area=shelf, substance=tbt", 4135.10),  # 702 955 m² × 85% × 9/19 × 4
    ],
)
def test_the_reconstruction_for_sea_ships(sea, at, kilograms):
    assert value_of(sea, f"emission[fleet=sea_ships, {at}]") == pytest.approx(kilograms, abs=0.005)


@pytest.mark.parametrize("year", [2010, 2012, 2013])
def test_no_tbt_from_2010(sea, year):
    assert values_of(sea, f"emission[year={year}, substance=tbt]") == [0, 0, 0, 0]


def test_the_product_example_of_2018(sea):
    assert value_of(sea, "copper_applied") == pytest.approx(0.19, abs=0.005)
    assert value_of(sea, "emission_factor_2018") == pytest.approx(0.45 * 0.89 * 0.25 * 1.9 / 3)


def test_without_the_density_the_unit_error_names_the_missing_factor(tmp_path):
    text = find_spec("coating-sea").read_text(encoding="utf-8")
    result = run("check", write_spec(tmp_path, text.replace("coverage * density", "coverage")))
    assert result.exit_code == 1
    assert "error[unit-mismatch]: `copper_applied`" in result.stderr
    assert "kg/L" in result.stderr


def test_the_nonylphenol_in_an_ethoxylate():
    model = bundled_model("alkylphenols-sea")
    assert values_of(model, "nonylphenol_yield") == pytest.approx([83.33, 35.71, 23.81], abs=0.005)
    assert value_of(model, "nonylphenol_formed[year=1990]") == pytest.approx(7129.363 * 220 / 616)


def test_the_survey_gives_the_percentages_of_table_7():
    shares = values_of(bundled_model("coating-inland"), "survey_share")
    assert [round(share) for share in shares] == [41, 23, 6, 3, 5, 22]


def test_the_earlier_zinc_factor_gives_the_21_tonnes_of_the_text():
    kilograms = value_of(bundled_model("zinc-anodes-inland"), "earlier_estimate")
    assert kilograms == pytest.approx(21_000, abs=500)


def test_inherited_sources_cite_the_edition_of_2008():
    assert "2008" in bundled_model("coating-inland-2008").references["publication"].en


@pytest.mark.parametrize("name", BUNDLED)
def test_both_languages_fetch_the_same_figures_and_works(name):
    def calls(language):
        prose = (find_spec(name).parent / "text" / f"{language}.md").read_text(encoding="utf-8")
        return sorted(re.findall(r'\b(value|table|chart|formula|cite)\("([^"]+)"', prose))

    assert calls("nl")
    assert calls("nl") == calls("en")
