"""The libraries of the extra `geo`. They work on arrays of shapes, and carry no types."""

from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

shapely: Any = import_module("shapely")
pyproj: Any = import_module("pyproj")

Shapes = NDArray[np.object_]
Crs = Any


def pyogrio() -> Any:
    """On demand: it loads GDAL, which GeoJSON does without."""
    return import_module("pyogrio")
