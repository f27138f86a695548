from pathlib import Path

import pytest

from emfact.engine import load
from support import run, run_json

SPEC = "years: [2020]\nvariables: {e: {role: emission, substance: zinc, value: %d kg/year}}\n"


@pytest.fixture
def put(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(name, content=100):
        (path := Path(name)).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(SPEC % content if isinstance(content, int) else content)
        return path

    write("tree/a/factsheet.yaml", 1)
    return write


def link(name, target):
    try:
        Path(name).symlink_to(Path(target).absolute(), target_is_directory=True)
    except OSError:
        pytest.skip("this account cannot make links")


def sources(*paths):
    return {s["factsheet"]: s["value"] for s in run_json("inventory", *paths)["key_sources"]}


def passed_over(*paths):
    found = run_json("check", *paths)
    return " ".join(d["message"] for d in found if d["code"] == "passed-over").replace("\\", "/")


@pytest.mark.parametrize("name", ["Factsheet.yaml", "FACTSHEET.YML", "factsheet.Yaml"])
def test_capitals_in_the_file_name_change_neither_total_nor_id(put, name):
    spec = put(f"tree/b/{name}")
    put("tree/c/factsheet.yaml", "extends: ../b\nedition: {year: 2020}")
    assert sources("tree") == {"a": 1, "b": 100, "c": 100}
    assert sources("tree/b") == sources(spec) == {"b": 100}
    assert not passed_over("tree")


def test_a_folder_in_capitals_is_not_mistaken_for_the_bundled_factsheet(put):
    put("coating-inland/Factsheet.yaml")
    assert load("coating-inland").compute()[0]["value"] == 100


def test_a_lone_file_is_found_without_its_extension_in_capitals(put):
    put("boats.YAML")
    assert sources("boats") == {"boats": 100}


def test_a_folder_that_cannot_be_read_stops_the_total(put, monkeypatch):
    put("tree/locked/b/factsheet.yaml")
    listing = Path.iterdir

    def refusing(folder):
        if folder.name == "locked":
            raise PermissionError(13, "Permission denied")
        return listing(folder)

    monkeypatch.setattr(Path, "iterdir", refusing)
    result = run("inventory", "tree")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "unreadable-file" in result.stderr
    assert "locked" in result.stderr
    put("tree/a/locked/notes.txt", "No factsheet would be taken from here.")
    assert sources("tree/a") == {"a": 1}


def test_a_linked_folder_counts_once_and_keeps_its_neighbours(put):
    put("elsewhere/base/factsheet.yaml", 20)
    put("elsewhere/b/factsheet.yaml", "extends: ../base")
    put("outside/factsheet.yaml")
    link("tree/b", "elsewhere/b")
    link("tree/again", "tree/a")
    link("tree/loop", "tree")
    link("tree/up", ".")
    assert sources("tree") == {"a": 1, "b": 20}
    assert not passed_over("tree")


def test_a_link_that_leads_nowhere_is_named(put):
    link("tree/drive", "gone")
    assert "tree/drive" in passed_over("tree")


@pytest.mark.parametrize(
    "name",
    [
        "tree/a/factsheet.yml",
        "tree/a/factsheet - kopie.yaml",
        "tree/a/old/2019/Factsheet.yaml",
        "tree/boats.yaml",
        "tree/b/factsheet.yaml.txt",
    ],
)
def test_a_factsheet_that_is_not_taken_is_named(put, name):
    put(name)
    assert sources("tree") == {"a": 1}
    assert name in passed_over("tree")
    assert "passed-over" in run("inventory", "tree").stderr
    assert not passed_over("tree", name)
    assert not passed_over("tree/a/factsheet.yaml")


def test_files_that_are_no_factsheets_get_no_warning(put):
    put("tree/a/fleet.yaml", "# role: emission\nvariables: {ships: {value: 5 ship}}")
    put("tree/locator.yml", "file: people.csv")
    put("tree/.trash/b/factsheet.yaml")
    assert not passed_over("tree")


@pytest.mark.parametrize(
    "command", [("graph", "tree/a"), ("diff", "tree/a"), ("explain", "tree/a", "e")]
)
def test_a_command_on_one_factsheet_names_the_second_spec(put, command):
    put("tree/a/factsheet.yml")
    result = run(*command)
    assert result.exit_code == 0
    assert result.stderr.count("warning[passed-over]") == 1


def test_prose_is_found_whatever_its_capitals(put):
    put("tree/a/Text/NL.md", "# description\n\nVerzonnen tekst over zink.\n")
    run("build", "tree/a", "--out", "out", "--format", "md", "--lang", "nl")
    assert "Verzonnen tekst over zink." in Path("out/a.nl.md").read_text(encoding="utf-8")
