import pytest

from support import run, run_json


def test_zinc_in_1985():
    result = run("explain", "zinc-anodes-inland", "emission[year=1985]")
    assert result.exit_code == 0
    assert "= 6,371 ships × 1.5 kg/(ship·year)\n" in result.stdout
    assert "= 9,556.5 kg/year\n" in result.stdout


def test_a_dimension_that_is_left_out_gives_all_its_members():
    steps = run_json("explain", "coating-inland", "emission[year=2000]", "--depth", 0)
    assert len(steps) == 10


def test_a_failed_check_is_shown_and_does_not_stop_it():
    result = run(
        "explain", "coating-inland", "emission_pah10[year=2000]", "--scenario", "as-printed"
    )
    assert result.exit_code == 1
    assert "error[" in result.stderr
    assert "coating_share[year=2000, coating=coal_tar] = 12%" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["emision"], 1, "did you mean `emission`?"),
        (["emission[year=1800]"], 1, "nothing is evaluated for 1800"),
        (["emission[year"], 1, "`dimension=member`"),
        ([""], 1, "a variable's name"),
        (["zink:emission"], 1, "no factsheet `zink`"),
        (["emission", "--depth", "-1"], 2, "--depth"),
        (["emission", "--also", "."], 2, "--affects"),
    ],
)
def test_a_wrong_request_is_refused(arguments, code, message):
    result = run("explain", "zinc-anodes-inland", *arguments)
    assert (result.exit_code, result.stdout) == (code, "")
    assert message in result.stderr
