"""The bundled site on a phone and on a laptop."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from support import run


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    out = tmp_path_factory.mktemp("site")
    result = run("build", "--bundled", "--out", out, "--format", "html")
    assert result.exit_code == 0, result.stderr
    return out


def opened(browser, path, width):
    page = browser.new_page(viewport={"width": width, "height": 800})
    page.goto(path.as_uri())
    return page


def serious(page):
    found = Axe().run(page).response["violations"]
    return [
        (fault["id"], fault["nodes"][0]["target"])
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]


# A page takes axe many seconds, and its two languages differ only in their text.
@pytest.mark.parametrize(("width", "lang"), [(380, "nl"), (1280, "en")])
def test_axe_finds_nothing_serious(browser, site, width, lang):
    faults = {}
    for path in [site / "index.html", *sorted(site.glob(f"*.{lang}.html"))]:
        with opened(browser, path, width) as page:
            faults[path.name] = serious(page)
            assert page.evaluate("document.documentElement.scrollWidth") <= width, path.name
    assert len(faults) == 7
    with opened(browser, site / "zinc-anodes-inland.nl.html", width) as page:
        page.locator("button.figure").first.click()
        faults["an explanation"] = serious(page)
    assert {name: found for name, found in faults.items() if found} == {}


def test_axe_would_notice_a_fault(browser, site):
    with opened(browser, site / "index.html", 380) as page:
        page.evaluate("document.querySelector('main').append(document.createElement('button'))")
        assert [name for name, _ in serious(page)] == ["button-name"]


def test_a_laptop_shows_every_year_of_the_overview(browser, site):
    with opened(browser, site / "inventory.en.html", 1280) as page:
        table = page.locator("#table-totals .scroll")
        assert table.evaluate("box => box.scrollWidth - box.clientWidth") <= 1
        assert "Incomplete" not in page.locator("#table-totals .notes").inner_text()
        assert page.locator("#table-compartments").count() == 0
        assert "the same figures as in Table 1" in page.inner_text("article")


def test_a_phone_keeps_the_names_of_a_row_in_view_and_the_scheme_legible(browser, site):
    with opened(browser, site / "coating-sea.nl.html", 380) as page:
        first = page.locator("#table-emission tbody tr:not(.group) th").first
        assert "Zeeschepen" in first.evaluate("cell => getComputedStyle(cell, '::after').content")
        assert first.evaluate("cell => getComputedStyle(cell).position") == "sticky"
        assert page.locator("#figure-scheme img").bounding_box()["width"] > 500
