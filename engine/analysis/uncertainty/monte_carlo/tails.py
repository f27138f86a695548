"""Exact 2.5th and 97.5th percentiles of a stream, from its lowest and highest draws alone."""

from __future__ import annotations

import math

import numpy as np

from ....model.cells import Array
from ..sums import Indices

TAIL = 0.025
ROOMY = 25_000


class Tails:
    """Each row holds its low tail, its high tail, and room for new draws."""

    def __init__(self, rows: int, draws: int) -> None:
        self._tail = _tail_length(draws)
        self._held = np.empty((rows, self.width(draws)))
        self._filled = self._seen = 0
        self.failed: Indices = np.zeros(rows, np.intp)  # draws that gave no number

    @staticmethod
    def width(draws: int) -> int:
        """How many numbers a row takes. More room means less sorting, while memory allows."""
        tail = _tail_length(draws)
        return max(4 * tail, min(10 * tail, ROOMY))

    def add(self, chunk: Array) -> None:
        """`chunk` is draws by rows."""
        if not (finite := np.isfinite(chunk)).all():
            self.failed += len(chunk) - finite.sum(0)
            chunk = np.where(finite, chunk, np.nan)
        self._seen += len(chunk)
        while len(chunk):
            if self._filled == self._held.shape[1]:
                self._drop_middle()
            taken = min(len(chunk), self._held.shape[1] - self._filled)
            self._held[:, self._filled : self._filled + taken] = chunk[:taken].T
            self._filled, chunk = self._filled + taken, chunk[taken:]

    def bounds(self) -> tuple[Array, Array]:
        """As `numpy.nanquantile` gives them."""
        if self._filled > 3 * self._tail:
            self._drop_middle()
        held = self._held[:, : self._filled]
        held.sort()
        last = np.maximum(_numbers_in(held) - 1, 0)
        rank = TAIL * np.maximum(self._seen - self.failed - 1, 0)
        near, rows = rank.astype(np.intp), np.arange(len(held))
        far, weight = np.minimum(near + 1, last), rank - near
        low, high = held[rows, near], held[rows, last - near]
        above, below = held[rows, far], held[rows, last - far]
        return low + weight * (above - low), high + weight * (below - high)

    def _drop_middle(self) -> None:
        held, tail = self._held[:, : self._filled], self._tail
        # Row by row: numpy would first copy all that it moves within one array.
        if self.failed.any():
            held.sort()  # NaN goes last
            for row, end in zip(held, np.maximum(_numbers_in(held), 2 * tail), strict=True):
                row[tail : 2 * tail] = row[end - tail : end]
        else:
            held.partition(tail)
            held[:, tail:].partition(self._filled - 2 * tail)
            for row in held:
                row[tail : 2 * tail] = row[-tail:]
        self._filled = 2 * tail


def _tail_length(draws: int) -> int:
    return max(math.ceil(TAIL * draws) + 2, 256)


def _numbers_in(held: Array) -> Indices:
    return held.shape[1] - np.isnan(held).sum(1)
