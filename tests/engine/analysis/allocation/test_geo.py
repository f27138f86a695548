import json
import sys

import numpy as np
import pyogrio.raw
import pyproj
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from emfact.engine import SpecError
from emfact.engine.analysis.allocation.checking import check_locators, locator_files
from emfact.engine.analysis.allocation.locator import OUTSIDE
from emfact.engine.analysis.allocation.reading import Locators
from support import model_of, run

RD = "EPSG:28992"
WEST, EAST = "POLYGON((0 0,10 0,10 10,0 10,0 0))", "POLYGON((10 0,20 0,20 10,10 10,10 0))"
TO_DEGREES = pyproj.Transformer.from_crs(RD, "EPSG:4326", always_xy=True)


def write(path, shapes, crs=RD, degrees=False, layer=None, **attributes):
    """Shapes are WKT in kilometres from a point near Amersfoort."""
    shapes = shapely.transform(shapely.from_wkt(shapes), lambda km: km * 1000 + (150_000, 460_000))
    if degrees:
        shapes = shapely.transform(shapes, TO_DEGREES.transform, interleaved=False)
    if path.suffix != ".geojson":
        columns = [
            np.array(v, object if isinstance(v[0], str) else float) for v in attributes.values()
        ]
        options = {"crs": crs, "geometry_type": shapes[0].geom_type, "layer": layer}
        pyogrio.raw.write(path, shapely.to_wkb(shapes), columns, list(attributes), **options)
        return
    features = [
        {
            "type": "Feature",
            "geometry": shape and shape.__geo_interface__,
            "properties": {name: values[n] for name, values in attributes.items()},
        }
        for n, shape in enumerate(shapes)
    ]
    stated = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    path.write_text(json.dumps({"type": "FeatureCollection", **stated, "features": features}))


def located(folder, features="f.geojson", outlines="o.geojson", more=""):
    if not (folder / "o.geojson").exists():
        write(folder / "o.geojson", [WEST, EAST], code=["01", "02"], naam=["West", "Oost"])
    spec = "variables: {e: {role: emission, value: 100 kg/year}}\n"
    return model_of(folder, spec + f"locator: {{features: {features}, outlines: {outlines}{more}}}")


def weights(folder, *files, **more):
    model = located(folder, *files, **more)
    locator = Locators().weights(model.spec.locator, model.units)
    return dict(zip(locator.regions, locator.weights_in().tolist(), strict=True))


def codes(folder, *files):
    return [found.code for found in check_locators(located(folder, *files))]


def about(west, east, outside, rel=1e-9):
    return pytest.approx({"01": west, "02": east, OUTSIDE: outside}, rel=rel)


@pytest.mark.parametrize(
    ("shapes", "expected"),
    [
        (["LINESTRING(4 5,23 5)"], (6, 10, 3)),
        (["LINESTRING(10 2,10 8)", "LINESTRING(12 0,15 0)"], (6, 3, 0)),
        (["LINESTRING(8 5,13 5,8 5)"], (4, 6, 0)),
        (["MULTILINESTRING((1 1,2 1),(11 1,13 1))", None], (1, 2, 0)),
        (["POINT(10 5)", "MULTIPOINT(15 5,15 5,30 5)", None], (1, 2, 2)),
        (["POLYGON((8 8,14 8,14 12,8 12,8 8))"], (4, 8, 12)),
        (["POLYGON((6 2,14 6,14 2,6 6,6 2))"], (8, 8, 0)),
    ],
    ids=["across", "on borders", "back and forth", "parts", "points", "polygon", "bow tie"],
)
def test_features_count_once_and_the_rest_stays(tmp_path, shapes, expected):
    write(tmp_path / "f.geojson", shapes)
    assert weights(tmp_path) == about(*expected)


def test_a_weight_multiplies_and_a_total_is_shared(tmp_path):
    write(tmp_path / "f.geojson", ["LINESTRING(8 5,16 5)", "LINESTRING(1 1,2 1)"], N=[4, "0,5"])
    assert weights(tmp_path, "{path: f.geojson, weight: n}") == about(8.5, 24, 0)
    assert weights(tmp_path, "{path: f.geojson, total: N}") == about(1.5, 3, 0)


@pytest.mark.parametrize(
    ("figure", "code"), [(-1, "negative-weight"), (None, "missing-weight"), (0, "zero-weights")]
)
def test_faulty_weights(tmp_path, figure, code):
    write(tmp_path / "f.geojson", ["POINT(1 1)"], n=[figure])
    assert codes(tmp_path, "{path: f.geojson, weight: n}") == [code]


def test_a_region_that_is_left_out_joins_the_remainder(tmp_path):
    write(tmp_path / "f.geojson", ["LINESTRING(4 5,23 5)"])
    assert weights(tmp_path, more=", regions: West") == pytest.approx({"01": 6, OUTSIDE: 13})


def test_invalid_overlapping_and_split_outlines(tmp_path):
    outlines = ["POLYGON((0 0,10 10,10 0,0 10,0 0))", "POLYGON((8 0,15 0,15 10,8 10,8 0))", EAST]
    write(tmp_path / "o.geojson", outlines, code=["01", "02", "02"])
    write(tmp_path / "f.geojson", ["LINESTRING(0 4,20 4)"])
    assert weights(tmp_path) == about(8, 10, 2)
    assert sorted(codes(tmp_path)) == ["mended-outline", "regions-overlap"]


@pytest.mark.parametrize("suffix", ["geojson", "gpkg", "shp"])
@pytest.mark.parametrize("in_degrees", ["f", "o", "fo"])
def test_every_format_and_system_gives_kilometres(tmp_path, suffix, in_degrees):
    f, o = ({"crs": "EPSG:4326", "degrees": True} if name in in_degrees else {} for name in "fo")
    write(tmp_path / f"f.{suffix}", ["LINESTRING(4 5,23 5)"], n=[1], **f)
    write(tmp_path / f"o.{suffix}", [WEST, EAST], statcode=["01", "02"], **o)
    assert weights(tmp_path, f"f.{suffix}", f"o.{suffix}") == about(6, 10, 3, rel=1e-5)


def test_lengths_are_true_far_from_the_netherlands(tmp_path):
    for name, shape in {
        "o": shapely.box(-69, 12, -68, 13),
        "f": shapely.LineString([(-68.5, 12.1), (-68.5, 12.2)]),
    }.items():
        feature = {"type": "Feature", "id": "BO", "geometry": shape.__geo_interface__}
        (tmp_path / f"{name}.geojson").write_text(json.dumps(feature), encoding="utf-16")
    assert weights(tmp_path) == pytest.approx({"BO": 11.06, OUTSIDE: 0}, rel=1e-3)


@pytest.mark.parametrize(
    ("crs", "degrees", "found"),
    [
        (None, True, []),
        (None, False, ["assumed-crs"]),
        ("EPSG:4326", False, ["bad-crs"]),
        (RD, True, ["bad-crs"]),
        ("EPSG:3857", False, ["bad-crs"]),
        ("nonsense", False, ["bad-crs"]),
    ],
)
def test_no_or_a_wrong_coordinate_system(tmp_path, crs, degrees, found):
    write(tmp_path / "f.geojson", ["LINESTRING(4 5,23 5)"], crs, degrees)
    assert codes(tmp_path) == found
    told = f"{{path: f.geojson, crs: {'WGS84' if degrees else 28992}}}"
    assert weights(tmp_path, told) == about(6, 10, 3, rel=1e-5)


def test_a_shapefile_and_its_companions(tmp_path):
    write(tmp_path / "f.shp", ["POINT(1 1)"], n=[1])
    assert {"f.dbf", "f.prj"} < {path.name for path in locator_files(located(tmp_path, "f.shp"))}
    (tmp_path / "f.prj").unlink()
    assert codes(tmp_path, "f.shp") == ["assumed-crs"]
    (tmp_path / "f.shx").unlink()
    assert codes(tmp_path, "f.shp") == ["unreadable-file"]


def test_a_layer_must_be_chosen(tmp_path):
    write(tmp_path / "f.gpkg", ["POINT(1 1)"], layer="a", n=[1])
    write(tmp_path / "f.gpkg", ["POINT(11 1)"], layer="b", n=[1])
    assert codes(tmp_path, "f.gpkg") == ["unknown-layer"]
    assert weights(tmp_path, "{path: f.gpkg, layer: b}") == about(0, 1, 0)


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"{",
        b"{}",
        b"region,weight",
        b'{"type": "Point", "coordinates": [NaN, 1]}',
        b'{"type": "LineString", "coordinates": [[1, 1]]}',
        b'{"type": "FeatureCollection", "features": [1]}',
        b'{"type": "FeatureCollection", "features": []}',
        b"SQLite format 3\0 and no more",
    ],
)
def test_a_broken_file(tmp_path, content):
    (tmp_path / "f.geojson").write_bytes(content)
    assert codes(tmp_path) in (["unreadable-file"], ["empty-layer"])


def test_shapes_of_the_wrong_kind(tmp_path):
    write(tmp_path / "f.geojson", ["POINT(1 1)", "LINESTRING(1 1,2 2)"], code=["a", "b"])
    assert codes(tmp_path) == codes(tmp_path, "o.geojson", "f.geojson") == ["bad-shape"]


def test_without_the_extra_one_line_says_what_to_install(tmp_path, monkeypatch):
    write(tmp_path / "f.geojson", ["POINT(1 1)"])
    model = located(tmp_path)
    for name in [name for name in sys.modules if ".allocation.geo" in name]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "shapely", None)
    with pytest.raises(SpecError, match=r'pip install "emfact\[geo\]"'):
        Locators().weights(model.spec.locator, model.units)


def test_the_command_line_builds_a_locator_and_draws_the_map(tmp_path):
    write(tmp_path / "f.geojson", ["LINESTRING(4 5,24 5)"], ships=[7])
    located(tmp_path)
    files = ("--locator", tmp_path / "f.geojson", "--outlines", tmp_path / "o.geojson")
    result = run("allocate", tmp_path, *files, "--weight", "ships", "--map", tmp_path / "m.png")
    rows = [line.split() for line in result.stdout.splitlines()]
    assert "km × ships" in result.stdout
    assert rows[2:5] == [
        ["01", "West", "30"],
        ["02", "Oost", "50"],
        [OUTSIDE, "in", "no", "region", "20"],
    ]
    assert (tmp_path / "m.png").read_bytes().startswith(b"\x89PNG")


points = st.tuples(*[st.integers(-10, 50).map(lambda half: half / 2)] * 2)


@settings(max_examples=40)
@given(st.lists(st.lists(points, min_size=2, max_size=6), max_size=5))
def test_cutting_conserves_length(tmp_path_factory, lines):
    folder = tmp_path_factory.mktemp("cut")
    shapes = [shapely.LineString(line) for line in [[(1, 1), (2, 1)], *lines]]
    write(folder / "f.geojson", [shape.wkt for shape in shapes])
    whole = sum(shape.length for shape in shapes)
    assert sum(weights(folder).values()) == pytest.approx(whole, rel=1e-12)


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_a_folder_may_have_signs_that_an_address_keeps_for_itself(tmp_path, suffix):
    (plain := tmp_path / "plain").mkdir()
    write(plain / f"f.{suffix}", ["POINT(11 1)"], n=[1])
    plain.rename(tmp_path / "!Projecten #1")
    assert weights(tmp_path, f'"!Projecten #1/f.{suffix}"') == about(0, 1, 0)
