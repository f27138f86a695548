import codecs

import pytest

from emfact.engine import load, pipeline
from emfact.engine.diagnostics import Report, Source
from emfact.engine.spec.reader import read_tree
from support import cell_of, codes, model_of, outcome_of, value_of, values_of

SPEC = """\
title: Fryslân
years: [1990]
variables:
  rate:
    value: 1,5 µg/m²
    label: >
      Twee
      regels
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "cp1252"),
    ],
)
def test_a_spec_reads_the_same_however_it_was_saved(tmp_path, mark, encoding, line_end):
    path = tmp_path / "saved.yaml"
    path.write_bytes(mark + SPEC.replace("\n", line_end).encode(encoding))
    assert load(path).compute() == [
        {"factsheet": "saved", "variable": "rate", "at": {}, "value": 1.5, "unit": "µg/m²"}
    ]


def test_a_figure_keeps_its_place_and_digits(tmp_path):
    model = model_of(tmp_path, "variables:\n  a: {value: 1.30E+11, rounded: true}")
    entry = model.entry(cell_of(model, "a"))
    assert (entry.text, entry.place.line, entry.place.column) == ("1.30E+11", 2, 14)
    assert entry.half_step == pytest.approx(0.005e11)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("1,5 kg", 1.5),
        ("6 371 ship", 6371),
        ("6\u00a0371 ship", 6371),
        ("6\u202f371 ship", 6371),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("2,96·10⁻⁷", 2.96e-7),
        ("−3", -3),
        ("1.247", 1.247),
    ],
)
def test_numbers_as_people_type_them(tmp_path, typed, value):
    assert value_of(model_of(tmp_path, f"variables:\n  a:\n    value: {typed}"), "a") == value


def yearly(first, second, extra=""):
    return f"""
        years: [1990..1991]
        variables:
          a:
            over: year
            {extra}
            values:
              1990: {first}
              1991: {second}
    """


@pytest.mark.parametrize(
    ("first", "second", "extra", "expected"),
    [
        ("1,247", "2,5", "", [1.247, 2.5]),
        ("1,247", "2.5", "", [1247, 2.5]),
        ("1,247", "3", 'decimal: "."', [1247, 3]),
        ("1.247", "3", 'decimal: ","', [1247, 3]),
        ("500 g", "2 kg", "", [500, 2000]),
        ("500 g", "2", "unit: kg", [0.5, 2]),
    ],
)
def test_other_cells_or_keys_settle_a_figure(tmp_path, first, second, extra, expected):
    assert values_of(model_of(tmp_path, yearly(first, second, extra)), "a") == expected


@pytest.mark.parametrize(("first", "second"), [("1,247", "3"), ("1.247", "2,5")])
def test_a_figure_in_doubt_is_refused(tmp_path, first, second):
    assert codes(outcome_of(tmp_path, yearly(first, second))) == ["ambiguous-number"]


def test_members_stay_as_typed(tmp_path):
    model = model_of(
        tmp_path,
        """
        dimensions: {code: [NO, NO2, 0267, 1e5]}
        variables:
          a: {over: [code], values: {NO: 1, NO2: 2, 0267: 3, 1e5: 4}}
          b:
            formula: a[code=0267] * a[code=1e5] + a[code=NO]
        """,
    )
    assert model.axes["code"].members == ("NO", "NO2", "0267", "1e5")
    assert value_of(model, "b") == 13


def test_valid_yaml_that_the_fast_parser_refuses(tmp_path):
    model = model_of(tmp_path, "references: {w: http://x.nl/a}\nvariables: {a: {value: 1}}")
    assert model.references["w"].en == "http://x.nl/a"


def test_anchors_and_merges(tmp_path):
    model = model_of(
        tmp_path,
        """
        variables:
          a: &first {value: 2, unit: kg}
          b: {<<: *first, value: 3}
        """,
    )
    assert (value_of(model, "b"), str(model.variables["b"].unit)) == (3, "kg")


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("f: a + wrong", (1, 8)),
        ('f: "a + wrong"', (1, 9)),
        ("f: >\n  a +\n  wrong\n", (3, 3)),
        ("f: a\n   +  wrong\n", (2, 7)),
        ("f: |-  # wrong\n  a + wrong\n", (2, 7)),
    ],
)
def test_a_stretch_of_any_scalar_has_its_place(text, place):
    scalar = read_tree(Source("spec", text), Report())["f"]
    part = scalar.part(scalar.index("wrong"), scalar.index("wrong") + 5)
    assert (part.line, part.column, part.length) == (*place, 5)


def test_a_text_cut_short_by_a_comment_is_warned_of(tmp_path):
    spec = "variables:\n  a:\n    value: 1\n    label: Pipe #1\n    note: fine # comment"
    assert codes(outcome_of(tmp_path, spec)) == ["cut-by-comment"]


def test_a_stray_byte_in_utf8_does_not_garble_the_rest(tmp_path):
    path = tmp_path / "mixed.yaml"
    path.write_bytes(SPEC.encode() + "notice: één".encode("cp1252"))
    (found,) = pipeline.run(path).diagnostics
    assert (found.code, found.line, found.column) == ("bad-encoding", 9, 9)


@pytest.mark.parametrize("escape", [r"\ud800", r"\0", r"\a", r"\b"])
def test_an_escape_that_is_no_text_is_refused(tmp_path, escape):
    assert codes(outcome_of(tmp_path, f'title: "x{escape}"\nvariables: {{}}')) == ["yaml-syntax"]


def test_where_takes_a_list_and_a_tables_warning_can_be_silenced(tmp_path):
    (tmp_path / "a.csv").write_text("kind;a\nx;1\ny;2\nz;3\nTotaal;6\n")
    spec = "dimensions: {kind: [x, z]}\nvariables:\n  a:\n    over: kind\n    file: "
    listed = outcome_of(tmp_path, spec + "{path: a.csv, where: {kind: [x, z]}}")
    assert (codes(listed), values_of(listed.model, "a")) == ([], [1, 3])
    whole = spec.replace("[x, z]", "[x, y, z]") + "a.csv"
    assert codes(outcome_of(tmp_path, whole)) == ["left-out"]
    assert codes(outcome_of(tmp_path, whole + "\n    silence: {left-out: A total.}")) == []


def test_a_member_may_hold_brackets(tmp_path):
    spec = """
        dimensions: {pah: ["Benzo[a]pyreen", "Benzo[g,h,i]peryleen"]}
        variables:
          a: {over: pah, values: {"Benzo[a]pyreen": 2, "Benzo[g,h,i]peryleen": 3}}
          b:
            formula: a[pah=Benzo[a]pyreen] * a[pah=Benzo[g,h,i]peryleen]
    """
    assert value_of(model_of(tmp_path, spec), "b") == 6


@pytest.mark.parametrize(
    ("variables", "warned"),
    [
        ("a: {value: 12.500 voertuig}", True),
        ("a: {value: 50.000 m2}", True),
        ('a: {value: 1.247 kg}, b: {value: "2,5"}', True),
        ("a: {value: 1.247 kg}", False),
        ("a: {value: 0.500 ship}", False),
        ('a: {value: 12.500 ship, decimal: "."}', False),
    ],
)
def test_a_point_that_may_mark_thousands(tmp_path, variables, warned):
    outcome = outcome_of(tmp_path, f"variables: {{{variables}}}")
    assert codes(outcome) == ["thousands-point"] * warned
