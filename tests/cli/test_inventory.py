import csv

import pytest

from support import run, run_json, write_spec

EMISSION = "variables: {e: {role: emission, substance: zinc, value: %s kg/year}}\n"


@pytest.fixture
def tree(tmp_path):
    write_spec(tmp_path / "a", EMISSION % 97 + "years: [2000, 2001]\ncompartments: {soil: 100%}")
    write_spec(tmp_path / "b", EMISSION % 3 + "years: [2000]\nedition: {year: 2016}")
    write_spec(tmp_path / "c", EMISSION % 50 + "years: [2001]\nedition: {of: b, year: 2008}")
    return tmp_path


def test_text_shows_what_is_incomplete_and_what_was_passed_over(tree):
    result = run("inventory", tree)
    assert result.stderr == "note: c is left out: b is a newer edition\n"
    assert [" ".join(line.split()) for line in result.stdout.splitlines()] == [
        "zinc (kg/year)",
        "year total soil not stated net load",
        "2000 100 97 3 not stated",
        "2001 97 97 0 incomplete: no figure from b",
        "key sources in 2000:",
        "a 97 97.0%",
        "others (1) 3 3.0%",
    ]
    assert "onvolledig: geen cijfer van b" in run("inventory", tree, "--lang", "nl").stdout


def test_json_and_csv(tree):
    data = run_json("inventory", tree, "--year", 2001)
    assert data["superseded"] == [{"factsheet": "c", "by": "b"}]
    assert [(t["value"], t["lacking"]) for t in data["totals"]] == [(97, ["b"])]
    rows = csv.DictReader(run("inventory", tree, "--format", "csv").stdout.splitlines())
    found = [(row["value"], row["not_stated"], row["complete"]) for row in rows]
    assert found == [("100", "3", "true"), ("97", "", "false")]


def test_no_total_is_given_without_a_faulty_factsheet(tree):
    assert run("inventory", tree, "--substance", "lead").exit_code == 2
    write_spec(tree / "d", "variables: {e: {formula: lost}}")
    result = run("inventory", tree)
    assert (result.exit_code, result.stdout) == (1, "")
