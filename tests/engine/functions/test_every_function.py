"""Each output handles each function in the table. A new one is tried on its `example`."""

import numpy as np
import pytest

from emfact.engine.analysis.audit.intervals import bounds
from emfact.engine.functions import FUNCTIONS
from every_function import spec_of
from support import model_of, run, run_json

MOVED = "x=5.25"


@pytest.fixture(params=FUNCTIONS)
def name(request):
    return request.param


@pytest.fixture
def model(name, tmp_path):
    return model_of(tmp_path, spec_of(name))


def test_its_interval_holds_its_value(name, model):
    (low, high), values = bounds(model, [f"f_{name}"])[f"f_{name}"], model.values[f"f_{name}"]
    known = ~np.isnan(values)
    assert known.any() and (low <= values)[known].all() and (values <= high)[known].all()
    assert (low < high)[known].any()


def test_both_methods_of_uncertainty_agree_on_it(name, model):
    first_order, drawn = (
        [
            row["percent"] or 0
            for row in run_json("uncertainty", model.path, "--var", f"f_{name}", *how)
        ]
        for how in ((), ("--draws", 40_000))
    )
    assert any(first_order) and drawn == pytest.approx(first_order, rel=0.05)


def test_it_is_explained_down_to_its_inputs(name, model):
    cell = model.name(list(model.cells(f"f_{name}"))[-1])
    assert "x" in {step["variable"] for step in run_json("explain", model.path, cell)}
    for lang in ("nl", "en"):
        assert "x[" in run("explain", model.path, cell, "--lang", lang).stdout


def test_a_change_in_it_is_put_down_to_its_cause(name, model):
    changes = run_json("diff", model.path, model.path, "--set", MOVED)
    causes = [
        c["variable"] for row in changes if row["variable"] == f"f_{name}" for c in row["causes"]
    ]
    assert set(causes) == {"x"}


def test_every_document_writes_them_all(tmp_path):
    path = model_of(tmp_path, spec_of()).path
    assert (
        run("build", path, "--out", tmp_path / "out", "--format", "md,html,pdf,docx,xlsx").exit_code
        == 0
    )
    (text,) = (file.read_text(encoding="utf-8") for file in (tmp_path / "out").glob("*.en.md"))
    assert all(f"equation-f_{name}" in text for name in FUNCTIONS)
