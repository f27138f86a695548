"""What Windows, its shells and its shares do otherwise, as far as it can be tried anywhere."""

import json
import shutil
import subprocess

import pytest

from emfact.engine.spec import yaml_events
from support import codes, model_of, outcome_of, run, run_json, value_of, write_spec

SPEC = "years: [2020]\nvariables: {e: {role: emission, substance: tin, value: %s µg/year}}"


@pytest.fixture
def sheets(tmp_path, monkeypatch):
    for n, name in enumerate(("a1", "a2", "b[1]"), 1):
        write_spec(tmp_path / name, SPEC % n)
    (tmp_path / "about.txt").write_text("Made up.")
    (tmp_path / "archive").mkdir()
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("pattern", "values"),
    [("a*", [1, 2]), ("*", [1, 2, 3]), ("a?/*.yaml", [1, 2]), ("b[1]*", [3])],
)
def test_wildcards_are_expanded(sheets, pattern, values):
    assert [row["value"] for row in run_json("compute", pattern)] == values


def test_a_wildcard_for_one_path_must_match_one(sheets):
    assert run_json("explain", "b*", "e")[0]["value"] == 3
    assert "takes one" in run("graph", "a*").stderr
    assert "takes one" in run("diff", "a*", "a1").stderr
    assert "file-not-found" in run("compute", "z*").stderr


@pytest.mark.parametrize("name", ["aux", "CON", "abc.", "nul.2020", "com1"])
def test_a_name_that_windows_cannot_have(tmp_path, name):
    assert "bad-name" in run("new", tmp_path / name).stderr
    assert codes(outcome_of(tmp_path, f"id: {name}\n{SPEC % 1}")) == ["windows-name"]


@pytest.mark.parametrize("name", ["auxiliary", "con-2020", "v1.2"])
def test_a_name_that_only_looks_like_one(tmp_path, name):
    assert codes(outcome_of(tmp_path, f"id: {name}\n{SPEC % 1}")) == []


@pytest.mark.parametrize(
    "command",
    [
        *(["compute", "a1"], ["check", "a1"], ["audit", "a1"], ["inventory", "a1"], ["list"]),
        *(["explain", "a1", "e"], ["diff", "a1", "a2"], ["uncertainty", "a1"]),
    ],
    ids=lambda command: command[0],
)
def test_out_holds_what_would_be_printed(sheets, command):
    assert run(*command, "--out", "result.json").stdout == ""
    assert json.loads((sheets / "result.json").read_bytes()) == run_json(*command)


def test_a_csv_file_opens_in_excel_and_outlives_a_faulty_run(sheets):
    run("compute", "a1", "--format", "csv", "--out", "result.txt")
    written = (sheets / "result.txt").read_bytes()
    assert written.startswith(b"\xef\xbb\xbf") and "µg/year".encode() in written
    failed = run("compute", "a1", "--set", "no=1", "--out", "result.txt")
    assert failed.exit_code == 1 and "result.txt was not written" in failed.stderr
    assert (sheets / "result.txt").read_bytes() == written


@pytest.mark.parametrize(
    ("command", "name"), [("compute", "r.xlsx"), ("compute", "out"), ("audit", "r.csv")]
)
def test_an_ending_that_is_no_format_is_refused(sheets, command, name):
    assert run(command, "a1", "--out", name).exit_code == 2
    assert not (sheets / name).exists()


def test_the_file_of_a_check_holds_the_faults(sheets):
    run("check", "a1", "--set", "no=1", "--out", "faults.txt")
    assert "error[unknown-name]" in (sheets / "faults.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("command", "name"),
    [
        (["compute", "c"], "c/factsheet.yaml"),
        (["compute", "c"], "c/e.csv"),
        (["uncertainty", "c"], "c/e.csv"),
        (["diff", "a1", "c"], "c/e.csv"),
        (["allocate", "c"], "c/places.csv"),
        (["allocate", "a1", "--locator", "c/places.csv"], "c/places.csv"),
    ],
)
def test_a_result_never_replaces_what_is_read(sheets, command, name):
    emission = "{role: emission, substance: tin, unit: kg/year, over: [year], file: e.csv}"
    spec = f"years: [2020]\nvariables: {{e: {emission}}}\nlocator: {{file: places.csv}}"
    write_spec(sheets / "c", spec)
    (sheets / "c/e.csv").write_text("year,e\n2020,5\n")
    (sheets / "c/places.csv").write_text("region,weight\nA,1\nB,3\n")
    before = (sheets / name).read_bytes()
    assert run(*command, "--format", "json", "--out", "other.json").exit_code == 0
    assert run(*command, "--format", "json", "--out", name).exit_code != 0
    assert (sheets / name).read_bytes() == before


@pytest.mark.parametrize("old", ["HEAD", "a1@HEAD"])
def test_a_failure_of_git_is_not_an_unknown_revision(sheets, monkeypatch, old):
    if not shutil.which("git"):
        pytest.skip("git is not on PATH")
    subprocess.run(["git", "init", "-q"], check=True)
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(sheets / "none"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    said = run("diff", old, "a1").stderr
    assert "dubious ownership" in said and "safe.directory" in said and "no revision" not in said
    monkeypatch.setenv("PATH", "")
    assert "cannot run git" in run("diff", old, "a1").stderr


def test_a_spec_is_read_without_the_fast_parser(tmp_path, monkeypatch):
    monkeypatch.setattr(yaml_events, "_fast_parser", lambda: None)
    assert value_of(model_of(tmp_path, SPEC % 4), "e") == 4
    assert codes(outcome_of(tmp_path, "variables: {a: [")) == ["yaml-syntax"]


def test_a_line_break_in_a_label_survives_in_mermaid(tmp_path):
    path = write_spec(tmp_path, 'variables: {a: {value: 1, label: "Two\\nlines"}, b: {formula: a}}')
    assert "Two<br>lines" in run("graph", path, "--format", "mermaid").stdout


def test_without_git_a_mistyped_path_is_still_named(sheets, monkeypatch):
    monkeypatch.setenv("PATH", str(sheets / "archive"))
    said = run("diff", "a11", "a2").stderr
    assert "`a11` is not a spec" in said and "cannot run git" in said
