"""What an input gives where its table has no figure: `default` and `fill: linear-extend`."""

import math

import pytest

from support import model_of, outcome_of, run, run_json, value_of, values_of, write_spec

SPARSE = """
years: [1999..2003]
dimensions: {kind: [a, b, c]}
variables:
  x:
    over: [kind, year]
    default: 7
    values: {a: {2000: 1, 2002: 3}, b: {2000: NE}}
"""


def test_a_default_is_for_unlisted_cells_within_the_table(tmp_path):
    model = model_of(tmp_path, SPARSE)
    assert values_of(model, "x[kind=a]") == [None, 1, 7, 3, None]
    assert values_of(model, "x[kind=b]") == [None, None, 7, 7, None]
    assert values_of(model, "x[kind=c]") == [None, 7, 7, 7, None]


def test_fill_goes_before_the_default(tmp_path):
    model = model_of(tmp_path, SPARSE + "    fill: linear\n")
    assert values_of(model, "x[kind=a]") == [None, 1, 2, 3, None]
    assert values_of(model, "x[kind=c]") == [None, 7, 7, 7, None]


def test_an_override_equals_the_edit(tmp_path):
    edited = model_of(tmp_path, SPARSE.replace("2002: 3", "2002: 3, 2003: 4"))
    overridden = model_of(tmp_path, SPARSE, "x[kind=a, year=2003]=4")
    assert values_of(overridden, "x") == values_of(edited, "x")
    assert value_of(overridden, "x[kind=c, year=2003]") == 7


def test_outputs_say_that_it_is_a_default(tmp_path):
    path, cell = write_spec(tmp_path, SPARSE), "x[year=2001, kind=c]"
    assert "default: the table does not list this cell" in run("explain", path, cell).stdout
    assert run_json("explain", path, cell)[0]["default"] is True
    assert "^ default" in run("compute", path).stdout
    run("build", path, "--lang", "en", "--format", "md", "--out", tmp_path / "out")
    assert any("7<sup>¶</sup>" in f.read_text() for f in (tmp_path / "out").rglob("*.md"))


@pytest.mark.parametrize(
    ("figures", "written"),
    [
        ("values: {0..2: 1}", "{0: 1, 1: 4, 2: 1, 3: 5}"),
        (
            "table: |\n      age; x\n      0; 1\n      1; 1\n      2; 1",
            "1; 4\n      2; 1\n      3; 5",
        ),
    ],
)
def test_set_lists_the_cell_and_leaves_the_default(tmp_path, figures, written):
    head = "dimensions: {age: {unit: year, members: [0..4]}}\nvariables:\n  x:\n    over: [age]\n"
    path = write_spec(tmp_path, f"{head}    default: 0\n    {figures}\n")
    assert run("set", path, "x[age=1.0]=4", "x[age=3]=5").exit_code == 0
    assert written in path.read_text()
    assert [record["value"] for record in run_json("compute", path)] == [1, 4, 1, 5, 0]


def test_documents_give_numbered_members_their_unit(tmp_path):
    spec = """
        dimensions: {age: {unit: year, members: [1, 2.5]}}
        variables: {x: {over: [age], values: {1: 3}, default: 0}}
    """
    run(
        "build",
        write_spec(tmp_path, spec),
        "--lang",
        "nl",
        "--format",
        "md",
        "--out",
        tmp_path / "out",
    )
    assert any(
        "2,5 jaar" in f.read_text().replace("\xa0", " ") for f in (tmp_path / "out").rglob("*.md")
    )


def test_a_sparse_table_suggests_default_or_if(tmp_path):
    spec = """
        dimensions: {kind: [a, b]}
        variables:
          x: {role: emission, substance: zinc, unit: kg/year, over: [kind], values: {a: 1}}
    """
    (error,) = outcome_of(tmp_path, spec).diagnostics
    assert "`default: 0`" in error.hint and "`if(…)`" in error.hint


def test_a_forgotten_row_is_a_suspect_and_a_default_is_exact(tmp_path):
    spec = """
        dimensions: {kind: [a, b, c]}
        variables:
          x: {over: [kind], values: {a: 1}, default: 0, rounded: true}
          y: {formula: 10 * x, published: {values: {a: 10, b: 4, c: 0}}}
    """
    (suspect,) = run_json("audit", write_spec(tmp_path, spec))["suspects"]
    assert (suspect["at"], suspect["current"]) == ({"kind": "b"}, 0)
    assert suspect["implied"] == pytest.approx(0.4)


LINE = """
years: [1998..2006]
dimensions: {kind: [a, lone, none]}
variables:
  x:
    over: [kind, year]
    fill: linear-extend
    rounded: true
    uncertainty: {percent: 10%, independent: [year]}
    values: {a: {2000: 10, 2002: 14, 2004: 24}, lone: {2002: 5}}
  y: {formula: "x[kind=a]", published: {values: {1998: 7.4, 2006: 35.6}}}
"""


def test_the_line_runs_through_the_two_nearest_figures(tmp_path):
    model = model_of(tmp_path, LINE)
    assert values_of(model, "y") == pytest.approx([6, 8, 10, 12, 14, 19, 24, 29, 34])
    assert values_of(model, "x[kind=lone]") == [*[None] * 4, 5, *[None] * 4]
    assert values_of(model, "x[kind=none]") == [None] * 9


def test_rounding_widens_beyond_the_ends(tmp_path):
    cells = run_json("audit", write_spec(tmp_path, LINE))["cells"]
    # 2 × 9.5 − 14.5 to 2 × 10.5 − 13.5, and 2 × 23.5 − 14.5 to 2 × 24.5 − 13.5
    assert [(c["low"], c["high"]) for c in cells] == [(4.5, 7.5), (32.5, 35.5)]
    assert [c["verdict"] for c in cells] == ["rounding", "differs"]


@pytest.mark.parametrize(("method", "slack"), [("propagation", 1e-9), ("monte-carlo", 0.03)])
def test_both_figures_bring_their_uncertainty(tmp_path, method, slack):
    found = run_json("uncertainty", write_spec(tmp_path, LINE), "--var", "y", "--method", method)
    last = next(row for row in found if row["at"] == {"year": 2006})
    half = (last["high"] - last["low"]) / 2
    assert half == pytest.approx(math.hypot(2 * 2.4, 1.4), rel=slack)


def test_explain_shows_the_extended_line(tmp_path):
    text = run("explain", write_spec(tmp_path, LINE), "x[year=1998, kind=a]").stdout
    assert "= 2 × 10 − 1 × 14" in text
    assert "on the line through 2000 and 2002, extended" in text
