"""XLSX as other programs write it, and XLSX and ODS as LibreOffice saves them."""

import datetime
import subprocess
import tracemalloc
import zipfile

import openpyxl
import pytest
import xlsxwriter

from emfact.engine import limits


def save(path, sheets, merges=(), hidden=()):
    """A cell is a value, or a value and its format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for r, row in enumerate(rows, 1):
            for c, cell in enumerate(row, 1):
                value, shown = cell if isinstance(cell, tuple) else (cell, None)
                written = sheet.cell(r, c, value)
                written.number_format = shown or written.number_format
        for merged in dict(merges).get(name, ()):
            sheet.merge_cells(merged)
    book.save(path)
    return path


def by_year(*cells):
    return [["Jaar", "n"], *([year, cell] for year, cell in enumerate(cells, 2000))]


SHEETS = {
    "Percent": by_year((0.12, "0%"), (0.07, "0.0%"), (0.12345, "0%"), (5, '0"%"')),
    "Digits": by_year(
        (1.5, "0.00"),
        1.247,
        (1234.5678, "#,##0.0"),
        (1.3e11, "0.00E+00"),
        0.1 + 0.2,
        (1247, "#,##0"),
    ),
    "Tons": by_year((2, '0.0 "ton"'), (3000, '0, "ton"')),
    "Codes": [["code", "n"], [(267, "0000"), 5], ["0014", 6]],
    "Text": by_year(1.5, "1,247"),
    "Faults": by_year("=1/0", datetime.date(2020, 5, 1), "TRUE"),
    "Formulas": by_year(2, "=B2*3", '=IF(B2>0,"",1)', "=B2-2"),
    "Merged": [
        [],
        [None, "Made-up figures"],
        [None, "fleet", "area", "Jaar"],
        [None, None, None, 1990, 1995],
        [None, "sea", "shelf", 1, 2],
        [None, None, "ports", 3, 4],
        [None, "Bron: made up"],
    ],
    "Secret": by_year(7),
}
MERGES = {"Merged": ["B2:E2", "B3:B4", "C3:C4", "D3:E3", "B5:B6", "B7:E7"]}


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    return save(tmp_path_factory.mktemp("books") / "book.xlsx", SHEETS, MERGES, ["Secret"])


@pytest.fixture(scope="module", params=["xlsx", "ods"])
def resaved(request, libreoffice, written):
    folder = written.parent / request.param
    profile = f"-env:UserInstallation={(written.parent / 'profile').as_uri()}"
    command = [libreoffice, profile, "--headless", "--convert-to", request.param]
    subprocess.run([*command, "--outdir", folder, written], check=True, capture_output=True)
    return folder / f"book.{request.param}"


def check_formats(read, book):
    percent = read(book, sheet="percent", unit="%")
    assert percent.values == {2000: 12, 2001: 7, 2002: 12.345, 2003: 5}
    assert percent.entries[2001,].text == "7.0"
    assert read(book, sheet="Percent", unit="1").values[2000] == pytest.approx(0.12)
    assert read(book, sheet="Percent").entries[2000,].typed_unit == "%"
    digits = read(book, sheet="Digits", decimal=",").entries.values()
    assert [e.text for e in digits] == ["1.50", "1.247", "1234.5678", "1.30E+11", "0.3", "1247"]
    assert read(book, sheet="Tons", unit="kg").values == {2000: 2000, 2001: 3000}
    assert read(book, "code", sheet="Codes").values == {"0267": 5, "0014": 6}
    assert read(book, sheet="Text").only("ambiguous-number").place.cell == "B3"


def check_layout(read, book):
    result = read(book, "fleet area year", sheet="Merged")
    assert list(result.values.items()) == [
        (("sea", "shelf", 1990), 1),
        (("sea", "shelf", 1995), 2),
        (("sea", "ports", 1990), 3),
        (("sea", "ports", 1995), 4),
    ]
    place = result.entries["sea", "ports", 1995].place
    assert (place.sheet, place.cell, place.line, place.column) == ("Merged", "E6", 6, 5)
    assert read(book, sheet="Secret").values == {2000: 7}
    problem = read(book).only("ambiguous-sheet")
    assert "Secret" not in problem.message
    assert '`sheet: "Percent"`' in problem.hint
    assert read(book, sheet="Digit").only("unknown-sheet").hint == "did you mean `Digits`?"


def test_as_written(read, written):
    check_formats(read, written)
    check_layout(read, written)
    assert read(save(written.parent / "truth.xlsx", {"a": by_year(True)})).only("bad-number")
    assert read(written, sheet="Formulas").codes == ["formula-without-result"] * 3


def test_as_libreoffice_saves_it(read, resaved):
    check_formats(read, resaved)
    check_layout(read, resaved)
    assert read(resaved, sheet="Formulas").values == {2000: 2, 2001: 6, 2002: None, 2003: 0}
    faults = read(resaved, sheet="Faults")
    assert faults.codes == ["error-cell", "date-cell", "bad-number"]
    assert "#DIV/0!" in faults.diagnostics[0].message


@pytest.mark.parametrize(("result", "expected"), [(0, ["formula-without-result"]), (6, [])])
def test_a_zero_that_only_stands_in_for_a_result(read, tmp_path, result, expected):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["year", "n"])
        sheet.write(1, 0, 2000)
        sheet.write_formula(1, 1, "=2*3", None, result)
    assert read(tmp_path / "book.xlsx").codes == expected


def test_one_visible_sheet_with_figures_needs_no_name(read, tmp_path):
    sheets = {
        "Old": by_year(1),
        "Empty": [],
        "Notes": [["Made up"], ["By", "us"]],
        "New": by_year(2),
    }
    path = save(tmp_path / "named-wrongly.csv", sheets, hidden=["Old"])
    assert read(path).values == {2000: 2}


def test_a_date_is_a_year_only_where_it_shows_as_one(read, tmp_path):
    day = datetime.date(2019, 1, 1)
    sheets = {"a": [["Jaar", "n"], [(day, "yyyy"), 5]], "b": [["Jaar", "n"], [day, 5]]}
    path = save(tmp_path / "book.xlsx", sheets)
    assert read(path, sheet="a").values == {2019: 5}
    assert read(path, sheet="b").only("date-cell").place.cell == "A2"


@pytest.mark.parametrize("column", [18, 16_000])
def test_a_stray_cell_far_away_costs_nothing(read, tmp_path, column):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["year", 2000])
        sheet.write_column(0, 1, ["n", 1])
        sheet.write(1_048_575, column, "x")
    tracemalloc.start()
    values = read(tmp_path / "book.xlsx").values
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert values == {2000: 1}
    assert peak < 20e6


@pytest.mark.parametrize(("suffix", "codes"), [("100 kg", []), ("lakh kg", ["ambiguous-unit"])])
def test_a_multiplier_in_a_format(read, tmp_path, suffix, codes):
    result = read(save(tmp_path / "book.xlsx", {"a": by_year((5, f'0 "{suffix}"'))}), unit="kg")
    assert result.codes == codes
    assert result.figures == {2000: 5 if codes else 500}


def test_rich_text_escapes_and_the_other_epoch(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx", {"date_1904": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Jaar\r", "region", "n"])
        sheet.write(1, 0, datetime.date(2019, 6, 1), book.add_format({"num_format": "yyyy"}))
        sheet.write_rich_string(1, 1, "Den ", book.add_format({"bold": True}), "Haag")
        sheet.write(1, 2, 5)
    assert read(tmp_path / "book.xlsx", "year region").values == {(2019, "Den Haag"): 5}


def test_the_unpacked_size_is_limited(read, written, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_WORKBOOK_BYTES", 1000)
    assert "unpacks" in read(written).only("limit").message


@pytest.mark.parametrize(
    ("part", "content"),
    [
        ("content.xml", "<cut"),
        ("content.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'),
        ("xl/workbook.xml", "<a/>"),
        ("notes.txt", "not a workbook"),
    ],
)
def test_a_damaged_workbook(read, tmp_path, part, content):
    with zipfile.ZipFile(tmp_path / "book.ods", "w") as archive:
        archive.writestr(part, content)
    assert read(tmp_path / "book.ods").only("unreadable-file").severity == "error"
