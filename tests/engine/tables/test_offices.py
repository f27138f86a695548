"""Cells as statistics offices publish them. All figures are made up."""

import openpyxl
import pytest

from support import run, run_json, write_spec

BULK = (
    "freq,unit,geo\\TIME_PERIOD\t2019 \t2020 \t2021 \n"
    "A,THS_T,BE\t1 \t: c\t3 bp\nA,THS_T,NL\t: \t12.5 p\t13.5 d\nA,KG_HAB,NL\t7 \t8 \t9 \n"
)


def flags(result):
    return [(entry.flags, entry.provisional) for entry in result.entries.values()]


def test_eurostat_bulk_file(read):
    result = read(BULK, unit="ton", where={"geo": "NL", "unit": "THS_T"})
    assert result.values == {2019: None, 2020: 12_500, 2021: 13_500}
    assert flags(result) == [("", False), ("p", True), ("d", False)]
    by_country = read(
        BULK, "region", "kt", where={"unit": "THS_T", "year": "2020"}, columns={"region": "geo"}
    )
    assert by_country.values == {"BE": None, "NL": 12.5}
    assert read(BULK, unit="kg/person", where={"A": "A,KG_HAB,NL"}).values[2019] == 7


@pytest.mark.parametrize("flag", "dsu")
def test_a_flag_is_never_a_unit(read, flag):
    table = f"geo\\TIME_PERIOD\t2020 \t2021 \nNL\t12.5 \t13.5 {flag}"
    assert read(table, unit="hour").values == {2020: 12.5, 2021: 13.5}


def test_a_letter_that_may_be_either_is_pointed_out(read):
    table = "year;n\n2020;12\n2021;2 d"
    result = read(table, unit="hour")
    assert "flag" in result.only("ambiguous-unit").message
    assert result.figures == {2020: 12, 2021: 48}
    assert read(table, unit="hour", file_unit="hour").values == {2020: 12, 2021: 2}
    assert read("year;n\n2020;12 b", unit="kg").only("unknown-unit")


def test_flags_in_columns_of_their_own(read, tmp_path):
    rows = [
        ["Dataset: ", "Made up"],
        ["Unit of measure", None, "Tonne"],
        [],
        ["TIME", "2019", None, "2020", None, "2021", None],
        ["GEO (Labels)"],
        ["Belgium", 9, None, 10.5, None, 11.5, "p"],
        ["Netherlands", ":", None, 12.5, "d", 13.5, "ep"],
        [],
        ["Observation flags:"],
        ["p", "provisional"],
    ]
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for merged in ("B4:C4", "D4:E4", "F4:G4"):
        book.active.merge_cells(merged)
    book.save(tmp_path / "book.xlsx")
    text = "\n".join(";".join(str(cell or "") for cell in [*row, *[""] * 7][:7]) for row in rows)
    for content in (tmp_path / "book.xlsx", text):
        result = read(content, unit="ton", where={"A": "Netherlands"})
        assert result.values == {2019: None, 2020: 12.5, 2021: 13.5}
        assert flags(result) == [("", False), ("d", False), ("ep", True)]


@pytest.mark.parametrize(
    "table",
    [
        "year,OBS_VALUE,OBS_FLAG\n2020,1,\n2021,2,p",
        "Year,Value,Flag\n2020,1,\n2021,2,P",
        "Area,Y2020,Y2020F,Y2021,Y2021F\nAland,1,,2,P",
        "Jaar;n\n2020;1\n2021 (voorlopig);2",
        "Jaar;2020 (definitief);2021 (nader voorlopig)\nn;1;2",
        "year;n\n2020;1\n2021 (provisional);2",
    ],
)
def test_ways_to_say_provisional(read, table):
    result = read(table)
    assert result.values == {2020: 1, 2021: 2}
    assert [entry.provisional for entry in result.entries.values()] == [False, True]


@pytest.mark.parametrize(
    "table", ["year;n\n2019;:\n2020;120 sec", "year;n;\n2019;:;\n2020;120;sec"]
)
def test_a_unit_that_is_spelt_with_the_letters_of_flags(read, table):
    assert read(table, unit="min").values == {2019: None, 2020: 2}


def test_the_flag_of_a_ship_is_no_flag(read):
    assert flags(read("year;flag;n\n2020;PA;1")) == [("", False)]


def test_explain_shows_the_flags(tmp_path):
    spec = write_spec(tmp_path, "years: [2020]\nvariables: {a: {over: year, file: a.csv}}")
    (tmp_path / "a.csv").write_text("year;n\n2020;5 bp")
    assert "flags this figure with “bp”" in run("explain", spec, "a").stdout
    assert '"flags": "bp"' in run("explain", spec, "a", "--format", "json").stdout
    assert run_json("compute", spec, "--var", "a")[0]["value"] == 5


@pytest.mark.parametrize(
    ("keys", "value"),
    [
        ("NO,NA", 0),
        ("IE, NO", 0),
        ("NA/NO", 0),
        ("NO,NE", None),
        ("NE,IE,NA", None),
        ("C,NO", None),
        ("C", None),
    ],
)
def test_combined_notation_keys(read, keys, value):
    assert read(f'Category,1990,1991\nNavigation,1.5,"{keys}"').values == {1990: 1.5, 1991: value}


def test_a_dash_that_the_file_calls_missing(read):
    table = "year,n\n1990,1\n1991,–\n\nNote 3: – means No data available"
    assert read(table).values == {1990: 1, 1991: None}


def test_the_last_inventory_year(read):
    result = read("Party,Base year,2020,Last Inventory Year (2021)\nAland,4.5,2.5,3.5")
    assert "`Base year`" in result.only("left-out").message
    assert result.figures == {2020: 2.5, 2021: 3.5}
    assert "`where: {year: " in read("Party,Base year (1990),2020\nAland,4,2").only("bad-year").hint


@pytest.mark.parametrize(
    "table",
    [
        "year;n\n2020;4\n2021;<2",
        "year;n\n2020;4\n2021;≤ 2",
        "year;n\n2020;4\n2021;<LOD",
        "Jaar;LIMIETSYMBOOL;NUMERIEKEWAARDE;OORDEEL\n2020;;4;goed\n2021;<;2;goed",
        "year;;n\n2020;=;4\n2021;<;2",
        "year;n;remark\n2020;4;\n2021;2;<LOQ",
        "year;value;valueBelowLOQ\n2020;4;0\n2021;2;1",
    ],
)
def test_a_detection_limit_is_no_measurement(read, table):
    problem = read(table).only("bad-number")
    assert (problem.severity, problem.line) == ("error", 3)
    assert "detection limit" in problem.message
    assert read(table, where={"A": "2020"}).values == {2020: 4}


def test_each_sign_goes_with_its_own_figures(read):
    table = "year;;Zn;;Cu\n2020;<;1;;2\n2021;;3;<;4"
    assert read(table, value="Zn").only("bad-number").line == 2
    assert read(table, value="Cu").only("bad-number").line == 3


def test_a_code_for_a_gap_is_pointed_out(read):
    assert "missing" in read("year;n\n2020;999999999").only("left-out").message


@pytest.mark.parametrize(
    "words",
    ["< detectiegrens", "onder de rapportagegrens", "Below detection limit", "< MDL", "BDL"],
)
def test_a_detection_limit_in_words(read, words):
    problem = read(f"year;value;Opmerking\n2020;4;\n2021;2;{words}").only("bad-number")
    assert (problem.severity, problem.line) == ("error", 3)


def test_a_sign_under_another_heading_is_only_doubtful(read):
    result = read("year;value;Trend\n2020;4;>")
    assert result.only("left-out").severity == "warning"
    assert result.figures == {2020: 4}
