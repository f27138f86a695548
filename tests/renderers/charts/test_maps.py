import io
import json

import numpy as np
import pytest
from matplotlib.image import imread

from emfact.engine.analysis.allocation.checking import check_locators
from emfact.engine.analysis.allocation.locator import OUTSIDE, Outline
from emfact.renderers.charts.maps import RegionMap, locator_map, map_picture
from support import model_of

SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)], float)


def strip(values, lang="en", title="Zinc"):
    outlines = [
        Outline(str(n), f"R{n}", (SQUARE + np.array([n, 0]),), (n + 0.5, 0.5)) for n in range(5)
    ]
    return RegionMap(title, "kg", outlines, values, lang)


def test_more_is_darker_also_in_grey():
    picture = map_picture(strip({str(n): 10.0**n for n in range(5)}), "map")
    pixels = imread(io.BytesIO(picture.png))
    grey = pixels[..., :3] @ (0.299, 0.587, 0.114)
    scale = pixels.shape[1] / picture.width
    tones = [grey[int(35 * scale), int((35 + 58 * n) * scale)] for n in range(5)]
    assert (np.diff(tones) < -0.1).all()


def test_the_alt_text_states_the_extremes_and_the_remainder():
    values = {"0": 1500.0, "1": 0.5, "far": 499.5, OUTSIDE: 2000.0}
    assert strip(values).alt == (
        "Map by region: Zinc. Highest: R0, 1,500 kg. Lowest: R1, 0.500 kg."
        " Outside all regions: 2,000 kg (50.0%). In regions with no outline: 500 kg (12.5%)."
    )
    assert "Buiten alle regio’s: 2.000 kg (50,0%)." in strip(values, "nl").alt


@pytest.mark.parametrize("values", [{"0": 0.0, "1": 0.0}, {"0": -1.0, "1": 1e12}, {OUTSIDE: 1.0}])
def test_the_same_map_gives_the_same_bytes(values):
    first, again = (map_picture(strip(values, title=r"$\x$ <b>"), "map") for _ in range(2))
    assert (first.png, first.svg) == (again.png, again.svg)
    assert b"<b>" not in first.svg


def test_a_table_is_drawn_on_outlines_by_name(tmp_path):
    features = [
        {
            "properties": {"statcode": f"PV2{n}", "statnaam": name},
            "geometry": {
                "type": "Polygon",
                "coordinates": [(SQUARE + np.array([4 + n, 52])).tolist()],
            },
        }
        for n, name in enumerate(["West", "Oost"])
    ]
    (tmp_path / "o.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": features})
    )
    spec = """
        years: [2000, 2001]
        variables: {e: {role: emission, value: 8 kg/year}}
        locator:
          name: People
          outlines: o.geojson
          table: "region;2000;2001\\nWest (PV);1;1\\nOost (PV);1;3\\nZuid (PV);1;4"
        """
    model = model_of(tmp_path, spec)
    shown = locator_map(model, model.spec.locator, "en")
    assert (shown.title, shown.drawn) == ("People, 2001", {"West (PV)": 12.5, "Oost (PV)": 37.5})
    assert shown.remarks == ["In regions with no outline: 50.0%."]
    assert [found.code for found in check_locators(model)] == ["no-outline"]
