import io
from dataclasses import replace

import pytest
from pypdf import PdfReader

from emfact.renderers import document as d

RIGHT_MARGIN = (210 - 25) / 25.4 * 72


@pytest.fixture(scope="module")
def read(kit):
    return lambda document: PdfReader(io.BytesIO(kit.main_file(document, "pdf")))


@pytest.fixture(scope="module")
def pdf(read, sample):
    return read(sample)


def starts(pdf):
    """Each stretch of text on the pages after the title, with where it starts."""
    found = []

    def visit(text, matrix, text_matrix, font, size):
        if text.strip():
            found.append((text.strip(), matrix[4] + matrix[0] * text_matrix[4]))

    for page in pdf.pages[1:]:
        page.extract_text(visitor_text=visit)
    return found


def structure(node):
    node = node.get_object()
    if isinstance(node, list):
        for child in node:
            yield from structure(child)
    elif isinstance(node, dict):
        yield node
        if "/K" in node:
            yield from structure(node["/K"])


def test_it_is_tagged_pdf_a_on_a4(pdf):
    root = pdf.trailer["/Root"]
    assert [round(side) for side in pdf.pages[0].mediabox[2:]] == [595, 842]
    assert root["/Lang"] == "nl"
    assert b"<pdfaid:part>2</pdfaid:part><pdfaid:conformance>A<" in root["/Metadata"].get_data()
    tags = {(node.get("/S"), node.get("/Alt")) for node in structure(root["/StructTreeRoot"])}
    assert {("/Figure", "Een dalende lijn"), ("/Formula", "EF = a / b"), ("/TH", None)} <= tags


def test_it_has_bookmarks_page_numbers_and_links(pdf):
    titles = [entry.title for entry in pdf.outline if not isinstance(entry, list)]
    assert titles[:2] == ["1 Omschrijving van de emissiebron", "2 Berekening"]
    assert f"Pagina 3 van {len(pdf.pages)}" in pdf.pages[2].extract_text()
    links = [link.get_object() for link in pdf.pages[1]["/Annots"]]
    assert "https://example.org/a?b=1&c=2" in [link.get("/A", {}).get("/URI") for link in links]


def test_a_reference_leads_to_the_page_of_its_table(kit, read):
    link = d.Paragraph((d.Link("#figures", ("zie",)),))
    lines = [d.Paragraph(("Regel",))] * 20
    pdf = read(kit.document(link, *lines, d.Heading(3, "", ("x",), "x", True), kit.figures_table()))
    target = pdf.pages[1]["/Annots"][0].get_object()["/Dest"]
    page = pdf.named_destinations[target].page if isinstance(target, str) else target[0]
    assert pdf.get_page_number(page.get_object()) == 2


def test_dutch_is_hyphenated_as_dutch(kit, read):
    text = read(kit.document(d.Paragraph((kit.PROSE * 2,)))).pages[1].extract_text()
    assert "scheepshuidbescher" in text
    assert "scheepshuidbeschermingssystemen" not in text.split("\n")[1]


def test_a_long_table_continues_under_its_header(kit, read):
    pages = [page.extract_text() for page in read(kit.document(kit.long_table())).pages[1:]]
    assert len(pages) >= 3
    assert all("Vaarweg Lengte Schepen" in page and "Tabel 3" in page for page in pages)
    assert ["(vervolg)" in page for page in pages] == [False] + [True] * (len(pages) - 1)


def test_each_part_of_a_wide_table_names_its_rows(kit, read):
    pdf = read(kit.document(kit.wide_table()))
    text = pdf.pages[1].extract_text()
    assert text.count("Koolteer") == text.count("Tabel 4") >= 4
    assert max(x for _, x in starts(pdf)) < RIGHT_MARGIN


@pytest.mark.parametrize("lines", range(28, 38, 2))
def test_a_short_table_stays_with_its_caption_and_notes(kit, read, lines):
    pdf = read(kit.document(*[d.Paragraph(("Regel",))] * lines, kit.figures_table()))
    (page,) = (text for page in pdf.pages if "Tabel 1" in (text := page.extract_text()))
    assert all(word in page for word in ("Zink", "Totaal", "Bron"))


def test_figures_align_on_the_decimal_mark(kit, read):
    figures = [kit.amount("1.234,5"), kit.amount("2,96", -7), kit.amount("12,125", marks="a")]
    pdf = read(kit.document(kit.table(["a", "b"], [kit.row("x", each) for each in figures])))
    operations = []
    pdf.pages[1].extract_text(
        visitor_operand_before=lambda op, _, cm, tm: op in (b"TJ", b"Tj") and operations.append(cm)
    )
    rows_by_start = {}
    for matrix in operations:
        rows_by_start.setdefault(round(matrix[4], 2), set()).add(round(matrix[5]))
    assert [len(rows) for x, rows in rows_by_start.items() if x > 300].count(3) == 1


def test_a_long_equation_and_a_long_word_break_over_lines(kit, read):
    table = kit.table(["a", "b"], [kit.row("Q" * 150, kit.amount("1"))])
    pdf = read(kit.document(kit.long_equation(), table, d.Paragraph(("Z" * 150,))))
    lines = pdf.pages[1].extract_text().split("\n")
    assert max(line.count("Aandeel") for line in lines) <= 2
    for letter in "QZ":
        counts = [line.count(letter) for line in lines]
        assert (sum(counts), max(counts) < 75) == (150, True)


def test_a_long_name_in_a_legend_wraps_before_its_meaning(kit, read):
    found = starts(read(kit.document(kit.worded_equation())))
    name = [text for text, _ in found[found.index(next(f for f in found if "waarin" in f[0])) :]]
    assert not any(kit.LONG_NAME in text for text in name)
    assert kit.LONG_NAME in " ".join(name)
    assert max(x for _, x in found) < RIGHT_MARGIN


def test_each_tagged_table_opens_with_its_headings_and_viewers_show_the_title(read, sample):
    header = d.TableRow((d.TableCell(("Naam",)), d.TableCell(("Soort",))))
    rows = tuple(d.TableRow((d.TableCell((f"rij {n}",)), d.TableCell(("x",)))) for n in range(90))
    long = d.Table(("text", "text"), (header,), rows, "ninety", d.Number("Tabel", 9), ("Lang",))
    pdf = read(replace(sample, blocks=(*sample.blocks, long)))
    root = pdf.trailer["/Root"]
    tables = [node for node in structure(root["/StructTreeRoot"]) if node.get("/S") == "/Table"]
    assert tables
    for table in tables:
        first = next(node for node in structure(table) if node.get("/S") == "/TR")
        assert any(cell.get("/S") == "/TH" and cell.get("/K") for cell in structure(first))
    assert "Tabel 9" in pdf.pages[-1].extract_text()
    assert root["/ViewerPreferences"]["/DisplayDocTitle"].value is True
