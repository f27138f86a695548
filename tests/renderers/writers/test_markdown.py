import re

from emfact.renderers import document as d
from emfact.renderers.writers import write
from emfact.renderers.writers.latex import latex


def test_pictures_lie_beside_it_and_references_have_anchors(sample):
    files = write(sample, "md", languages=("nl", "en"))
    text = files["sample.nl.md"].decode()
    assert "![Een dalende lijn](sample.nl.files/trend.png)" in text
    assert files["sample.nl.files/trend.png"].startswith(b"\x89PNG")
    assert "[English](sample.en.md)" in text
    targets = set(re.findall(r"\]\(#(.*?)\)", text))
    assert {"figures", "work"} <= targets <= set(re.findall('<a id="(.*?)">', text))


def test_a_table_has_one_header_row_and_figures_on_the_right(kit):
    text = kit.main_file(kit.document(kit.figures_table()), "md").decode()
    assert (
        "| Stof | Jaar<br>1990 | Jaar<br>2000 | Jaar<br>2014 |\n| :-- | --: | --: | --: |" in text
    )
    assert "| Zink | 9.556,5 | 2,96·10⁻⁷ | 12<sup>a</sup> |" in text


def test_a_name_in_a_formula_cannot_become_a_command():
    math = d.Fraction(d.Atom("text", "a_b $5 \\x}"), d.Atom("number", "1,5"))
    assert latex(math) == r"\frac{\text{a}\_\text{b }\$\text{5 }\backslash \text{x}\}}{1{,}5}"


def test_a_lone_symbol_needs_no_math(kit):
    symbol = d.InlineMath(d.Scripts(d.Atom("symbol", "E"), kit.name("zee")))
    text = kit.main_file(kit.document(d.Paragraph(("niet-", symbol))), "md").decode()
    assert "niet-<i>E</i><sub>zee</sub>" in text
