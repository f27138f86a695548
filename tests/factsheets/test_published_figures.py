"""Every derived figure of the five publications, against its value and verdict.

In published.csv, `printed` is the publication's figure, without thousands separators. `recomputed`
(to nine digits) and `verdict` come from a script that shares no code with emfact.
"""

import csv
from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest

from support import BUNDLED, run, run_json

with Path(__file__).with_name("published.csv").open(encoding="utf-8", newline="") as file:
    ROWS = list(csv.DictReader(file))


def row_key(row):
    return row["factsheet"], row["variable"], frozenset(row["at"].split())


def cell_key(cell):
    at = frozenset(f"{dimension}={member}" for dimension, member in cell["at"].items())
    return cell["factsheet"], cell["variable"], at


@pytest.fixture(scope="module")
def audited():
    return {cell_key(cell): cell for cell in run_json("audit", "--bundled")["cells"]}


@pytest.mark.parametrize(
    "row", ROWS, ids=lambda row: f"{row['factsheet']}:{row['variable']}:{row['at']}"
)
def test_value_and_verdict(audited, row):
    cell = audited[row_key(row)]
    assert Decimal(str(cell["printed"])) == Decimal(row["printed"])
    assert cell["computed"] == pytest.approx(float(row["recomputed"]), rel=1e-8, abs=0)
    assert cell["verdict"] == row["verdict"]


def test_the_specs_hold_these_figures_and_no_others(audited):
    assert set(audited) == {row_key(row) for row in ROWS}
    verdicts = Counter(cell["verdict"] for cell in audited.values())
    assert verdicts == {"match": 243, "rounding": 164, "differs": 24}


def test_errata_cover_the_differences_and_nothing_else(audited):
    covered = {key for key, cell in audited.items() if cell["erratum"]}
    assert covered == {row_key(row) for row in ROWS if row["verdict"] == "differs"}
    for key in covered:
        assert "not confirmed by the publishers" in audited[key]["erratum"]["reason"]


@pytest.mark.parametrize("name", BUNDLED)
def test_the_audit_passes(name):
    result = run("audit", name)
    assert result.exit_code == 0, result.stdout + result.stderr
    assert f"{name} passes" in result.stdout
