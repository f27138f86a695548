from pathlib import Path

import pytest

import emfact.examples
from support import run, run_json

EXAMPLE = Path(emfact.examples.__file__).parent / "sewer-households"
ZINC = "zinc-anodes-inland"


@pytest.fixture(autouse=True)
def people(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("p.csv").write_text(
        "RegioS,Perioden,n,m\nNL01,2015JJ00,4,2\nPV20,2015JJ00,1,1\nPV21,2015JJ00,3,1\n"
    )


def test_the_example_follows_the_population():
    records = run_json("allocate", EXAMPLE, "--year", 2015, "--substance", "zinc")
    assert len(records) == 12
    assert records[0] == {
        "factsheet": "sewer-households",
        "variable": "emission",
        "at": {"year": 2015, "substance": "zinc", "region": "PV20"},
        "value": pytest.approx(12_000 * 583_942 / 16_900_726),  # CBS's national figure
        "unit": "kg/year",
    }


def test_a_locator_on_the_command_line():
    options = ("--locator", "p.csv", "--weight", "n", "--regions", "PV*", "--fill", "linear-hold")
    result = run("allocate", ZINC, *options, "--year", 1990, "--format", "csv")
    assert result.stdout.splitlines() == [
        "factsheet,variable,year,region,value,unit",
        f"{ZINC},emission,1990,PV20,2355.75,kg/year",
        f"{ZINC},emission,1990,PV21,7067.25,kg/year",
    ]
    text = run("allocate", ZINC, *options, "--lang", "nl").stdout
    assert "2.355,75" in text and "2014" in text


def test_a_yaml_locator_takes_every_key():
    Path("l.yaml").write_text(
        'file: {path: p.csv, value: m, where: {Perioden: 2015}}\nregions: "PV*"'
    )
    records = run_json("allocate", ZINC, "--locator", "l.yaml", "--year", 1990)
    assert [record["value"] for record in records] == [4711.5, 4711.5]
    Path("l.yaml").write_text("fle: p.csv")
    assert "did you mean `file`?" in run("allocate", ZINC, "--locator", "l.yaml").stderr


def test_a_faulty_locator_is_reported_once_for_all_factsheets():
    result = run("allocate", "--bundled", "--locator", "p.csv", "--weight", "n")
    assert (result.exit_code, result.stdout, result.stderr.count("error[")) == (1, "", 1)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ((ZINC,), 1, "has no weights"),
        ((ZINC, "--locator", "p.csv"), 1, "--weight"),
        ((ZINC, "--locator", "lost.csv"), 1, "does not exist"),
        ((ZINC, "--locator", "lines.gpkg"), 1, "--outlines"),
        ((ZINC, "--regions", "PV*"), 2, "goes with --locator"),
        ((EXAMPLE, "--year", 1999), 1, "does not report 1999"),
        ((EXAMPLE, "--substance", "zink"), 1, "did you mean `zinc`?"),
        ((EXAMPLE, "--var", "emission.sewer_share"), 1, "no emission"),
        ((EXAMPLE, "--map", "m.png"), 2, "--substance"),
        ((EXAMPLE, "--map", "m.png", "--substance", "zinc"), 1, "outlines"),
    ],
)
def test_refusals(arguments, status, words):
    result = run("allocate", *arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    assert words in result.stderr
