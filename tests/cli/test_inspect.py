import openpyxl
import pytest

from support import run, run_json

STATLINE = """\
"Verzonnen cijfers"
"Soort";"Perioden";"Bezit/Huishoudens (x 1 000)";"Bezit/Aandeel (%)"
"Totaal";"2018";"  1,5";"2,9"
"Totaal";"2019*";"  2";"3"
"Oud: 25+";"2018";"  0,5";"."
"Oud: 25+";"2019*";"  1";"1"
"Bron: CBS"
"""


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def computed(folder, result):
    assert result.exit_code == 0, result.stderr
    (folder / "spec.yaml").write_text(result.stdout, encoding="utf-8")
    name = result.stdout.partition("variables:\n")[2].partition(":")[0].strip()
    return run_json("compute", "spec.yaml", "--var", name)


def test_it_shows_how_the_file_is_read(tmp_path):
    (tmp_path / "data.csv").write_text(STATLINE, encoding="utf-16")
    result = run("inspect", "data.csv")
    shown = " ".join(result.stdout.split())
    for fact in (
        "encoding utf-16",
        "separator semicolon",
        "decimal mark comma, as in 1,5 (cell C3)",
        "title row 1, skipped: Verzonnen cijfers",
        "header row 2",
        "figures rows 3 to 6",
        "footer row 7, skipped: Bron: CBS",
        "A Soort text, 2 different",
        "B Perioden years 2018 to 2019, 1 provisional",
        "D Bezit/Aandeel (%) figures in %, 1 without a figure",
    ):
        assert fact in shown
    first = computed(tmp_path, result)[1]
    assert (first["at"], first["value"], first["unit"]) == (
        {"year": 2019},
        2,
        "1000",
    )
    assert "Soort: Totaal" in result.stdout  # not beside its parts, which would count it twice


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1990;10\n1995;12", [10, 12]),
        (";1990;1995\ntar;1;2\nbitumen;3;4", [1, 3, 2, 4]),
        ("year,tar,bitumen\n1990,1.247,3", [1.247]),
        (";sea;;fishing;\n;1990;1995;1990;1995\nn;1;2;3;4", [1, 3, 2, 4]),
        ("fleet;area;n\nsea;shelf;1\n;ports;2\nfishing;shelf;3\n;ports;4", [1, 2, 3, 4]),
        ("code;name;n\n0267;Nijkerk;5\n0014;Groningen;6", [5, 6]),
        ("klasse;jaar;n\n1;1990;5\n2;1990;6", [5, 6]),
        ('"not";"year #"\n"null";5\n"a ""b"" \\ {c}\nd";6', [5, 6]),
        (
            "RegioS,Perioden,n_1\n" + "".join(f"GM{n:04},2015JJ00,{n}\n" for n in range(7, 50)),
            [*range(7, 50)],
        ),
        ("Onderwerp;;1990;1995\nLengte;km;1;2\nMassa;kg;3;4", [1, 2]),
        ("Waarde\n1,5", [1.5]),
    ],
)
def test_the_yaml_loads(tmp_path, text, values):
    (tmp_path / "my data.csv").write_text(text, encoding="utf-8")
    assert [row["value"] for row in computed(tmp_path, run("inspect", "my data.csv"))] == values


def test_sheets(tmp_path):
    book = openpyxl.Workbook()
    for sheet, figure in ((book.active, 1), (book.create_sheet("Blad 2"), 2)):
        sheet.append(["Jaar", "Massa (kg)"])
        sheet.append([2020, figure])
    book.save(tmp_path / "data.xlsx")
    first = run("inspect", "data.xlsx")
    assert "other sheets  Blad 2" in first.stdout
    assert computed(tmp_path, first)[0]["value"] == 1
    (row,) = computed(tmp_path, run("inspect", "data.xlsx", "--sheet", "blad 2"))
    assert (row["value"], row["unit"]) == (2, "kg")


def test_it_does_not_guess_a_decimal_mark(tmp_path):
    (tmp_path / "data.csv").write_text("year;n\n1990;1.247")
    result = run("inspect", "data.csv")
    assert result.exit_code == 1
    assert "unknown: 1.247 can be read in two ways" in result.stdout
    assert "error[ambiguous-number]" in result.stderr


def test_a_file_that_is_not_there():
    result = run("inspect", "lost.csv")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "error[file-not-found]" in result.stderr


def test_help_has_an_example():
    assert "emfact inspect data/ships.csv" in run("inspect", "--help").stdout


def inspected(folder, text):
    (folder / "data.csv").write_text(text, encoding="utf-8")
    return run("inspect", "data.csv")


@pytest.mark.parametrize(
    ("text", "values", "unit"),
    [
        (
            "Area Code,Area,Year Code,Year,Source Code,Unit,Value,Flag\n"
            '"001",Aland,2020,2020,3000,kt,0.5,E\n"001",Aland,2021,2021,3000,kt,1.5,E',
            [0.5, 1.5],
            "kt",
        ),
        ("Stofcode;Jaar;Postcode;Emissie;Eenheid\n80;2020;1234;7;kg", [7], "kg"),
        ("category,unit,1990,2021\n1A1,kt,1,2\n1A2,kt,3,4", [1, 3, 2, 4], "kt"),
        ("NFR;NOx;SOx\n;kt;kt\n1A1a;1,5;3,5", [1.5, 3.5], "kt"),
        ("Unit of measure;Tonne\n\nTIME;2020;2021\nAland;1;2", [1, 2], "tonne"),
        ("freq,unit,geo\\time\t2020\nA,T,NL\t1 p\nA,T,BE\t2\nA,PC,NL\t3", [1, 2], "t"),
        ("RD = rain in 0.1 mm\n\nSTN,YYYY,RD\n999,2020,8125", [812.5], "mm"),
        ("a;b;Jaar;n\nx;u;2020;1\nx;u;2021;2\nx;;2020;3", [1, 2], ""),
    ],
)
def test_it_reads_the_values_in_their_unit(tmp_path, text, values, unit):
    rows = computed(tmp_path, inspected(tmp_path, text))
    assert [(row["value"], row["unit"]) for row in rows] == [(value, unit) for value in values]


def test_a_long_list_is_not_written_out(tmp_path):
    header = ";".join(f"Land {n}" for n in range(30))
    result = inspected(tmp_path, f"Eenheid;kg\n\nJaar;{header}\n2020;" + ";".join("1" * 30))
    assert "members_from: data" in result.stdout and "- " not in result.stdout
    assert [row["at"]["series"] for row in computed(tmp_path, result)] == header.split(";")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Jaar;a;b\n2020;3000;1,5", "it may hold codes"),
        ("Jaar;Stofcode\n2020;80", "it may hold codes"),
        ("ID,Value,Unit\na,223,tonnes dry matter/ha", "`dry matter`"),
        ("A\n\n;p;q\n2014;1,5;2\n\nB\n\n;p;q\n2014;3;4", "`range: A1:C4`"),
    ],
)
def test_where_it_is_unsure_it_names_one_thing(tmp_path, text, words):
    result = inspected(tmp_path, text)
    assert (result.exit_code, result.stderr.count("error[")) == (1, 1)
    assert words in result.stderr


def test_it_passes_over_a_front_sheet(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Bron", "verzonnen"], ["Versie", 2], ["Jaren", "2020, 2021"], ["Door", "ons"]):
        book.active.append(row)
    sheet = book.create_sheet("Emissies")
    for row in (["Jaar", "Emissie"], [2020, 1.5], [2021, 2], [2022, 3]):
        sheet.append(row)
    book.save(tmp_path / "data.xlsx")
    assert [row["value"] for row in computed(tmp_path, run("inspect", "data.xlsx"))] == [1.5, 2, 3]
