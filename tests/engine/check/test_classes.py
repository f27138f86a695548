"""Inputs whose cells are members. No output shows the position that stands for one."""

import pytest

from emfact.cli.preview.inputs import as_setting, panel_inputs
from emfact.engine import load
from emfact.engine.analysis.diff.compare import compare
from support import codes, model_of, outcome_of, run, run_json, values_of, write_spec

FLEET = """
years: [2000..2001]
dimensions:
  ship: [s1, s2]
  engine: {steam: Steam turbine, 2-stroke: Two-stroke, NE: New engine}
variables:
  engine_of:
    member_of: engine
    over: [year, ship]
    fill: hold
    values: {2000: {s1: NE, s2: steam}, 2001: {s2: 2-stroke}}
  nox: {unit: kg/year, over: [engine], values: {steam: 20, 2-stroke: 170, NE: 34}}
"""
NAMES = ["NE", "steam", "NE", "2-stroke"]


def with_class(keys):
    dimensions = "dimensions: {ship: [s1, s2], engine: {a: Alpha, b: Beta}}"
    return f"years: [2000]\n{dimensions}\nvariables:\n  c:\n    member_of: engine\n    {keys}\n"


def pasted(over, *rows):
    return f"over: [{over}]\n    table: |\n" + "".join(f"      {row}\n" for row in rows)


@pytest.mark.parametrize(
    "keys",
    [
        "over: [ship]\n    values: {s1: b, s2: a}",
        "over: [ship]\n    values: {s1: b}\n    default: a",
        pasted("ship", "s1;b", "s2;a"),
        pasted("ship", "ship;owner;type", "s1;Jansen;Beta", "s2;Smit;alpha"),
        pasted("ship", "s1;s2", "b;a"),
        pasted("ship, year", "ship;2000", "s1;b", "s2;a"),
        pasted("year, ship", "year;s1;s2", "2000;b;a"),
        pasted("engine", "engine;c", "a;b", "b;a"),
    ],
)
def test_a_class_holds_positions(tmp_path, keys):
    model = model_of(tmp_path, with_class(keys))
    assert (model.variables["c"].member_of, values_of(model, "c")) == ("engine", [1, 0])


@pytest.mark.parametrize(
    "keys", ["over: [ship]\n    values: {s1: a, s2: z}", pasted("ship", "s1;a", "s2;z")]
)
def test_a_stranger_is_named_with_its_cell(tmp_path, keys):
    (error,) = outcome_of(tmp_path, with_class(keys)).diagnostics
    assert error.message == "`c[ship=s2]` is `z`, which is not a member of `engine`"


@pytest.mark.parametrize(
    "key", ["unit: kg", "role: factor", "uncertainty: 5%", "rounded: true", "fill: linear"]
)
def test_what_is_for_figures_is_refused(tmp_path, key):
    spec = with_class(f"over: [year]\n    values: {{2000: a}}\n    {key}")
    assert codes(outcome_of(tmp_path, spec)) == ["bad-definition"]


def test_a_class_typed_as_a_figure_is_shown_the_form(tmp_path):
    spec = "dimensions: {engine: [a, b]}\nvariables:\n  c: {value: b}"
    assert "`member_of: engine`" in outcome_of(tmp_path, spec).diagnostics[0].hint


def test_compute_gives_names(tmp_path):
    path = write_spec(tmp_path, FLEET)
    assert [r["value"] for r in run_json("compute", path, "--var", "engine_of")] == NAMES
    assert (
        "2001,s2,2-stroke," in run("compute", path, "--var", "engine_of", "--format", "csv").stdout
    )
    assert "NE~" in run("compute", path, "--var", "engine_of").stdout
    assert load(path).value("engine_of", year=2000, ship="s2") == "steam"
    assert run("uncertainty", path, "--var", "engine_of").exit_code == 1


def test_explain_gives_names(tmp_path):
    path, cell = write_spec(tmp_path, FLEET), "engine_of[year=2001, ship=s1]"
    assert [step["value"] for step in run_json("explain", path, cell)] == ["NE", "NE"]
    assert run("explain", path, cell).stdout.startswith(f"(1) {cell} = NE\n")
    moved = run_json("explain", path, "engine_of[year=2000, ship=s1]", "--affects")
    assert [(effect["value"], effect["percent"]) for effect in moved] == [("NE", None)]


def test_overrides_scenarios_heirs_and_set_take_names(tmp_path):
    path = write_spec(tmp_path / "base", FLEET + "scenarios: {old: {engine_of: steam}}\n")
    assert load(path, scenario="old").value("engine_of", year=2001, ship="s2") == "steam"
    assert codes(outcome_of(tmp_path, FLEET, "engine_of=1")) == ["unknown-member"]
    heir = "extends: ../base\nvariables: {engine_of: {values: {2000: {s1: steam, s2: NE}}}}"
    assert values_of(model_of(tmp_path / "heir", heir), "engine_of") == [0, 2, 0, 2]
    assert "NE  →  steam" in run("set", path, "engine_of[year=2001, ship=s1]=steam").stdout
    assert "2001: {s2: 2-stroke, s1: steam}" in path.read_text()


def test_the_panel_offers_members_that_read_back(tmp_path):
    panel = next(panel_inputs(model_of(tmp_path, FLEET), "nl"))
    assert [m["label"] for m in panel["members"]] == ["Steam turbine", "Two-stroke", "New engine"]
    chosen = as_setting(panel["members"][1]["value"], "nl")
    assert values_of(model_of(tmp_path, FLEET, f"engine_of={chosen}"), "engine_of") == [1] * 4


def test_diff_goes_by_name_and_not_by_position(tmp_path):
    old = model_of(tmp_path / "old", FLEET)
    turned = FLEET.replace("{steam: Steam turbine, ", "{").replace("engine}", "engine, steam: S}")
    assert not compare(old, model_of(tmp_path / "turned", turned)).variables
    new = model_of(tmp_path / "new", turned.replace("s2: steam", "s2: NE"))
    (change,) = compare(old, new).variables
    assert [(cell.old, cell.new) for cell in change.cells] == [("steam", "NE")]
    assert "steam  →  NE" in run("diff", old.path, new.path).stdout


def built(folder, prose):
    path = write_spec(folder, FLEET)
    (folder / "text").mkdir()
    (folder / "text" / "en.md").write_text(f"# method\n\n{prose}\n")
    return run("build", path, "--lang", "en", "--format", "md", "--out", folder / "out")


def test_documents_give_labels(tmp_path):
    prose = 'It has a {{ value("engine_of[year=2000, ship=s2]") }}.\n\n{{ table("engine_of") }}'
    assert built(tmp_path, prose).exit_code == 0
    text = "".join(file.read_text() for file in (tmp_path / "out").rglob("*.md"))
    assert "It has a Steam turbine." in text
    assert "New engine<sup>†</sup>" in text


@pytest.mark.parametrize(
    "call",
    [
        'chart("engine_of")',
        'table("engine_of", total=True)',
        'value("engine_of[year=2000]", total=True)',
    ],
)
def test_documents_neither_add_nor_draw_a_class(tmp_path, call):
    result = built(tmp_path, f"{{{{ {call} }}}}")
    assert result.exit_code == 1
    assert "is a class" in result.stderr
