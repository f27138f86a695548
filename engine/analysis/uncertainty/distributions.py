"""Random multipliers with a mean of one, for an uncertainty given as a fraction."""

from __future__ import annotations

import hashlib
import math

import numpy as np

from ...model.cells import Array
from ...model.variables import Distribution
from .error_sources import ErrorSource

Z_95 = 1.959963984540054
_FROM_UNIFORM = ("uniform", "triangular")


def lognormal(normal: Array | float, fraction: Array | float) -> Array:
    """The relative standard deviation is half the fraction, as inventories take it."""
    variance = np.log1p(np.square(fraction) / 4)
    logs = np.asarray(normal * np.sqrt(variance))
    logs -= variance / 2
    return np.exp(logs, out=logs)


class Stream:
    """One source's random numbers. They depend on its name and the seed, not on chunk sizes."""

    def __init__(self, source: ErrorSource, seed: int, default: Distribution) -> None:
        digest = hashlib.sha256(f"{seed} {source.stream}".encode()).digest()
        self._random = np.random.Generator(np.random.SFC64(int.from_bytes(digest, "big")))
        self._size = source.size
        self._wanted: list[tuple[Distribution, float]] = [
            (occurrence.uncertainty.distribution or default, occurrence.fraction)
            for occurrence in source.occurrences
        ]
        self._is_uniform = all(shape in _FROM_UNIFORM for shape, _ in self._wanted)

    def multipliers(self, draws: int) -> list[Array]:
        """For each occurrence, an array of draws by errors."""
        draw = self._random.random if self._is_uniform else self._random.standard_normal
        numbers = draw((draws, self._size))
        found = {wanted: self._shaped(numbers, *wanted) for wanted in set(self._wanted)}
        return [found[wanted] for wanted in self._wanted]

    def _shaped(self, numbers: Array, distribution: Distribution, fraction: float) -> Array:
        if distribution == "lognormal":
            return lognormal(numbers, fraction)
        if distribution == "normal":
            return 1 + numbers * (fraction / Z_95)
        even = 2 * numbers - 1 if self._is_uniform else _erf(numbers / math.sqrt(2))
        if distribution == "uniform":
            return 1 + even * (fraction / 0.95)
        peaked = np.copysign(1 - np.sqrt(1 - np.abs(even)), even)
        return 1 + peaked * (fraction / (1 - math.sqrt(0.05)))


def _erf(values: Array) -> Array:
    """Slow, and needed only where factsheets give one shared input different shapes."""
    return np.vectorize(math.erf, otypes=[float])(values)
