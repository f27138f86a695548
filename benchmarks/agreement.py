"""Whether a peer gives emfact's numbers."""

import csv
import math
from collections.abc import Mapping
from statistics import NormalDist

from model import UNCERTAINTY

DOUBLE, SINGLE = 1e-12, 1e-5  # relative tolerances for 64-bit and 32-bit floats
_STANDARD_ERRORS = 5


class Disagreement(Exception):
    """A figure of speed means nothing if the numbers are wrong."""


def cells(text: str) -> dict[object, float]:
    """From the CSV of `emfact compute`, or that of a peer."""
    rows = csv.DictReader(text.splitlines())
    return {(r["factsheet"], r["year"], r["substance"]): float(r["value"]) for r in rows}


def require_close(
    name: str, ours: Mapping[object, float], theirs: Mapping[object, float], tolerance: float
) -> None:
    if not ours or ours.keys() != theirs.keys():
        raise Disagreement(f"{name} gives other cells than emfact")
    for key, value in ours.items():
        if not math.isclose(value, theirs[key], rel_tol=tolerance):
            raise Disagreement(f"{name} gives {theirs[key]} for {key}, and emfact {value}")


def percentile_tolerance(*draws: int) -> float:
    """How far chance alone can part the 2.5th or 97.5th percentiles of samples of these sizes.

    No cell is wider than the product of its three lognormal inputs.
    """
    width = math.sqrt(sum(math.log1p((percent / 200) ** 2) for percent in UNCERTAINTY.values()))
    normal, tail = NormalDist(), 0.025
    error = width * math.sqrt(tail * (1 - tail)) / normal.pdf(normal.inv_cdf(tail))
    return _STANDARD_ERRORS * error * math.sqrt(sum(1 / count for count in draws))
