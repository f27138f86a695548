"""A made-up document with every kind of block, and ways to read each format back."""

import io
import zipfile
from dataclasses import replace
from html.parser import HTMLParser
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt
from pypdf import PdfReader

from emfact.renderers import document as d
from emfact.renderers.writers import write
from emfact.units import NumberText

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
PROSE = (
    "Dit verzonnen voorbeeld beschrijft de uitloging van bestrijdingsmiddelen uit "
    "scheepshuidbeschermingssystemen naar het oppervlaktewater. De emissieverklarende variabele is "
    "het aantal actieve binnenvaartschepen, dat jaarlijks wordt vastgesteld. "
)
LONG_NAME = "Uitloging ten opzichte van een snelvarend schip op het Nederlands continentaal plat"


def amount(mantissa, exponent=None, **rest):
    return d.Amount(NumberText(mantissa, exponent, "·"), **rest)


def row(*cells, kind="body"):
    return d.TableRow(
        tuple(cell if isinstance(cell, d.TableCell) else d.TableCell((cell,)) for cell in cells),
        kind,
    )


def table(header, rows, anchor="table", count=1, **rest):
    kinds = ("text",) + ("number",) * (len(header) - 1)
    rest = {"columns": kinds, "caption": ("Emissie per jaar (kg)",), **rest}
    number = d.Number("Tabel", count)
    return d.Table(header=(row(*header),), rows=tuple(rows), anchor=anchor, number=number, **rest)


def document(*blocks, **rest):
    fields = {"id": "sample", "lang": "nl", "title": "Voorbeeld", "subtitle": "", **rest}
    return d.Document(**{"notices": (), "facts": (), **fields}, blocks=blocks)


def name(text):
    return d.Atom("text", text)


def joined(operator, *terms):
    return d.Row(tuple(x for term in terms for x in (d.Atom("operator", operator), term))[1:])


def long_table():
    rows = [row(f"Rij{n:03}", amount(f"{n}.000,5"), amount(str(n))) for n in range(1, 121)]
    return table(["Vaarweg", "Lengte", "Schepen"], rows, "long", 3, notes=(("Bron: verzonnen.",),))


def wide_table():
    years = range(1990, 2025)
    rows = [
        row(label, *(amount(f"{first}.{year - 1500},5") for year in years))
        for first, label in enumerate(["Koolteer", "Bitumen", "Epoxy"], 71)
    ]
    return table(["Coating", *map(str, years)], rows, "wide", 4)


def long_equation():
    factors = [name(f"Aandeel van de vloot met coating nummer{n}") for n in range(1, 8)]
    fraction = d.Fraction(joined("×", *factors[:4]), joined("+", *factors[4:]))
    math = joined("=", name("Emissie naar water"), joined("×", name("Actieve schepen"), fraction))
    return d.Equation(math, "een lange formule", "long-equation", 3)


def worded_equation():
    """As for a spec without symbols."""
    meaning = "omrekening van µg/(cm²·dag) naar kg/(m²·jaar), met een jaar van 365,25 dagen"
    legend = (d.LegendRow(name(LONG_NAME), (meaning,), "µg/(cm²·dag)"),)
    return d.Equation(joined("=", name("Emissie"), name("Factor")), "E = F", "worded", 4, legend)


def chart():
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 2.6))
    figure.subplots().plot([1990, 2000, 2014], [9.4, 8.9, 8.5], marker="o")
    files = {kind: io.BytesIO() for kind in ("png", "svg")}
    for kind, file in files.items():
        figure.savefig(file, format=kind)
    return d.Picture("trend", files["png"].getvalue(), files["svg"].getvalue(), 432, 187)


def formulas():
    x, two = d.Atom("symbol", "x"), d.Atom("number", "2,5")
    factor = d.Fraction(joined("×", name("Anodes per schip"), name("Massa")), name("Levensduur"))
    total = d.Summation(name("coating"), d.Fenced(joined("−", d.Scripts(x, name("t"), two), two)))
    cases = d.Piecewise(
        (
            (joined("+", total, d.Root(d.Fenced(x, "||"))), joined("≤", name("jaar"), two)),
            (d.Row((d.Atom("function", "ln"), d.Fenced(x))), name("anders")),
        )
    )
    legend = (
        d.LegendRow(d.Atom("symbol", "EF"), ("Emissiefactor van zink",), "kg/(schip·jaar)"),
        d.LegendRow(name("Levensduur"), ("Tijd tot een anode wordt vervangen",), "jaar"),
    )
    return (
        d.Equation(joined("=", d.Atom("symbol", "EF"), factor), "EF = a / b", "factor", 1, legend),
        d.Equation(joined("=", x, cases), "x per geval", "cases", 2),
        long_equation(),
    )


def figures_table():
    rows = [
        row("Metalen", kind="group"),
        row("Zink", amount("9.556,5", cell="zinc"), amount("2,96", -7), amount("12", marks="a")),
        row("Koper", amount("12,25", marks="a,b"), amount("1,5", -12), amount("1.304")),
        row("PAK", kind="group"),
        row("Benzo[a]pyreen", amount("3"), amount("410"), "–"),
        row("Totaal", amount("9.571,75"), amount("410,0"), amount("1.316"), kind="total"),
    ]
    notes = ((d.Styled("sup", ("a",)), " Geïnterpoleerd."), ("Bron: ", d.Link("#work", ("[1]",))))
    plain = table(["Stof", "1990", "2000", "2014"], rows, "figures", notes=notes, csv="é;1,5\r\n")
    header = (row("", d.TableCell(("Jaar",), 3)), *plain.header)
    return replace(plain, header=header)


def rich():
    def paragraph(*content):
        return d.Paragraph(content)

    texts = [
        row("Aandeel zinkanodes", PROSE, amount("25", unit="%")),
        row("Langwoord" * 9, "https://example.org/" + "pad" * 40, amount("3,5")),
    ]
    kinds = ("text", "text", "number")
    nested = d.Items(((paragraph("Derde"),), (paragraph("Vierde"),)), start=3)
    return document(
        d.Heading(1, "1", ("Omschrijving van de emissiebron",), "source"),
        paragraph(
            PROSE * 2,
            *("De emissie is ", amount("9.556,5", unit="kg/jaar", cell="zinc"), ", zie "),
            *(d.Link("#figures", ("tabel 1",)), ". CO", d.Styled("sub", ("2",)), " is "),
            *(d.Styled("emphasis", ("schuin",)), ", ", d.Styled("strong", ("vet",)), " of "),
            *(d.Styled("code", ("a_b",)), "; ", d.InlineMath(d.Atom("symbol", "x")), " staat op "),
            *(d.Link("https://example.org/a?b=1&c=2", ("het web",)), "."),
        ),
        d.Items(((paragraph(PROSE),), (paragraph("Tweede"), nested))),
        d.Callout((paragraph(PROSE),)),
        d.Code("emfact build \\\n  --out site"),
        d.Heading(1, "2", ("Berekening",), "method"),
        d.Heading(2, "2.1", ("Formules",), "explanations"),
        *formulas(),
        d.Heading(3, "2.1.1", ("Uitkomst",), "result"),
        figures_table(),
        d.Figure(chart(), "Een dalende lijn", "trend", d.Number("Figuur", 1), ("Verloop",)),
        table(["Invoer", "Reden", "Waarde"], texts, "texts", 2, columns=kinds),
        d.Heading(1, "", ("Referenties",), "references"),
        d.Bibliography((d.Work(1, (PROSE,), "work"), d.Work(2, ("Een ander werk.",), "other"))),
        d.Heading(1, "A", ("Grote tabellen",), "appendix", new_page=True),
        long_table(),
        wide_table(),
        title="Zinkanodes en coatings in de binnenscheepvaart",
        subtitle="Een verzonnen factsheet",
        notices=(("Alle cijfers in dit document zijn verzonnen.",), (PROSE,)),
        facts=(("Jaren", "1990–2024"), ("Vingerafdruk", "0123456789abcdef")),
        explanations='{"zinc": "</script><!-- & \\u2028"}',
    )


class _Visible(HTMLParser):
    text = ""

    def handle_data(self, data):
        self.text += data


def main_file(source, format, **options):
    return write(source, format, **options)[f"{source.id}.{source.lang}.{format}"]


def word_part(data, part="document"):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read(f"word/{part}.xml"))


def text_of(source, format, **options):
    """What a reader sees."""
    data = main_file(source, format, **options)
    if format == "pdf":
        return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages)
    if format == "docx":
        paragraphs = word_part(data).iter(f"{W}p")
        return "\n".join("".join(t.text or "" for t in p.iter(f"{W}t")) for p in paragraphs)
    markup = data.decode()
    if format == "md":
        markup = MarkdownIt().enable(["table", "strikethrough"]).render(markup)
    parser = _Visible()
    parser.feed(markup)
    return parser.text


@pytest.fixture(scope="session")
def sample():
    return rich()


@pytest.fixture(scope="session")
def kit():
    """The builders and readers above."""
    return SimpleNamespace(**globals())
