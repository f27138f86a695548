import io
import zipfile
from pathlib import Path

import docx
import matplotlib
import pytest
from docx.shared import Pt
from pypdf import PdfReader

from emfact.engine.diagnostics import SpecError
from emfact.renderers import document as d
from emfact.renderers.writers import write

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1"><path d="M0 0H3V1z"/></svg>'


@pytest.fixture
def folder(tmp_path):
    def fill(files):
        for name, content in files.items():
            path = tmp_path / "house" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / "house"

    return fill


@pytest.fixture
def short(kit):
    items = d.Items(((d.Paragraph(("Tekst",)),),))
    return kit.document(d.Heading(1, "1", ("Kop",), "kop"), items, title='A "<b>" $5 #1')


def refusal(document, format, templates):
    with pytest.raises(SpecError) as caught:
        write(document, format, templates=templates)
    return caught.value.diagnostics[0]


@pytest.mark.parametrize(
    ("format", "name", "text"),
    [
        ("md", "md/title.md", "Huis {{ document.title }}"),
        ("html", "html/footer.html", "<p>Huis {{ document.title }}</p>"),
        ("pdf", "pdf/footer.typ", "Huis #{{ document.title }}"),
    ],
)
def test_one_template_is_overridden_and_text_stays_text(kit, short, folder, format, name, text):
    seen = kit.text_of(short, format, templates=folder({name: text.encode("utf-16")}))
    assert 'Huis A "<b>" $5 #1' in seen
    assert "Tekst" in seen
    assert "Huis" not in kit.text_of(short, format)


@pytest.mark.parametrize("name", ["logo.svg", "logo.png"])
def test_a_logo_shows_in_three_formats(kit, short, folder, name):
    templates = folder({name: SVG if name == "logo.svg" else kit.chart().png})
    site = write(short, "html", templates=templates)
    assert f"assets/{name}" in site
    assert f'src="assets/{name}"' in site["sample.nl.html"].decode()
    word = docx.Document(io.BytesIO(kit.main_file(short, "docx", templates=templates)))
    assert len(word.inline_shapes) == 1
    assert b"/Alt(Logo)" in kit.main_file(short, "pdf", templates=templates).replace(b" ", b"")


@pytest.mark.parametrize("format", ["pdf", "docx"])
@pytest.mark.parametrize("name", ["logo.svg", "logo.png"])
def test_a_broken_logo_is_named(short, folder, format, name):
    assert refusal(short, format, folder({name: "no picture"})).file.endswith(name)


def test_colours_reach_three_formats(kit, short, folder):
    templates = folder({"colours.json": '{"accent": "#ff0000"}'})
    assert b"--accent: #ff0000" in write(short, "html", templates=templates)["assets/style.css"]
    word = zipfile.ZipFile(io.BytesIO(kit.main_file(short, "docx", templates=templates)))
    assert b'<w:color w:val="ff0000"/>' in word.read("word/styles.xml")
    pdf = PdfReader(io.BytesIO(kit.main_file(short, "pdf", templates=templates)))
    assert b"1 0 0 scn" in pdf.pages[0].get_contents().get_data()


@pytest.mark.parametrize("text", ['{\n"acent": "#ff0000"}', '{\n"accent": "red"}', "{\naccent}"])
def test_bad_colours_are_refused_at_their_line(short, folder, text):
    assert refusal(short, "html", folder({"colours.json": text})).line == 2


def test_a_pdf_takes_the_folders_font(kit, short, folder):
    font = Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSerif.ttf").read_bytes()
    for encoding in ("ascii", "utf-16-be"):
        font = font.replace("DejaVu".encode(encoding), "HuisVu".encode(encoding))
    files = {"pdf/assets/huis.ttf": font, "pdf/fonts.typ": '#let body-font = "HuisVu Serif"'}
    assert b"HuisVuSerif" in kit.main_file(short, "pdf", templates=folder(files))


def test_a_reference_gives_word_its_styles_but_not_its_text(kit, short, folder):
    reference = docx.Document()
    heading = reference.styles["Heading 1"]
    heading.font.size, heading.style_id = Pt(33), "Kop1"  # as a Dutch Word saves it
    reference.add_paragraph("Vultekst")
    reference.sections[0].footer.paragraphs[0].text = "Huisvoet"
    reference.add_section()
    reference.save(saved := io.BytesIO())
    data = kit.main_file(short, "docx", templates=folder({"reference.docx": saved.getvalue()}))
    word = docx.Document(io.BytesIO(data))
    styles = {paragraph.text: paragraph.style for paragraph in word.paragraphs}
    assert styles["1\tKop"].font.size == Pt(33)
    assert "Vultekst" not in styles
    assert word.sections[0].footer.paragraphs[0].text == "Huisvoet"


def test_a_broken_reference_or_folder_is_named(short, folder, tmp_path):
    assert "not a Word" in refusal(short, "docx", folder({"reference.docx": "text"})).message
    assert "not a folder" in refusal(short, "md", tmp_path / "absent").message


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("#unknown-function({{ document.title }})", "typesetting"),
        ('#text(font: "Verdana")[a]', "typesetting"),
        ("{{ unknown }}", "template-undefined"),
        ("#while true { }", "typesetting"),
        ("#let again(n) = again(n + 1); #again(0)", "typesetting"),
        ('#read("../private.txt")', "typesetting"),
        ('#read("/private.txt")', "typesetting"),
        ('#read("assets/link.txt")', "typesetting"),
        ('#import "@local/absent:0.1.0"', "template-unsafe"),
        ('#include "@lo" + "cal/absent:0.1.0"', "template-unsafe"),
        ('#eval("1")', "template-unsafe"),
        ("#dictionary(std)", "template-unsafe"),
    ],
)
def test_a_faulty_pdf_template_is_refused_at_its_line(short, folder, tmp_path, text, code):
    templates = folder({"pdf/footer.typ": f"Fine\n{text}\n", "pdf/assets/own.txt": "own"})
    (tmp_path / "private.txt").write_text("private")
    if "link" in text:
        try:
            (templates / "pdf/assets/link.txt").symlink_to(tmp_path / "private.txt")
        except OSError:
            pytest.skip("this account cannot make symbolic links")
    found = refusal(short, "pdf", templates)
    assert (found.code, found.place.source.path.name, found.line) == (code, "footer.typ", 2)
