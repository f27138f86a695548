import inspect
import pickle
import sys

import pytest

import emfact.engine
from emfact.engine import Factsheet, SpecError, load
from support import run_json, write_spec

ZINC = "zinc-anodes-inland"


def test_the_public_names():
    """Once released, a name here can never go."""
    assert emfact.engine.__all__ == ["Diagnostic", "Factsheet", "Result", "SpecError", "load"]
    assert {name for name in dir(load(ZINC)) if name[0] != "_"} == {
        *("id", "path", "years", "variables", "warnings", "value", "compute"),
        *("to_pandas", "to_xarray", "audit", "explain", "diff", "uncertainty", "allocate"),
    }
    assert list(inspect.signature(load).parameters) == ["path", "overrides", "scenario"]
    assert isinstance(load(ZINC), Factsheet)


def test_one_error_holds_all_the_diagnostics(tmp_path):
    write_spec(tmp_path, "variables: {a: {formula: b}, c: {value: 1 kgg}}")
    with pytest.raises(SpecError) as refused:
        load(tmp_path)
    copy = pickle.loads(pickle.dumps(refused.value))
    assert [(d.code, d.line) for d in copy.diagnostics] == [
        ("unknown-name", 1),
        ("unknown-unit", 1),
    ]


@pytest.mark.parametrize("cell", ["emission", "emision[year=1990]", "emission[year=1800]"])
def test_a_cell_must_be_one_that_exists(cell):
    with pytest.raises(SpecError):
        load(ZINC).value(cell)


@pytest.mark.filterwarnings("ignore:warning.above-100-percent")
def test_the_analyses_give_what_the_commands_give(tmp_path):
    zinc, cell = load(ZINC), "emission[year=1985]"
    (tmp_path / "weights.csv").write_text("region,weight\nnorth,1\nsouth,2\n")
    assert zinc.audit() == run_json("audit", ZINC)
    assert zinc.explain(cell) == run_json("explain", ZINC, cell)
    assert zinc.uncertainty()[0]["percent"] == pytest.approx(100.5, abs=0.05)
    drawn = zinc.uncertainty(method="monte-carlo", draws=500, seed=3)
    assert drawn == run_json("uncertainty", ZINC, "--draws", 500, "--seed", 3)
    assert zinc.allocate(locator=tmp_path / "weights.csv")[1]["value"] == pytest.approx(6371)
    assert load(ZINC, overrides={"lifetime": 6}).diff(zinc)[0]["new"] == 6371 * 0.75


def test_pandas_and_xarray():
    coating = load("coating-inland")
    frame = coating.to_pandas("emission", unit="t/year").set_index(["year", "substance"])
    assert frame.loc[(1985, "naphthalene"), "value"] == pytest.approx(11.3724708)
    array = coating.to_xarray("emission")
    assert array.sel(year=2014, substance="chrysene") == pytest.approx(25.7181713)
    assert (array.shape, array.attrs["units"]) == ((8, 10), "kg/year")


def test_an_absent_library_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "xarray", None)
    with pytest.raises(ModuleNotFoundError, match="pip install xarray"):
        load(ZINC).to_xarray("emission")
