"""Many factsheets are computed on all cores, with the results of computing them one by one."""

from support import run, write_spec

SPEC = "years: [2020]\nvariables: {e: {role: emission, substance: tin, formula: '%s[kg] / %s'}}"


def test_results_and_faults_keep_their_order(tmp_path):
    for n in range(1, 81):
        write_spec(tmp_path / f"s{n:02}", SPEC % (2 * n, 0 if n in (3, 79) else 2))
    result = run("compute", tmp_path, "--format", "csv")
    values = [int(line.split(",")[2]) for line in result.stdout.splitlines()[1:]]
    assert values == [n for n in range(1, 81) if n not in (3, 79)]
    assert result.exit_code == 1 and 0 < result.stderr.index("s03") < result.stderr.index("s79")
