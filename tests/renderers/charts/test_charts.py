import re
from itertools import pairwise

import matplotlib as mpl
import pytest

from emfact.renderers import document as doc
from emfact.renderers.charts.drawing import STYLES, draw
from emfact.renderers.charts.lines import Chart, Series
from emfact.renderers.compose import compose
from support import model_of


def chart(years, *rows, label="a"):
    series = [Series(label, tuple(row), (False,) * len(row)) for row in rows]
    return Chart(years, series, "kg", "nl")


def line_of(picture):
    """The path of the first series."""
    style = r'"[^>]*style="fill: none; stroke: #0072b2'
    return re.search(r'<path d="([^"]+)' + style, picture.svg.decode())[1]


def test_years_stand_at_their_true_distances():
    path = line_of(draw(chart([1990, 2010, 2011], [1, 3, 2]), "c", ["svg"]))
    first, second = (b - a for a, b in pairwise(map(float, re.findall(r"[ML] ([\d.]+)", path))))
    assert first / second == pytest.approx(20)


def test_the_last_year_is_named_where_there_is_room():
    svg = draw(chart([1985, 2014], [1, 2]), "c", ["svg"]).svg
    assert b"<!-- 2010 -->" in svg
    assert b"<!-- 2014 -->" in svg


def test_a_missing_value_breaks_the_line():
    path = line_of(draw(chart(range(2000, 2005), [1, 2, None, 2, 1]), "c", ["svg"]))
    assert re.findall("[ML]", path) == ["M", "L", "M", "L"]


def test_series_differ_by_more_than_colour():
    assert len({s.dashes for s in STYLES}) == len({s.shape for s in STYLES}) == len(STYLES)


def test_many_or_very_different_series_get_panels():
    assert not chart([2000], [100], [10], [0]).in_panels
    assert chart([2000], [1000], [1]).in_panels
    assert chart([2000], *[[1]] * (len(STYLES) + 1)).in_panels


def test_the_bytes_do_not_depend_on_the_run_or_on_settings():
    first = draw(chart([2000, 2001], [1, 2], [2, 3]), "c", ["png", "svg"])
    with mpl.rc_context({"font.size": 30, "lines.solid_capstyle": "round", "svg.fonttype": "none"}):
        assert draw(chart([2000, 2001], [1, 2], [2, 3]), "c", ["svg"]).svg == first.svg
        assert draw(chart([2000, 2001], [1, 2], [2, 3]), "c", ["png"]).png == first.png


@pytest.mark.parametrize(
    "values", [[0, 0], [None, None], [-5, 3], [-2, -1], [1e-12, 3e-12], [1e15, 1], [1e308, 0]]
)
def test_odd_values_and_labels_are_drawn(values):
    picture = draw(chart([2000, 2001], values, values, label=r"$\x$ 水 " * 40), "c", ["svg"])
    assert b"nan" not in picture.svg
    assert b"#0072b2" in picture.svg


def test_an_emission_is_summed_but_never_over_substances(tmp_path):
    spec = """
        years: [2000, 2010]
        dimensions: {area: [sea, port], substance: [zinc, copper]}
        variables:
          n: {over: [area, year], values: {sea: {2000: 1, 2010: 2}, port: {2000: 3, 2010: 4}}}
          f: {unit: kg, over: [substance], values: {zinc: 100, copper: 1}}
          e: {role: emission, formula: n * f}
    """
    blocks = compose(model_of(tmp_path, spec), "en", pictures=()).document.blocks
    _, figure = (block for block in blocks if isinstance(block, doc.Figure))
    assert "".join(figure.caption) == "e (kg), summed over area. Each panel has its own scale."
    assert "zinc: from 400 in 2000 to 600 in 2010." in figure.alt
    assert "copper: from 4 in 2000 to 6 in 2010." in figure.alt


def test_bands_that_overlap_get_a_panel_each():
    def banded(*values):
        rows = [Series("a", (v, v), (False, False), ((v - 1, v + 1),) * 2) for v in values]
        return Chart([2000, 2010], rows, "kg", "en")

    assert banded(5, 6).in_panels
    assert not banded(5, 8).in_panels
    assert draw(banded(5), "c", ["svg"]).svg.count(b"fill: #d4e7f2") == 1


def test_a_few_evenly_spaced_years_are_the_ticks():
    svg = draw(chart([2005, 2010, 2015], [1, 2, 3]), "c", ["svg"]).svg
    assert re.findall(rb"<!-- (20\d\d) -->", svg) == [b"2005", b"2010", b"2015"]


def test_a_band_that_is_cut_off_is_drawn_up_to_the_top_of_the_plot():
    series = Series("a", (1.0, 1.0), (False, False), ((0.2, 3.0), (0.2, 3.0)))
    svg = draw(Chart([2000, 2001], [series], "kg", "en"), "cut", ["svg"]).svg.decode()
    (window,) = re.findall(r'<clipPath[^>]*>\s*<rect [^>]*y="([\d.]+)"[^>]*height="(\S+)"', svg)
    assert [float(n) for n in window] == pytest.approx([20, 160])
