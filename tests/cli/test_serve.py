import http.client
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from emfact.cli.preview.inputs import as_setting
from emfact.cli.preview.session import ReaderChanges, Session
from support import run

PATIENCE = 60_000  # milliseconds


@pytest.fixture
def served(tmp_path):
    folder = tmp_path / "trial"
    run("new", folder)
    spec = folder / "factsheet.yaml"
    scenario = "scenarios: {doubled: {emission_factor: 3 kg/ship/year}}\n"
    spec.write_text(spec.read_text(encoding="utf-8") + scenario, encoding="utf-8")
    for lang, words in [("nl", "Toen was de emissie"), ("en", "Then the emission was")]:
        prose = f'# emissions\n\n{words} {{{{ value("emission[year=2023]") }}}}.\n'
        (folder / "text" / f"{lang}.md").write_text(prose, encoding="utf-8")
    command = [sys.executable, "-m", "emfact.cli", "serve", folder, "--port", "0", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield spec, server.stdout.readline().strip()
        finally:
            server.terminate()


def replace(spec, old, new):
    spec.write_text(spec.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def test_editing_breaking_mending_and_trying_in_a_browser(served, chromium):
    spec, address = served
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.goto(address)
        text, problems = page.locator("article"), page.locator("#preview-problems")

        def shows(figure):
            expect(text).to_contain_text(f"the emission was {figure}", timeout=PATIENCE)

        shows("810")
        page.evaluate("scrollTo(0, 600)")
        replace(spec, "2023: 540", "2023: 600")
        shows("900")
        page.wait_for_function("scrollY === 600")

        replace(spec, "activity * emission_factor", "activity + emission_factor")
        expect(problems).to_contain_text("formula: activity + emission_factor", timeout=PATIENCE)
        expect(problems).to_contain_text("last good version")
        shows("900")
        replace(spec, "activity + emission_factor", "activity * emission_factor")
        expect(problems).to_be_hidden(timeout=PATIENCE)

        saved = spec.read_bytes()
        page.click("#preview-toggle")
        chart = page.request.get(page.locator("img[src*=figure-emission]").evaluate("i => i.src"))
        field = page.locator("input[name=emission_factor]")
        field.fill("1 kg/ship/year")
        field.press("Enter")
        shows("600")
        assert page.request.get(chart.url).body() != chart.body()
        page.get_by_text("Reset all").click()
        shows("900")
        page.select_option("select[name=scenario]", "doubled")
        shows("1,800")
        page.click("a[hreflang=nl]")
        expect(text).to_contain_text("was de emissie 1.800", timeout=PATIENCE)
        assert spec.read_bytes() == saved


def test_it_serves_the_build_to_this_computer_alone(served):
    where = urlsplit(served[1])

    def status(path, method="GET", body=None, **headers):
        connection = http.client.HTTPConnection(where.hostname, where.port)
        connection.request(method, path, body, {k.replace("_", "-"): v for k, v in headers.items()})
        return connection.getresponse().status

    assert where.hostname == "127.0.0.1"
    assert status("/trial.en.html") == status("/assets/style.css") == 200
    assert status("/trial.en.html", Host=f"other.example:{where.port}") == 403
    for path in ("/factsheet.yaml", "/text/en.md", "/../trial/factsheet.yaml", "/-/server.py"):
        assert status(path) == 404
    as_json = {"Content_Type": "application/json"}
    assert status("/-/trial", "POST", "{}", **as_json) == 200
    assert status("/-/trial", "POST", "[1]", **as_json) == 400
    assert status("/-/trial", "POST", "{}", Content_Type="text/plain") == 403
    assert status("/-/trial", "POST", "{}", Origin="http://other.example", **as_json) == 403


def test_a_port_in_use_gives_one_line():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "zinc-anodes-inland", "--port", taken.getsockname()[1])
    assert result.exit_code == 1
    assert result.stderr.count("\n") == 1


@pytest.mark.parametrize(
    ("typed", "lang", "setting"),
    [
        ("1.247", "nl", "1247.0"),
        ("1,247 kg", "nl", "1.2470 kg"),
        ("1,247", "en", "1247.0"),
        ("-", "en", "-"),
    ],
)
def test_the_panel_reads_numbers_in_the_pages_language(typed, lang, setting):
    assert as_setting(typed, lang) == setting


def test_a_class_is_chosen_from_a_list(served, chromium):
    spec, address = served
    engine = "\n  engine_of: {member_of: engine, value: steam}\n"
    replace(
        spec, "\nvariables:\n", f"\ndimensions: {{engine: [steam, 2-stroke]}}\nvariables:{engine}"
    )
    prose = '# emissions\n\nIt has a {{ value("engine_of") }} engine.\n'
    (spec.parent / "text" / "en.md").write_text(prose, encoding="utf-8")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.goto(address)
        expect(page.locator("article")).to_contain_text("a steam engine", timeout=PATIENCE)
        page.click("#preview-toggle")
        page.select_option("select[name=engine_of]", label="2-stroke")
        expect(page.locator("article")).to_contain_text("a 2-stroke§ engine", timeout=PATIENCE)


def test_a_claim_that_fails_marks_a_trial_and_stops_a_saved_file(tmp_path):
    run("new", folder := tmp_path / "trial", "--from", "zinc-anodes-inland")
    spec, found = folder / "factsheet.yaml", []
    session = Session(spec, "en", None, (), ReaderChanges(), found.append)

    def outcome():
        page = session.file(session.page("en"))
        return {(d.code, d.severity) for d in found[-1]}, b"does not hold" in page

    session.try_out(ReaderChanges(values={"active_ships[year=2005]": "7000"}))
    assert outcome() == ({("claim-failed", "warning")}, True)
    session.try_out(ReaderChanges())
    assert outcome() == (set(), False)
    replace(spec, "2005: 4382", "2005: 7000")
    session.refresh()
    assert outcome() == ({("claim-failed", "error")}, False)
