import random
from collections import Counter
from itertools import pairwise

import pytest

from emfact.engine import SpecError
from emfact.engine.analysis.audit.suspects.search import find_suspects
from emfact.engine.analysis.audit.suspects.slips import misprint_of
from emfact.engine.analysis.audit.verdicts import audit
from emfact.engine.model.cells import Cell
from emfact.engine.model.variables import Input
from support import BUNDLED, bundled_model, model_of, run, run_json, write_spec


def test_coal_tar_in_2000_explains_all_eleven_figures():
    found = run_json(
        "audit", "coating-inland", "--set", "coating_share[year=2000, coating=coal_tar]=12%"
    )
    first = found["suspects"][0]
    assert (first["variable"], first["at"]) == (
        "coating_share",
        {"year": 2000, "coating": "coal_tar"},
    )
    assert (first["current"], first["explains"]) == (12, 11)
    assert first["implied"] == pytest.approx(20, abs=0.3)


def test_the_cruise_share_points_to_a_half():
    cell = "non_european_share[ship_type=passenger]"
    model = bundled_model("alkylphenols-sea", f"{cell}=30%")
    first = find_suspects(audit(model))[0]
    assert model.name(first.cells[0]) == cell
    assert first.implied == pytest.approx(50, abs=1)


def test_zincs_6753_is_a_swap_of_digits(tmp_path):
    write_spec(tmp_path, "extends: zinc-anodes-inland\nerrata: []")
    slips = {c["printed"]: c["looks_like"] for c in run_json("audit", tmp_path)["cells"]}
    assert {k: v for k, v in slips.items() if v} == {6753: "swapped-digits", 9957: "wrong-digit"}
    assert "the printed figure looks like a swap of digits" in run("audit", tmp_path).stdout


@pytest.mark.parametrize(
    ("value", "printed", "slip"),
    [
        ("1.155", "12", "decimal-mark"),
        ("1247", "1.247", "decimal-mark"),
        ("0.078", "0.087", "swapped-digits"),
        ("-6573", "-6753", "swapped-digits"),
        ("2.96e-7", "2.36E-07", "wrong-digit"),
        ("293.96", "289", None),
    ],
)
def test_the_kind_of_misprint(tmp_path, value, printed, slip):
    model = model_of(tmp_path, f"variables: {{a: {{formula: {value}, published: {printed}}}}}")
    assert misprint_of(audit(model).findings[0]) == slip


def test_inputs_that_fit_equally_are_said_to():
    result = run("audit", "zinc-anodes-inland", "--set", "lifetime=2.3 year")
    assert result.stdout.count("fits equally well as 3 others") == 4
    assert "lifetime is 2.3 year; 3 year would explain all 7" in result.stdout


def test_no_suspect_breaks_a_figure_that_agrees(tmp_path):
    spec = """
        variables:
          a: {value: 10}
          right: {formula: 2 * a, published: 20}
          wrong: {formula: 3 * a, published: 45}
    """
    assert find_suspects(audit(model_of(tmp_path, spec))) == []


def mistype(text, chance):
    """One of four kinds. `other` is a figure that is no single slip away."""
    places = [n for n, c in enumerate(text.upper().split("E")[0]) if c.isdigit()]
    swaps = [(a, b) for a, b in pairwise(places) if text[a] != text[b]]
    kinds = ["digit"] + ["swap"] * bool(swaps) + ["mark", "other"] * bool(float(text))
    kind, letters = chance.choice(kinds), list(text)
    if kind == "digit":
        n = chance.choice(places)
        letters[n] = chance.choice("0123456789".replace(text[n], ""))
    elif kind == "swap":
        a, b = chance.choice(swaps)
        letters[a], letters[b] = text[b], text[a]
    else:
        factor = (
            chance.choice([0.1, 10])
            if kind == "mark"
            else chance.uniform(1.2, 3) ** chance.choice([-1, 1])
        )
        return kind, f"{float(text) * factor:.{len(places)}g}"
    return kind, "".join(letters)


def test_a_planted_typo_is_among_the_first_three_suspects():
    """`pytest -s` shows the rates that docs/audit.md gives."""
    chance, seen, found, planted = random.Random(5), Counter(), Counter(), 0
    for name in BUNDLED:
        sound = bundled_model(name)
        for variable in sound.own:
            typed = variable.definition.entries if isinstance(variable.definition, Input) else {}
            for key, entry in typed.items():
                if entry.number is None:
                    continue
                kind, typo = mistype(entry.text, chance)
                cell, planted = Cell(variable.name, key), planted + 1
                try:
                    result = audit(
                        bundled_model(name, f"{sound.name(cell)}={typo} {entry.typed_unit}")
                    )
                except SpecError:  # a zero in a divisor, which never gets as far as the audit
                    continue
                if result.uncovered:
                    rank = [cell in suspect.cells for suspect in find_suspects(result)[:3]]
                    seen.update(["all", name, kind])
                    found.update(["all", name, kind] * any(rank) + ["first"] * any(rank[:1]))
    print(
        f"\n{planted} planted, {found['first']} first",
        {k: f"{found[k]}/{n}" for k, n in seen.items()},
    )
    assert seen["all"] > 100
    assert found["all"] >= 0.9 * seen["all"]
