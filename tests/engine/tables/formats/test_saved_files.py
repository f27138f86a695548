"""However text was saved, it reads the same; whatever it holds, nothing is raised."""

import csv
import io
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import codes, model_of, outcome_of, values_of


@settings(max_examples=150)
@given(
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    separator=st.sampled_from(",;\t|"),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    mark=st.sampled_from(".,"),
    case=st.sampled_from([str, str.upper, str.lower]),
    above=st.sampled_from([[], [["Één titel; of twee, soms"]], [["Titel", "", ""], []]]),
    below=st.sampled_from([[], [["Bron: CBS"]], [[], ["", "", ""], ["Bron: CBS", "", ""]]]),
    cents=st.lists(st.integers(0, 10**8), min_size=4, max_size=4),
)
def test_every_way_of_saving(
    read, encoding, separator, end, quoting, mark, case, above, below, cents
):
    a, b, c, d = (f"{n // 100}{mark}{n % 100:02}" for n in cents)
    rows = [["Soort coating", "1990", "1995"], ["Koolteer", a, b], ["Bitumen", c, d]]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator=end, quoting=quoting)
    writer.writerows([*above, *rows, *below])
    values = read(case(text.getvalue()).encode(encoding), "coating year").values
    keys = [("tar", 1990), ("tar", 1995), ("bitumen", 1990), ("bitumen", 1995)]
    assert values == {key: n / 100 for key, n in zip(keys, cents, strict=True)}


PIECES = [
    *';;;;\n\n\n\t|,"#*.-',
    "1990",
    "1995",
    "year",
    "tar",
    "bitumen",
    "1",
    "(kg)",
    " ",
    "sep=",
    "x",
]


@settings(max_examples=400)
@given(
    pieces=st.lists(st.sampled_from(PIECES), min_size=1, max_size=30),
    over=st.sampled_from(["", "year", "year coating", "region"]),
)
def test_any_text_gives_figures_or_an_error(read, paste, pieces, over):
    for reader in (read, paste):
        result = reader("".join(pieces), over, unit="kg")
        assert result.entries or any(d.severity == "error" for d in result.diagnostics)
        assert all(map(str, result.diagnostics))


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "data.xlsx", "old XLS workbook, or one with a password"),
        (b"<html><table>", "data.xls", "web page"),
        (b"%PDF-1.7", "data.csv", "PDF"),
        (b"PK\x03\x04 cut short", "data.xlsx", "damaged"),
        (b"\x05owner", "~$data.xlsx", "has a file open"),
    ],
)
def test_other_kinds_of_file_are_named(read, content, name, words):
    assert words in read(content, name=name).only("unreadable-file").message


def test_the_extension_does_not_matter(read):
    assert read("year\tn\n1990\t5", name="data.xlsx").values == {1990: 5}


def test_a_file_that_excel_has_locked(read, monkeypatch):
    def locked(_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "read_bytes", locked)
    assert "close it" in read("year;n\n1990;5").only("unreadable-file").hint


SPEC = """\
years: [1990, 1995]
dimensions: {coating: [tar, bitumen]}
variables:
  share:
    over: [coating, year]
    table: |
      \t1990\t1995
      tar\t1,5\t2
      bitumen\t3\tFIGURE
"""


def test_a_pasted_table_with_an_empty_corner(tmp_path):
    assert values_of(model_of(tmp_path, SPEC.replace("FIGURE", "4")), "share") == [1.5, 3, 2, 4]


def test_a_pasted_cell_has_its_place_in_the_spec(tmp_path):
    (problem,) = outcome_of(tmp_path, SPEC.replace("FIGURE", "vier")).diagnostics
    assert (problem.line, problem.column, problem.place.length) == (9, 17, 4)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [("\t", "    ", "tabs into spaces"), ("|\n      \t", ">\n      x\t", "`table: |`")],
)
def test_a_paste_that_lost_its_shape(tmp_path, old, new, words):
    outcome = outcome_of(
        tmp_path, SPEC.replace("\t1990", "\t1990" if ">" in new else "x\t1990").replace(old, new)
    )
    assert codes(outcome) == ["bad-table"]
    assert words in outcome.diagnostics[0].hint
