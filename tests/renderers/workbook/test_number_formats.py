"""What LibreOffice shows in the cells of a made-up factsheet."""

import csv
import subprocess

import pytest

from emfact.renderers.workbook import write_workbook
from support import model_of

SPEC = """
    years: [2000, 2001]
    variables:
      seeps: {value: 4e-3%}
      part: {value: 0.02%}
      trace: {value: 3.25e-7%}
      speck: {value: 0.00000000000000007}
      mass: {value: 300 kg}
      wide: {over: [year], values: {2000: 0.000123, 2001: 123456789.5}}
      share: {unit: "%", formula: seeps * part}
      least: {unit: "%", formula: share * trace}
      below: {unit: "%", formula: 0 - least}
      tonnes: {unit: t, formula: mass, decimals: 0}
      twice: {formula: 2 * wide}
      faint: {formula: part / 10, unit: "1", decimals: 2, published: {value: 0}}
"""
SHOWN = {
    "seeps": ["0.004%"],
    "trace": ["0.000000325%"],
    "speck": ["7.0E-17"],
    "share": ["0.0000008%"],
    "least": ["2.6E-17×100%"],
    "below": ["-2.6E-17×100%"],
    "tonnes": ["0.3"],
    "twice": ["0.000246", "246,913,579.0"],
    "faint": ["0.00002"],
}


@pytest.fixture(scope="module")
def sheets(libreoffice, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shown")
    (folder / "book.xlsx").write_bytes(write_workbook(model_of(folder, SPEC), "en"))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    as_shown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,-1"
    command = [libreoffice, profile, "--headless", "--convert-to", as_shown, "book.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return {
        path.stem.removeprefix("book-"): list(csv.reader(path.read_text("utf-8").splitlines()))
        for path in folder.glob("*.csv")
    }


@pytest.mark.parametrize("name", SHOWN)
def test_a_figure_shows_its_size_and_fits_its_column(sheets, name):
    row = next(row for row in sheets["Inputs"] + sheets["Calculation"] if row[-1] == name)
    assert [text for text in row[2:-1] if text] == SHOWN[name]


def test_a_small_difference_from_the_publication_is_not_zero(sheets):
    assert ["0", "0.00002", "0.00002"] in [row[2:5] for row in sheets["Published"]]
