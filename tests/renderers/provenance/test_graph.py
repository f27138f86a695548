import io
import json
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from prov import model as prov

from emfact.renderers.provenance.scheme.layout import crossings, lay_out
from emfact.renderers.provenance.scheme.picture import scheme_alt, scheme_picture
from support import BUNDLED, bundled_model, model_of, run, write_spec

SVG = "{http://www.w3.org/2000/svg}"
LABEL = 'a"b\\N <b> & $5 #1 `x` [y]'
AWKWARD = f"variables: {{end: {{value: 2, label: {json.dumps(LABEL)}}}, ë: {{formula: end * 2}}}}"


@pytest.mark.parametrize("name", BUNDLED)
def test_the_scheme_is_legible_on_a_page(name):
    model = bundled_model(name)
    picture = scheme_picture(model, "nl")
    root = ElementTree.fromstring(picture.svg)
    scale = picture.width / float(root.get("viewBox").split()[2])
    assert scale * float(root.get("font-size")) >= 7
    assert picture.width <= 450.01
    assert picture.height <= 640
    assert Image.open(io.BytesIO(picture.png)).width > 2 * picture.width
    names = model.graph.upstream(emission.name for emission in model.emissions)
    assert len(root.findall(f"{SVG}g")) == len(names)
    assert len(root.findall("*[@class='head']")) == sum(len(model.graph.uses(n)) for n in names)
    assert all(model.variables[n].title("nl") in scheme_alt(model, "nl") for n in names)


def test_a_large_scheme_keeps_what_is_nearest_to_the_result(tmp_path):
    lines = [f"  v{n}: {{formula: v{n - 1} + 1}}" for n in range(1, 100)]
    model = model_of(tmp_path, "\n".join(["variables:", "  v0: {value: 1}", *lines]))
    alt, picture = scheme_alt(model, "en"), scheme_picture(model, "en")
    assert alt.startswith("Calculation scheme. v99 follows from: v98.")
    assert re.search(r"v(\d+) follows from: \1 other variables.$", alt)
    assert picture.height >= 0.8 * float(ElementTree.fromstring(picture.svg).get("height")[:-2])


@given(st.lists(st.sets(st.integers(0, 13), max_size=3), min_size=1, max_size=14))
def test_arrows_point_down_and_nothing_overlaps(picks):
    uses = {str(n): [str(u) for u in sorted(used) if u < n] for n, used in enumerate(picks)}
    rows = lay_out(uses, 50, 4)
    placed = {slot.name: slot for row in rows for slot in row if not slot.is_lane}
    for name, slot in placed.items():
        assert sorted(above.name for above in slot.above) == sorted(uses[name])
        assert all(placed[used].row < slot.row for used in uses[name])
    for row in rows:
        assert all(b.x - a.x > (a.width + b.width) / 2 for a, b in combinations(row, 2))


def test_a_tree_has_no_crossings():
    uses = {str(n): [str(m) for m in (2 * n + 1, 2 * n) if m < 16] for n in range(1, 16)}
    assert crossings(lay_out(uses, 50, 4)) == 0


def test_users_text_stays_text(tmp_path):
    path = write_spec(tmp_path, AWKWARD)
    root = ElementTree.fromstring(run("graph", path).stdout)
    assert " ".join(text.text for text in root.find(f"{SVG}g").iter(f"{SVG}text")) == LABEL
    mermaid = run("graph", path, "--format", "mermaid").stdout
    label = re.search(r'v1\["([\w #;]*)"\]:::input', mermaid)[1]
    assert re.sub(r"#(\d+);", lambda code: chr(int(code[1])), label) == LABEL
    assert "v1 --> v2" in mermaid
    dot = run("graph", path, "--format", "dot").stdout
    assert r'label="a\"b\\N <b> &amp; $5' in dot
    assert '"end" -> "ë";' in dot


def test_prov_reads_it_back():
    text = run("graph", "zinc-anodes-inland", "--format", "json").stdout
    document = prov.ProvDocument.deserialize(content=text, format="json")
    derived = {tuple(map(str, r.args[:2])) for r in document.get_records(prov.ProvDerivation)}
    assert {used for made, used in derived if made == "variable:emission"} >= {
        "variable:active_ships",
        "variable:emission_factor",
    }
    assert ("variable:active_ships", "file:factsheet.yaml") in derived
    assert any(used.startswith("reference:") for _, used in derived)
    assert not any("surface_water" in made for made, _ in derived)
    again = prov.ProvDocument.deserialize(content=document.serialize(format="json"), format="json")
    assert again == document


def test_out_picks_the_format_and_var_the_part(tmp_path):
    out = tmp_path / "scheme.dot"
    run("graph", "zinc-anodes-inland", "--out", out, "--var", "emission_factor", "--lang", "nl")
    assert '"lifetime" -> "emission_factor"' in out.read_text(encoding="utf-8")
    assert "active_ships" not in out.read_text(encoding="utf-8")
    assert run("graph", "zinc-anodes-inland", "--out", tmp_path / "scheme.png").exit_code == 2


def test_out_never_replaces_the_spec(tmp_path):
    path = write_spec(tmp_path, AWKWARD)
    assert run("graph", path, "--out", path, "--format", "svg").exit_code == 2
    assert path.read_text(encoding="utf-8") == AWKWARD
