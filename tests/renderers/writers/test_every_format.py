import os
import pickle
import re
import subprocess
import sys

import pytest

from emfact.renderers import document as d
from emfact.renderers.writers import FORMATS, write

pytestmark = pytest.mark.parametrize("format", FORMATS)

LABELS = [
    *("info@example.nl", "$5", "#1", "a_b*c", "Benzo[a]pyreen", "<b>", "a | b", "{{ x }}", "//"),
    *("=1+1", "+ a", "- a", "@a", "1. a", "# a", "> a", "---", "*a* _b_", "`a`", "~~a~~", "$a$"),
    *(
        '"a"',
        "a\\b\\",
        "&amp;",
        "[a](b)",
        "<!-- a",
        "{% x %}",
        "/* a",
        "import std",
        "a #",
        "µ ≤ é",
    ),
]


def places(kit, label):
    """Every place where users' text can stand, each with the label once."""
    text = (label,)
    table = kit.table([label, "x"], [kit.row(label, "1"), kit.row(label, kind="group")])
    legend = (d.LegendRow(d.Atom("symbol", "x"), text, label),)
    blocks = (
        d.Heading(3, "", text, "heading"),
        d.Paragraph(text),
        d.Paragraph((d.Styled("strong", text),)),
        d.Paragraph((d.Styled("code", text),)),
        d.Paragraph((d.Link("#heading", text),)),
        d.Items(((d.Paragraph(text),),)),
        d.Code(label),
        kit.replace(table, caption=text, notes=(text,)),
        d.Equation(kit.name("y"), "y", "equation", 1, legend),
        d.Bibliography((d.Work(1, text, "work"),)),
    )
    return kit.document(*blocks, subtitle=label, notices=(text,), facts=((label, label),)), 19


def test_a_label_stays_text_wherever_it_stands(kit, format):
    for label in LABELS:
        document, count = places(kit, label)
        assert kit.text_of(document, format).count(label) >= count, label


def test_a_title_and_a_formula_take_any_label(kit, format):
    label = " ".join(LABELS[:9])
    math = d.Fraction(kit.name(label), d.Atom("symbol", "a_b"))
    document = kit.document(d.Equation(math, label, "equation"), title=label)
    assert label.replace(" ", "") in re.sub(r"\s", "", kit.text_of(document, format))


def test_characters_that_a_format_forbids_are_no_obstacle(kit, format):
    document = kit.document(d.Paragraph(("a\0b\x1b\ufeffc\nd \uf06d 漢 😀",)))
    assert "abc d" in kit.text_of(document, format)


def test_nothing_of_a_long_or_wide_table_is_lost(kit, format):
    text = kit.text_of(kit.document(kit.long_table(), kit.wide_table()), format)
    assert re.findall(r"Rij(\d{3})", text) == [f"{n:03}" for n in range(1, 121)]
    expected = {f"{first}.{n},5" for first in (71, 72, 73) for n in range(490, 525)}
    assert expected <= set(re.findall(r"\d\d\.\d{3},5", text))


def test_bare_documents_are_written(kit, format):
    empty = d.Table(("text",), (), (), "empty")
    headless = d.Table(("text", "number"), (), (kit.row("kort"),), "headless")
    dangling = d.Paragraph((d.Link("#absent", ("los",)), d.Link("javascript:x", ("eind",))))
    document = kit.document(empty, headless, dangling, d.Paragraph(()), d.Items(((),)))
    assert "loseind" in kit.text_of(document, format)
    assert b"javascript" not in kit.main_file(document, format)
    assert "Voorbeeld" in kit.text_of(kit.document(), format)


def test_the_writers_own_words_follow_the_language(kit, format):
    blocks = (d.Heading(1, "1", ("x",), "x"), kit.formulas()[0])
    dutch, english = (kit.text_of(kit.document(*blocks, lang=x), format) for x in ("nl", "en"))
    for nl, en in [("Inhoud", "Contents"), ("waarin", "where")]:
        assert (nl in dutch, en in dutch, nl in english, en in english) == (
            True,
            False,
            False,
            True,
        )


def test_another_process_writes_the_same_bytes_and_loads_only_what_it_needs(
    sample, format, tmp_path
):
    (tmp_path / "in").write_bytes(pickle.dumps(sample))
    script = (
        "import pathlib, pickle, sys; from emfact.renderers.writers import write;"
        f"files = write(pickle.loads(pathlib.Path('in').read_bytes()), {format!r});"
        "pathlib.Path('out').write_bytes(pickle.dumps(files));"
        "print(*{'typst', 'docx', 'matplotlib'} & set(sys.modules))"
    )
    elsewhere = {**os.environ, "TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7"}
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=elsewhere)
    assert pickle.loads((tmp_path / "out").read_bytes()) == write(sample, format)
    assert loaded.decode().strip() == {"pdf": "typst", "docx": "docx"}.get(format, "")


def test_words_in_a_formula_do_not_touch(kit, format):
    math = d.Row((kit.name("als"), kit.joined("≤", kit.name("jaar"), d.Atom("number", "2009"))))
    document = kit.document(d.Equation(math, "voorwaarde", "equation"))
    if format == "docx":
        seen = "".join(kit.word_part(kit.main_file(document, format)).itertext())
    else:
        seen = kit.text_of(document, format)
    if format == "md":
        seen = "".join(re.findall(r"\\text\{(.*?)\}", seen))
    assert re.search(r"als\sjaar", seen)
