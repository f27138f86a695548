import shutil
import subprocess

import pytest

from support import run, run_json, write_spec

BASE = """
years: [2000]
uses: {fleet: ../fleet}
variables:
  factor: {value: %d kg/ship/year}
  emission: {role: emission, substance: zinc, unit: kg/year, formula: fleet.ships * factor}
scenarios:
  clean: {factor: 1}
"""
FLEET = "years: [2000]\nvariables: {ships: {unit: ship, over: [year], file: data/één.csv}}"


def git(*arguments):
    who = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=no"]
    return subprocess.run(["git", *who, *arguments], check=True, capture_output=True).stdout


@pytest.fixture
def repository(tmp_path, monkeypatch):
    """Committed: 10 ships at 2 kg. In the work tree: 20 ships at 3 kg."""
    if not shutil.which("git"):
        pytest.skip("git is not on PATH")
    monkeypatch.chdir(tmp_path)
    write_spec(tmp_path / "fleet", FLEET)
    write_spec(tmp_path / "sheet", "extends: ../base")
    (tmp_path / "fleet/data").mkdir()
    git("init")
    for ships, factor in ((10, 2), (20, 3)):
        git("add", ".")
        git("commit", "-m", "Change")
        (tmp_path / "fleet/data/één.csv").write_text(f"year,ships\n2000,{ships}\n")
        write_spec(tmp_path / "base", BASE % factor)
    return tmp_path


@pytest.mark.parametrize(
    "arguments",
    [
        ("sheet@HEAD", "sheet"),
        ("sheet/factsheet.yaml@HEAD",),
        ("HEAD", "sheet"),
        ("sheet", "--old-revision", "HEAD"),
    ],
)
def test_a_revision_brings_its_own_data_and_specs(repository, arguments):
    before = git("status", "--porcelain")
    (record,) = run_json("diff", *arguments)
    assert (record["old"], record["new"]) == (20, 60)
    assert record["causes"] == [
        {"variable": "fleet.ships", "amount": 25},
        {"variable": "factor", "amount": 15},
    ]
    assert git("status", "--porcelain") == before


@pytest.mark.parametrize(
    ("arguments", "values"),
    [
        (("sheet", "sheet#clean"), (60, 20)),
        (("sheet", "clean"), (60, 20)),
        (("sheet", "--scenario", "clean"), (60, 20)),
        (("sheet", "--old-scenario", "clean"), (20, 60)),
        (("sheet@HEAD#clean", "HEAD"), (10, 20)),
        (("sheet", "--set", "factor=4"), (60, 80)),
    ],
)
def test_scenarios(repository, arguments, values):
    (record,) = run_json("diff", *arguments)
    assert (record["old"], record["new"]) == values


def test_a_revision_alone_takes_the_current_folder(repository, monkeypatch):
    monkeypatch.chdir(repository / "sheet")
    assert run_json("diff", "HEAD")[0]["old"] == 20


def test_a_spec_that_has_moved_and_a_path_with_marks(repository):
    (repository / "sheet").rename(repository / "a@b#c")
    assert run_json("diff", "sheet@HEAD", "a@b#c#clean") == []


@pytest.mark.parametrize(
    ("old", "message"),
    [
        ("sheet@nope", "no revision `nope`"),
        ("sheet@", "no revision"),
        ("sheet@HEAD~1", "`../base` is not a spec"),
        ("base@HEAD~1", "there was no spec `base` at `HEAD~1`"),
        ("sheet#claen", "did you mean `clean`?"),
        ("claen", "did you mean `clean`?"),
    ],
)
def test_a_wrong_side_is_refused(repository, old, message):
    result = run("diff", old, "sheet")
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr
    assert "emfact-" not in result.stderr


def test_a_file_that_git_does_not_give_is_flagged(repository):
    write_spec(repository / "own", "extends: zinc-anodes-inland")
    git("add", "own")
    git("commit", "-m", "Extend")
    result = run("diff", "own@HEAD")
    assert "`zinc-anodes-inland` is read as it is today" in result.stderr
    assert "No difference" in result.stdout


def test_a_failed_check_is_shown_and_does_not_stop_it():
    result = run("diff", "as-printed", "coating-inland", "--lang", "nl")
    assert result.exit_code == 1
    assert "error[" in result.stderr
    assert "year=2000, coating=coal_tar  12%  →  20%" in result.stdout
    assert "← coating_share" in result.stdout


def test_an_emission_that_goes_missing_has_no_causes():
    records = run_json("diff", "zinc-anodes-inland", "--set", "active_ships[year=1985]=NE")
    assert [(r["status"], r["old"], r["new"], r["causes"]) for r in records] == [
        ("missing", 9556.5, None, [])
    ]
