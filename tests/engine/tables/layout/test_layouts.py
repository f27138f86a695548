"""The same made-up figures, laid out in every way that people do."""

import pytest

BY_YEAR = {1990: 10, 1995: 12}
BY_COATING = {(1990, "tar"): 1, (1995, "tar"): 2, (1990, "bitumen"): 3, (1995, "bitumen"): 4}
BY_FLEET = {
    (1990, "sea", "shelf"): 1,
    (1990, "sea", "ports"): 2,
    (1990, "fishing", "shelf"): 3,
    (1990, "fishing", "ports"): 4,
}


@pytest.mark.parametrize(
    "text",
    [
        "year;ships\n1990;10\n1995;12",
        " JAAR ; Schepen \n 1990 ; 10\n1995;12\n",
        "Schepen;Perioden\n10;1990JJ00\n12;1995JJ00",
        "Peiljaar;n\n1990;10\n1995;12",
        "1990;10\n1995;12",
        "1990;1995\n10;12",
        "1990;1995;note\n10;12;counted",
        "Jaar;n\n1.990;10\n1 995;12",
        "Jaar;n\n-;\n1990;10\n1995;12",
        "Jaar;n\n-;aantal\n1990;10\n1995;12",
        "Jaar;1990;1995\nSchepen;10;12",
        ";1990;1995\nSchepen;10;12",
        "1990\t1995\nSchepen\t10\t12",
        "Onderwerp;1990;1995\nAnders;1;2\nHoeveelheid;10;12",
        "year;other;amount\n1990;1;10\n1995;2;12",
        "year;other;Hoeveelheid (aantal)\n1990;1;10\n1995;2;12",
        "ID;year;n;note\n0;1990;10;counted\n1;1995;12;",
        ",year,n\n0,1990.0,10\n1,1995.0,12",
        "Tabel 3: schepen\n\nyear;n\n1990;10\n\n1995;12\n\nBron: CBS",
        "Tabel 3;\n;\nyear;n\n1990;10\n1995;12\n;\nBron:;CBS\n* voorlopig;",
        "Ships, 1990 to 1995\nyear,n\n1990,10\n1995,12\nSource: CBS, 2020",
        "Ships, inland, active\n\nyear;n\n1990;10\n1995;12",
        "Auteur;Afdeling water\nDatum;2020-01-31\n\nyear;n\n1990;10\n1995;12",
        "# made up, for a test\nyear,n\n1990,10\n# a remark\n1995,12",
        "# year,n\n1990,10\n1995,12",
        ";;\n;year;n\n;1990;10\n;1995;12",
        "year;n;\n1990;10;\n1995;12;",
        "year,n\n1990,10,\n1995,12,",
        "year;n\n1990;10\nyear;n\n1995;12",
        "year;n\n;aantal\n1990;10\n1995;12",
        "year;n\n\n1990;10\n1995;12",
        '"";"Schepen"\n"Perioden";"aantal"\n"1990";"10"\n"1995";"12"\n"Bron: CBS"',
        '"";"";"Perioden";""\n"Onderwerp";"";"1990";"1995"\n"Schepen";"aantal";10;12',
        "| year | n |\n|:---|---:|\n| 1990 | 10 |\n| **1995** | 12 |",
        "year | n\n--- | ---\n1990 | 10\n1995 | 12",
        "+------+----+\n| year | n  |\n+======+====+\n| 1990 | 10 |\n+------+----+\n| 1995 | 12 |",
        "sep=;\nyear;n\n1990;10\n1995;12",
        "year;\tn\n1990;\t10\n1995;\t12",
        'year;"n;\nmore ""n"""\n1990;10\n1995;12',
    ],
)
def test_by_year(read, text):
    assert read(text).values == BY_YEAR


@pytest.mark.parametrize(
    "text",
    [
        "year;coating;n\n1990;tar;1\n1995;tar;2\n1990;bitumen;3\n1995;bitumen;4",
        "Soort coating;Jaar;n\nKOOLTEER;1990;1\ncoal  tar;1995;2\nBitumen;1990;3\nbitumen;1995;4",
        "verf;wanneer;n\ntar;1990;1\ntar;1995;2\nbitumen;1990;3\nbitumen;1995;4",
        "tar;1990;1\ntar;1995;2\nbitumen;1990;3\nbitumen;1995;4",
        "coating;year;n\ntar;1990;1\n;1995;2\nbitumen;1990;3\n;1995;4",
        "coating;1990;1995\ntar;1;2\nbitumen;3;4",
        "\t1990\t1995\ntar\t1\t2\nbitumen\t3\t4",
        "1990\t1995\ntar\t1\t2\nbitumen\t3\t4",
        "Koolteer\tbitumen\n1990\t1\t3\n1995\t2\t4",
        "1995;1990;coating\n2;1;tar\n4;3;bitumen",
        "Jaar;1990;1995\ntar;1;2\nbitumen;3;4",
        "year;Koolteer (aantal);Verf/Bitumen (aantal);note\n1990;1;3;x\n1995;2;4;",
        "coating;tar;bitumen\n1990;1;3\n1995;2;4",
        ";tar;bitumen\nyear;;\n1990;1;3\n1995;2;4",
        ";Jaar;\ncoating;1990;1995\ntar;1;2\nbitumen;3;4",
        "tar;;bitumen;\n1990;1995;1990;1995\n1;2;3;4",
        "1990;;1995;\ntar;bitumen;tar;bitumen\n1;3;2;4",
        "code;name;1990;1995\ntar;Koolteer;1;2\nbitumen;Bitumen;3;4",
        "coating;other;;amount;\n;1990;1995;1990;1995\ntar;9;9;1;2\nbitumen;9;9;3;4",
    ],
)
def test_by_year_and_coating(read, paste, text):
    assert read(text, "year coating").values == BY_COATING
    assert paste(text, "year coating").values == BY_COATING


@pytest.mark.parametrize(
    "text",
    [
        ";sea;;fishing;\nyear;shelf;ports;shelf;ports\n1990;1;2;3;4",
        "year;sea;;fishing;\n;shelf;ports;shelf;ports\n1990;1;2;3;4",
        "fleet;sea;sea;fishing;fishing\narea;shelf;ports;shelf;ports\n1990;1;2;3;4",
        ";sea;;fishing;\nyear;shelf;ports;shelf;ports\n;aantal;aantal;aantal;aantal\n1990;1;2;3;4",
        ";;1990\nsea;shelf;1\n;ports;2\nfishing;shelf;3\n;ports;4",
        "year;fleet;shelf;ports\n1990;sea;1;2\n;fishing;3;4",
    ],
)
def test_three_dimensions(read, text):
    assert read(text, "year fleet area").values == BY_FLEET


@pytest.mark.parametrize(
    ("text", "over", "expected"),
    [
        ("year;n\n1990;2000\n1995;2010", "year", {1990: 2000, 1995: 2010}),
        ("1990;2000\n1995;2010\n2000;1999", "year", {1990: 2000, 1995: 2010, 2000: 1999}),
        ("1990;1995;2000\n2001;2002;2003", "year", {1990: 2001, 1995: 2002, 2000: 2003}),
        (";n\ntar;1990\nbitumen;1995", "coating", {"tar": 1990, "bitumen": 1995}),
        (";1990;1995\ntar;2000;2010", "coating year", {("tar", 1990): 2000, ("tar", 1995): 2010}),
        ("region;n\nAalten;2015\nZwolle;7", "region", {"Aalten": 2015, "Zwolle": 7}),
        (";n\nAalten;2015\nZwolle;7\nEde;8", "region", {"Aalten": 2015, "Zwolle": 7, "Ede": 8}),
        ("gemeente;n\n0267;5\n0014;6", "region", {"0267": 5, "0014": 6}),
        ("gemeente;n\n267;5\n14;6", "region", {"267": 5, "14": 6}),
        ('code;n\n="0267";5\n0014;6', "code", {"0267": 5, "0014": 6}),
        ("0267;0014\n5;6", "code", {"0267": 5, "0014": 6}),
        ("year;1;2\n1990;2;1", "year size", {(1990, "1"): 2, (1990, "2"): 1}),
        ("klasse;n\n1;2\n2;1", "size", {"1": 2, "2": 1}),
        ("stof;n\nCo;1\nCO;2\nNO;3", "substance", {"Co": 1, "CO": 2, "NO": 3}),
        ("year;n\n1990..1991;5\n1992;6", "year", {1990: 5, 1991: 5, 1992: 6}),
        ("1990..1991;1992\n5;6", "year", {1990: 5, 1991: 5, 1992: 6}),
        (
            "year;n\n1990;\n1991;.\n1992;-\n1993;",
            "year",
            {1990: None, 1991: None, 1992: 0, 1993: None},
        ),
        ("region;n\nEde;5\nDen Haag;\nBron: CBS", "region", {"Ede": 5, "Den Haag": None}),
        ("year;1990;1995\n# ships;5;6", "year", {1990: 5, 1995: 6}),
        ("1995;1990;naam\n1247;1300;x", "year", {1990: 1300, 1995: 1247}),
        ("Jaar;n\n1750;5\n1751;6", "year", {1750: 5, 1751: 6}),
        ("2019\n12", "year", {2019: 12}),
        ("Waarde\n1,5", "", {(): 1.5}),
        ("12", "", {(): 12}),
        ("name;value\nother;1\namount;2", "", {(): 2}),
        ("other;amount\n1;2", "", {(): 2}),
    ],
)
def test_figures_and_labels_that_look_alike(read, text, over, expected):
    assert read(text, over).values == expected


@pytest.mark.parametrize(
    ("text", "over", "code", "cell"),
    [
        ("year;n\n1990;onbekend\n1995;2", "year", "bad-number", "B2"),
        ("year;n\n1990;1\n1995;onbekend", "year", "bad-number", "B3"),
        ("year;n\n1990;1\n1995;#DIV/0!", "year", "bad-number", "B3"),
        ("year;n\n1990;1\n1995;<5", "year", "bad-number", "B3"),
        ("year;n\n1990;1\n1995 2", "year", "bad-year", "A3"),
        ("1990 1\n1995;2\n1996;3", "year", "bad-year", "A1"),
        ("year;n\n1990;1\n1995,2", "year", "bad-year", "A3"),
        ("year;n\n1990;1\n\n199;2", "year", "bad-year", "A4"),
        ("year;n\n1990-1995;1", "year", "bad-year", "A2"),
        ("year;n\n2019KW01;1\n2019KW02;1", "year", "bad-year", "A2"),
        ("year;n\n1990;1\n;2", "year", "bad-table", "A3"),
        ("year;n\n1990;1\n1990*;1", "year", "duplicate-key", "B3"),
        ("year;n\n1990..1995;1\n1992;1", "year", "duplicate-key", "B3"),
        ("year;a;b\n1990;1;2", "year", "ambiguous-column", "C1"),
        ("Bouwjaar;Peiljaar;n\n1990;2000;5\n1991;2000;6", "year", "ambiguous-column", "A1"),
        ("a;b\nx;1", "year", "missing-column", "A1"),
        ("1990;1995\n2000;2010", "year", "bad-table", "A1"),
        ("coating;n\ntar;1\nbitumn;2", "coating", "unknown-member", "A3"),
        ("bitumn;2\ntar;1", "coating", "unknown-member", "A1"),
        ("bitumn;2000\ntar;1", "coating", "unknown-member", "A1"),
        ("stof;n\nNO;1\nco;2", "substance", "ambiguous-member", "A3"),
        ("year;tar;bitumn\n1990;1;2", "year coating", "unknown-member", "C1"),
        ("coating;1990;199S;2000\ntar;1;2;3", "year coating", "bad-year", "C1"),
        ("coating;1990;;2000\ntar;1;2;3", "year coating", "bad-table", "C1"),
        ("coating;year;n\ntar;1990;1\ntar;1991;1\n;1992;1", "year coating", "bad-table", "A4"),
        ("year;n\n1990;1;5\n1995;2", "year", "ragged-row", "C2"),
        ('year;n\n1990;"1\n1995;2', "year", "bad-quotes", "B2"),
        ('"year"";""n"\n"1990"";5\n""1995"";6\n"', "year", "bad-quotes", "A1"),
    ],
)
def test_nothing_is_dropped_or_guessed(read, text, over, code, cell):
    problem = read(text, over).only(code)
    assert (problem.severity, problem.place.cell) == ("error", cell)


def test_an_unknown_member_gets_a_suggestion_and_a_way_out(read):
    hint = read("coating;n\ntar;1\nbitumn;2", "coating").only("unknown-member").hint
    assert "did you mean `bitumen`?" in hint
    assert "`dimensions`" in hint


@pytest.mark.parametrize(
    ("text", "over", "expected"),
    [
        ("coating;n\ntar;1\nbitumen;2\nTotaal;3", "coating", {"tar": 1, "bitumen": 2}),
        ("tar;bitumen;Total\n1;2;3", "coating", {"tar": 1, "bitumen": 2}),
        ("Perioden;n\n2019KW01;1\n2019MM01;2\n2019JJ00;9\n2020KW01;3", "year", {2019: 9}),
        ("2019 1e kwartaal;2019\n1;9", "year", {2019: 9}),
    ],
)
def test_totals_and_parts_of_years_are_left_out_with_a_warning(read, text, over, expected):
    result = read(text, over)
    assert result.only("left-out").severity == "warning"
    assert result.figures == expected


def test_a_first_row_that_may_be_figures_is_pointed_out(read):
    assert read("Aalten;2015\nEde;7", "region").only("left-out").severity == "warning"
    assert read("gemeente;2015\nEde;7", "region", value="2015").values == {"Ede": 7}


def test_a_short_row_is_pointed_out(read):
    result = read("coating;1990;1995\ntar;1\nbitumen;3;4", "year coating")
    assert result.only("short-row").line == 2
    assert result.figures[1995, "tar"] is None


def test_a_flood_is_capped_and_counted(read):
    result = read("year;n\n" + "".join(f"{year};x\n" for year in range(1900, 2000)))
    assert result.codes == ["bad-number"] * 11
    assert "90 more" in result.diagnostics[-1].message


@pytest.mark.parametrize("text", ["", "\n;;\n", "year;n\n", "A title"])
def test_empty(read, text):
    assert read(text).only("empty-table").severity == "error"
