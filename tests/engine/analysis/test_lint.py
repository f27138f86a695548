import pytest

from support import run_json, write_spec

SPEC = """
    years: [2000..2002]
    variables:
      ships: {{over: year, values: {{2000: 500, 2001: {middle}, 2002: 540}}, silence: {silence} }}
      share: {{value: {share}}}
      emission: {{role: emission, formula: {formula}}}
"""


def found(tmp_path, middle=520, share="25%", formula="ships * share", silence=""):
    write_spec(tmp_path, SPEC.format(middle=middle, share=share, formula=formula, silence=silence))
    return [(d["code"], d["line"]) for d in run_json("check", tmp_path)]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"middle": 5200}, [("year-jump", 3)]),
        ({"middle": 52}, [("year-jump", 3)]),
        ({"middle": 1500}, []),
        ({"middle": 0}, []),
        ({"share": "125%"}, [("share-range", 4)]),
        ({"share": "-1%"}, [("negative-value", 5), ("share-range", 4)]),
        ({"formula": "ships"}, [("unused-variable", 4)]),
        ({"middle": 52, "silence": "{year-jump: A strike.}"}, []),
        ({"silence": "{year-jump: }"}, [("missing-key", 3)]),
        ({"silence": "{year-jmp: A strike.}"}, [("bad-value", 3)]),
    ],
)
def test_likely_mistakes(tmp_path, changes, expected):
    assert found(tmp_path, **changes) == expected


def test_prose_counts_as_a_use(tmp_path):
    (tmp_path / "text").mkdir()
    for lang in ("nl", "en"):
        (tmp_path / "text" / f"{lang}.md").write_text('# description\n\n{{ value("share") }}\n')
    assert found(tmp_path, formula="ships") == []


@pytest.mark.parametrize(
    ("dimension", "members", "expected"),
    [
        ("age", "Totaal leeftijd, young", ["total-member"]),
        ("age", "All, young", ["total-member"]),
        ("age", "young, waarvan kalveren", ["total-member"]),
        ("age", "young, All other ages, all-rounders, allotments", []),
        ("stof", "zink, lood", ["substance-dimension"]),
        ("substance", "total_n, zinc", []),
    ],
)
def test_members_that_must_not_be_added_up(tmp_path, dimension, members, expected):
    values = ", ".join(f"{member}: 1" for member in members.split(", "))
    emission = f"{{role: emission, over: {dimension}, values: {{{values}}}}}"
    write_spec(tmp_path, f"dimensions: {{{dimension}: [{members}]}}\nvariables: {{e: {emission}}}")
    assert [found["code"] for found in run_json("check", tmp_path)] == expected
