from datetime import date

import docx
import openpyxl
import pytest
from pypdf import PdfReader
from ruamel.yaml import YAML

from support import run

SPEC = """\
title: A made-up source
authors: ['A. "Een" <b>', Zoë Twee]
client: {nl: De dienst, en: The service}
date: 2024-05-31
version: 1.10
contact: vragen@example.org
years: [2020]
variables:
  emission: {role: emission, unit: kg/year, over: year, values: {2020: 5}}
"""
AUTHORS = ['A. "Een" <b>', "Zoë Twee"]
OTHERS = "In opdracht van: De dienst; Versie: 1.10; Contact: vragen@example.org"


def build(folder, spec, formats="md", name="made"):
    (folder / f"{name}.yaml").write_text(spec, "utf-8")
    path, out = folder / f"{name}.yaml", folder / "out"
    return run("build", path, "--out", out, "--lang", "nl", "--format", formats)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("colophon")
    result = build(folder, SPEC, "md,html,pdf,docx,xlsx")
    assert result.exit_code == 0, result.stderr
    return folder / "out"


def test_pdf(out):
    pdf = PdfReader(out / "made.nl.pdf")
    assert pdf.metadata.author == ", ".join(AUTHORS)
    assert pdf.metadata.creation_date.date() == date(2024, 5, 31)
    assert pdf.metadata.subject == OTHERS
    cover = pdf.pages[0].extract_text()
    assert all(text in cover for text in ("Zoë Twee", "De dienst", "31 mei 2024", "1.10"))


def test_word(out):
    file = docx.Document(out / "made.nl.docx")
    about = file.core_properties
    assert (about.author, about.version, about.comments) == ("; ".join(AUTHORS), "1.10", OTHERS)
    assert about.created.date() == date(2024, 5, 31)
    assert "Datum\t31 mei 2024" in [paragraph.text for paragraph in file.paragraphs]


def test_workbook(out):
    book = openpyxl.load_workbook(out / "made.nl.xlsx")
    assert (book.properties.creator, book.properties.description) == ("; ".join(AUTHORS), OTHERS)
    assert book.properties.created.date() == date(2024, 5, 31)
    assert ("Versie", "1.10") in book.worksheets[0].values


def test_web_page(out):
    page = (out / "made.nl.html").read_text("utf-8")
    assert '<meta name="author" content="A. &#34;Een&#34; &lt;b&gt;">' in page
    assert '<meta name="dcterms.issued" content="2024-05-31">' in page
    assert "<dt>In opdracht van</dt><dd>De dienst</dd>" in page
    assert "kunt u richten aan: vragen@example.org" in page


def test_markdown(out):
    _, front, text = (out / "made.nl.md").read_text("utf-8").split("---\n", 2)
    assert YAML(typ="safe").load(front) == {
        "author": AUTHORS,
        "client": "De dienst",
        "date": "2024-05-31",
        "version": "1.10",
        "contact": "vragen@example.org",
    }
    assert "<b>Datum:</b> 31 mei 2024" in text


def test_none_of_it_is_inherited(tmp_path):
    (tmp_path / "made.yaml").write_text(SPEC, "utf-8")
    assert build(tmp_path, "extends: made.yaml\n", name="heir").exit_code == 0
    text = (tmp_path / "out/heir.nl.md").read_text("utf-8")
    assert text.startswith("# A made-up source")
    assert not any(word in text for word in ("Twee", "dienst", "2024", "1.10", "example.org"))


@pytest.mark.parametrize(("typed", "shown"), [("2024", "2024"), ("2024-03", "maart 2024")])
def test_a_date_may_be_a_month_or_a_year(tmp_path, typed, shown):
    build(tmp_path, SPEC.replace("2024-05-31", typed))
    assert f"<b>Datum:</b> {shown}\n" in (tmp_path / "out/made.nl.md").read_text("utf-8")


@pytest.mark.parametrize("typed", ["1-3-2024", "2024-02-30", "2024-00", "maart 2024"])
def test_a_doubtful_date_is_refused_with_its_place(tmp_path, typed):
    result = build(tmp_path, SPEC.replace("2024-05-31", typed))
    assert result.exit_code == 1
    assert "made.yaml:4:7" in result.stderr
    assert "write the year first" in result.stderr
