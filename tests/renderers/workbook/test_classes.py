"""Classes, defaults and extended lines, as LibreOffice recalculates them."""

import subprocess

from emfact.renderers.workbook import write_workbook
from support import model_of, run, write_spec

SPEC = """
years: [2000..2002]
dimensions: {ship: [s1, s2, s3], metal: [Co, CO, "C*", "007"]}
variables:
  trend: {over: [year], values: {2000: 10, 2001: 14}, fill: linear-extend}
  metal_of:
    member_of: metal
    over: [year, ship]
    fill: hold
    default: Co
    values: {2000: {s1: CO, s2: "007"}}
  x: {over: [ship], values: {s1: 3}, default: 1}
  y: {formula: x * trend}
checks:
  - formula: y > 0
"""


def test_a_class_has_names_and_a_drop_down(tmp_path, read):
    book = read(write_workbook(model_of(tmp_path, SPEC), "en"))
    inputs = book.figures("Inputs")
    cell = inputs["metal_of[ship=s2]", 2000]
    assert cell.value == "007"
    rules = book.book["Inputs"].data_validations.dataValidation
    assert [rule.type for rule in rules if cell.coordinate in rule] == ["list"]
    number = inputs["x[ship=s2]", None]
    assert [rule.type for rule in rules if number.coordinate in rule] == ["decimal"]
    assert number.fill != inputs["x[ship=s1]", None].fill
    assert any(text.endswith("have the default: 1.") for text in book.texts("Inputs"))


def test_edits_reach_the_calculation(tmp_path, read, libreoffice):
    spec = SPEC.replace("checks:", '  same: {member_of: metal, formula: "metal_of"}\nchecks:')
    book = read(write_workbook(model_of(tmp_path, spec), "en"), formulas=True)
    inputs = book.figures("Inputs")
    inputs["metal_of[ship=s1]", 2000].value = "C*"
    inputs["metal_of[ship=s3]", 2000].value = "co"
    inputs["trend", 2001].value = 15
    (tmp_path / "book.xlsx").write_bytes(book.saved())
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [libreoffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"]
    subprocess.run([*command, "book.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    found = read((tmp_path / "out" / "book.xlsx").read_bytes()).figures("Calculation")
    assert [found[f"metal_of[ship=s{n}]", 2002].value for n in (1, 2, 3)] == [2, 3, "#N/A"]
    assert found["y[ship=s1]", 2002].value == 60


def test_an_override_of_a_computed_class_keeps_its_member(tmp_path, read):
    spec = SPEC.replace("checks:", '  same: {member_of: metal, formula: "metal_of"}\nchecks:')
    path, setting = write_spec(tmp_path, spec), "same[ship=s3]=C*"
    options = ("--format", "md,xlsx", "--lang", "en", "--out", tmp_path / "out")
    assert run("build", path, "--set", setting, *options).exit_code == 0
    (book,), (text,) = (list(tmp_path.glob(f"out/*.{kind}")) for kind in ("xlsx", "md"))
    assert read(book.read_bytes()).figures("Inputs")["same[ship=s3]", None].value == 2
    assert r"\displaystyle \text{C*} &" in text.read_text(encoding="utf-8")
