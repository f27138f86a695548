"""95% intervals from draws, in bounded memory."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from .... import limits
from ....diagnostics import refusal
from ....evaluate.interpreter import align
from ....model.cells import Array, shape_of
from ....model.model import Model
from ..error_sources import ErrorSources
from ..sums import Indices, Sums, WeightedCells, numbered, run_starts
from .products import Product
from .sampling import MonteCarlo, chunks
from .tails import Tails

TAIL_NUMBERS = 32_000_000  # rows that do not fit get a pass of their own over the same draws

Products = Mapping[tuple[Model, str], Product]
Reader = Callable[[int, Products], Array]  # from a chunk to its draws by rows


@dataclass(frozen=True, eq=False)
class DrawnBounds:
    low: Array
    high: Array
    failed: Indices  # draws that gave no number


def simulate(sums: Sums, sources: ErrorSources, settings: MonteCarlo) -> DrawnBounds:
    if len(sums.parts) == 1 and np.array_equal(sums.parts[0].rows, np.arange(sums.count)):
        return _single_cells(sums, sources, settings)
    rows = np.flatnonzero(~np.isnan(sums.values))
    found = _percentiles(
        rows, lambda batch: _adder(sums.only(batch)), sources, settings, _widest(sums)
    )
    return _placed(found, rows, sums.count)


def simulate_trend(sums: Sums, sources: ErrorSources, settings: MonteCarlo) -> DrawnBounds:
    """The change in percent from the first half of the rows to the second."""
    count = sums.count // 2

    def reader(batch: Indices) -> Reader:
        add = _adder(sums.only(np.concatenate([batch, batch + count])))

        def change(draws: int, products: Products) -> Array:
            base, later = np.split(add(draws, products), 2, axis=1)
            return 100 * (later / np.where(np.isinf(base), np.nan, base) - 1)

        return change

    base, later = np.split(sums.values, 2)
    rows = np.flatnonzero((np.abs(base) > 0) & ~np.isnan(later))
    return _placed(_percentiles(rows, reader, sources, settings, _widest(sums)), rows, count)


def _single_cells(sums: Sums, sources: ErrorSources, settings: MonteCarlo) -> DrawnBounds:
    """Cells that differ only by a fixed factor share their percentiles."""
    part, rows = sums.parts[0], np.flatnonzero(~np.isnan(sums.values))
    key, axes, dims = (part.model, part.name), part.model.axes, part.model.variables[part.name].dims

    def of_rows(values: Array, own: tuple[str, ...]) -> Array:
        full = np.broadcast_to(align(values, own, dims), shape_of(axes, dims))
        return full.ravel()[part.cells[rows]]

    def reader(batch: Indices) -> Reader:
        def read(draws: int, products: Products) -> Array:
            flat = _flat(products[key].part(drawn=True).values, draws, size)
            return flat if len(batch) == size else flat.take(batch, 1)

        return read

    with np.errstate(all="ignore"):
        _, first = next(chunks(sources, MonteCarlo(1, settings.seed, settings.distribution)))
        fixed, drawn = first[key].part(drawn=False), first[key].part(drawn=True)
        numbers = numbered(shape_of(axes, drawn.dims))
        size, scale = numbers.size, of_rows(fixed.values, fixed.dims) * part.weights[rows]
        columns = of_rows(numbers.astype(float), drawn.dims).astype(np.intp)
        distinct, shared = np.unique(columns, return_inverse=True)
        found = _percentiles(distinct, reader, sources, settings, size)
        ends = found.low[shared] * scale, found.high[shared] * scale
    scaled = DrawnBounds(np.minimum(*ends), np.maximum(*ends), found.failed[shared])
    return _placed(scaled, rows, sums.count)


def _flat(values: Array, draws: int, size: int) -> Array:
    return np.broadcast_to(values.reshape(-1, size), (draws, size))


def _adder(sums: Sums) -> Reader:
    def by_row(part: WeightedCells) -> WeightedCells:
        order = np.argsort(part.rows, kind="stable")
        return WeightedCells(
            part.model, part.name, part.cells[order], part.rows[order], part.weights[order]
        )

    ordered = sorted(sums.parts, key=lambda part: (part.model.id, part.name))
    parts = [(part, run_starts(part.rows)) for part in map(by_row, ordered)]

    def add(draws: int, products: Products) -> Array:
        total = np.zeros((sums.count, draws))
        for part, starts in parts:
            size = np.size(part.model.values[part.name])
            cells = _flat(products[part.model, part.name].whole.values, draws, size)
            terms = cells.T[part.cells] * part.weights[:, None]
            is_sum = len(starts) < len(terms)
            total[part.rows[starts]] += np.add.reduceat(terms, starts) if is_sum else terms
        return total.T

    return add


def _percentiles(
    rows: Indices,
    reader: Callable[[Indices], Reader],
    sources: ErrorSources,
    settings: MonteCarlo,
    width: int,
) -> DrawnBounds:
    found, batches = _blank(len(rows)), _batches(len(rows), settings.draws)
    _refuse_endless(len(batches) * settings.draws * (width + int(sources.starts[-1])), sources)
    for batch in batches:
        read, tails = reader(rows[batch]), Tails(len(rows[batch]), settings.draws)
        with np.errstate(all="ignore"):
            for draws, products in chunks(sources, settings, width):
                tails.add(read(draws, products))
            found.low[batch], found.high[batch] = tails.bounds()
        found.failed[batch] = tails.failed
        del tails  # before the next pass makes its own
    return found


def _widest(sums: Sums) -> int:
    return max([sums.count, *(len(part.cells) for part in sums.parts)])


def _refuse_endless(numbers: int, sources: ErrorSources) -> None:
    if numbers > limits.DRAWN_NUMBERS:
        plan = next(iter(sources.plans.values()))
        variable = plan.model.variables[plan.wanted[0]]
        message = (
            f"this many draws of this many cells take more than {limits.DRAWN_NUMBERS:.0e} numbers"
        )
        hint = "use fewer `--draws`, a `--var` with fewer cells, or `--method propagation`"
        raise refusal("limit", message, variable.place, hint)


def _batches(count: int, draws: int) -> list[slice]:
    step = max(1, TAIL_NUMBERS // Tails.width(draws))
    return [slice(first, first + step) for first in range(0, count, step)]


def _blank(count: int) -> DrawnBounds:
    return DrawnBounds(np.full(count, np.nan), np.full(count, np.nan), np.zeros(count, np.intp))


def _placed(found: DrawnBounds, rows: Indices, count: int) -> DrawnBounds:
    every = _blank(count)
    every.low[rows], every.high[rows], every.failed[rows] = found.low, found.high, found.failed
    return every
