"""Many factsheets are computed on all cores, with the results of computing them one by one."""

import subprocess
import sys

import pytest

from support import run, write_spec

SPEC = "years: [2020]\nvariables: {e: {role: emission, substance: tin, formula: '%s[kg] / %s'}}"
# With a second thread, Linux starts its processes afresh, as Windows always does.
THREAD = "import threading; threading.Thread(target=threading.Event().wait, daemon=True).start()"


@pytest.mark.parametrize("before", ["pass", THREAD], ids=["alone", "beside a thread"])
def test_results_and_faults_keep_their_order(tmp_path, before):
    for n in range(1, 81):
        write_spec(tmp_path / f"s{n:02}", SPEC % (2 * n, 0 if n in (3, 79) else 2))
    program = f"{before}; from emfact.cli.main import main; main()"
    command = [sys.executable, "-c", program, "compute", tmp_path, "--format", "csv"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    values = [int(line.split(",")[2]) for line in result.stdout.splitlines()[1:]]
    assert values == [n for n in range(1, 81) if n not in (3, 79)]
    assert result.returncode == 1 and 0 < result.stderr.index("s03") < result.stderr.index("s79")
    assert result.stderr.count("error[") == 2


def test_csv_has_a_column_for_each_dimension_of_any_factsheet(tmp_path):
    write_spec(tmp_path / "a", "years: [2020]\nvariables: {x: {over: year, values: {2020: 1}}}")
    spec = """
        dimensions: {unit: ["p, q", "=r"]}
        variables: {y: {unit: kg, over: unit, values: {"p, q": 2, "=r": NE}}}
    """
    write_spec(tmp_path / "b", spec)
    assert run("compute", tmp_path, "--format", "csv").stdout.splitlines() == [
        "factsheet,variable,year,at.unit,value,unit",
        "a,x,2020,,1,",
        'b,y,,"p, q",2,kg',
        "b,y,,'=r,,kg",
    ]
