import json
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
from ruamel.yaml import YAML

from emfact.engine import load
from emfact.engine.files.locate import bundled, examples
from support import run, run_json

SHIPPED = bundled() | examples()


def test_a_new_factsheet_works_at_once(tmp_path):
    folder = tmp_path / "zinc roofs"
    assert run("new", folder).exit_code == 0
    assert run_json("check", folder, "--strict") == []
    assert (load(folder).id, load(folder).value("emission", year=2023)) == ("zinc roofs", 810)
    assert run("build", folder, "--out", tmp_path / "out", "--format", "md").exit_code == 0
    assert "2020 tot en met 2023" in (tmp_path / "out" / "zinc roofs.nl.md").read_text(
        encoding="utf-8"
    )
    pointer = (folder / "factsheet.yaml").read_text(encoding="utf-8").splitlines()[0]
    assert (folder / pointer.partition("$schema=")[2]).read_text() == run("schema").stdout


def test_it_never_overwrites(tmp_path):
    (tmp_path / "text").mkdir()
    (tmp_path / "text" / "en.md").write_text("mine")
    assert run("new", tmp_path).exit_code == 1
    assert [path.name for path in tmp_path.rglob("*.*")] == ["en.md"]


@pytest.mark.parametrize("origin", SHIPPED)
def test_a_copy_gives_the_same_figures_under_its_own_id(tmp_path, origin):
    assert run("new", tmp_path / "copy", "--from", origin).exit_code == 0
    original = [result | {"factsheet": "copy"} for result in load(SHIPPED[origin]).compute()]
    assert load(tmp_path / "copy").compute() == original


@pytest.fixture(scope="module")
def schema():
    return json.loads(run("schema").stdout)


@pytest.mark.parametrize("name", SHIPPED)
def test_shipped_specs_fit_the_schema(schema, name):
    jsonschema.validate(YAML(typ="safe", pure=True).load(SHIPPED[name]), schema)


@pytest.mark.parametrize(
    "spec", [{}, {"variables": {"a": {"fil": "hold"}}}, {"variables": {"a": {"fill": "held"}}}]
)
def test_the_schema_refuses_mistakes(schema, spec):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(spec, schema)


def test_each_key_has_a_description(schema):
    for section in (schema, *schema["definitions"].values()):
        assert all(key["description"] for key in section["properties"].values())


@pytest.mark.skipif(not shutil.which("bash") or sys.platform == "win32", reason="needs bash")
@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("emfact aud", "audit"),
        ("emfact compute --un", "--unit"),
        ("emfact audit zi", "zinc-anodes-inland"),
    ],
)
def test_completion_in_bash(words, expected):
    script = f"""
        PATH="{Path(sys.executable).parent}:$PATH"
        eval "$(emfact completion bash)"
        COMP_WORDS=({words}); COMP_CWORD={words.count(" ")}
        _emfact_completion emfact; echo "${{COMPREPLY[@]}}"
    """
    done = subprocess.run(["bash", "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == expected
