"""Where the pages of a PDF break."""

import io
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from emfact.renderers import document as d


@pytest.fixture(scope="module")
def pages(kit):
    """The text of each page after the title. A page takes 35 lines of `filler`."""

    def read(*blocks, filler=0):
        document = kit.document(*[d.Paragraph(("Regel",))] * filler, *blocks)
        pdf = PdfReader(io.BytesIO(kit.main_file(document, "pdf")))
        return [page.extract_text() for page in pdf.pages[1:]]

    return read


@pytest.fixture(scope="module")
def figure(kit):
    picture = kit.chart()
    return lambda n: d.Figure(picture, "Lijn", f"f{n}", d.Number("Figuur", n), ("Verloop",))


def page_of(text, pages):
    return next(number for number, page in enumerate(pages) if text in page)


def test_a_heading_and_its_introduction_stay_with_their_table(kit, pages):
    opening = d.Heading(3, "", ("Vergelijking",), "kop"), d.Paragraph((kit.PROSE,))
    found = pages(*opening, kit.figures_table(), filler=28)
    assert page_of("Vergelijking", found) == page_of("Tabel 1", found) == 1


def test_a_legend_leaves_no_row_alone(kit, pages):
    legend = tuple(d.LegendRow(kit.name(f"Naam{n}"), ("uitleg",), "kg") for n in range(6))
    equation = d.Equation(kit.name("x"), "x", "x", 1, legend)
    splits = {pages(equation, filler=lines)[0].count("Naam") for lines in range(27, 35)}
    assert {0, 6} < splits <= {0, 2, 3, 4, 6}


def test_a_group_is_named_again_on_the_next_page(kit, pages):
    rows = []
    for group, count in (("Koper", 60), ("Zink", 5)):
        rows += [kit.row(group, kind="group"), *[kit.row("Haven", kit.amount("1"))] * count]
    first, second = pages(kit.table(["Gebied", "1990"], rows))
    assert re.findall("Koper|Zink", first + second) == ["Koper", "Koper", "Zink"]


def test_a_long_table_leaves_no_row_or_note_alone(kit, pages):
    rows = [kit.row("Haven", kit.amount("1"), kit.amount("2"))] * 40
    table = kit.table(["Gebied", "1990", "2000"], rows, notes=(("Bron",),))
    counts = {pages(table, filler=lines)[-1].count("Haven") for lines in range(1, 8)}
    assert min(counts) == 3


def test_text_fills_the_room_that_a_chart_cannot_use(pages, figure):
    found = pages(figure(1), d.Paragraph(("Daarna",)), filler=29)
    assert (page_of("Daarna", found), page_of("Figuur 1", found)) == (0, 1)


def test_a_floating_chart_leaves_the_text_its_spacing(kit, figure):
    blocks = *[d.Paragraph(("Regel",))] * 29, figure(1), d.Paragraph(("Daarna",))
    page = PdfReader(io.BytesIO(kit.main_file(kit.document(*blocks), "pdf"))).pages[1]
    heights = {}
    page.extract_text(visitor_text=lambda text, cm, *_: heights.update({text.strip(): cm[5]}))
    assert 19 < heights["Regel"] - heights["Daarna"] < 30


def test_a_chart_that_almost_fits_shrinks(pages, figure):
    assert len(pages(figure(1), filler=25)) == 1


def test_a_chart_stays_with_the_line_that_announces_it(pages, figure):
    found = pages(d.Paragraph(("Zie hier:",)), figure(1), d.Paragraph(("Daarna",)), filler=28)
    assert {page_of(text, found) for text in ("Zie hier", "Figuur 1", "Daarna")} == {1}


def test_many_charts_keep_their_order_and_the_contents_stay_true(pages, figure):
    blocks = []
    for n in range(1, 25):
        text = [d.Paragraph(("Regel",))] * (n * 7 % 19 + 1)
        blocks += [d.Heading(1, str(n), (f"Kop{n}x",), f"k{n}"), *text, figure(n)]
    contents, *body = pages(*blocks)
    assert re.findall(r"Figuur (\d+)", "".join(body)) == [str(n) for n in range(1, 25)]
    listed = re.findall(r"Kop(\d+)x[ .]*(\d+)", contents)
    assert len(listed) == 24
    for n, page in listed:
        assert re.search(rf"^{n} ?Kop{n}x", body[int(page) - 3], re.MULTILINE)


def test_a_unit_is_not_broken_at_its_slash(kit, pages):
    text = "".join(pages(d.Paragraph(("of kg/(schip·jaar) en m²/schip " * 40,))))
    assert "/\n" not in text


@pytest.mark.skipif(sys.platform != "linux", reason="reads the memory in use from /proc")
def test_memory_does_not_grow_with_each_pdf():
    script = """
import conftest as kit, pathlib
for n in range(8):
    rows = [kit.row("x", *(kit.amount(f"{n}{r},{c}") for c in range(8))) for r in range(120)]
    kit.write(kit.document(kit.table(list("abcdefghi"), rows)), "pdf")
    print(pathlib.Path("/proc/self/statm").read_text().split()[1])
"""
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, check=True)
    used = [int(pages) for pages in done.stdout.split()]
    assert used[-1] < 1.2 * used[1]


@pytest.mark.parametrize(("filler", "page"), [(2, 0), (20, 1)])
def test_an_appendix_takes_a_new_page_unless_one_has_only_just_begun(pages, filler, page):
    found = pages(d.Heading(3, "", ("Bijlage",), "a", True), d.Paragraph(("x",)), filler=filler)
    assert page_of("Bijlage", found) == page
