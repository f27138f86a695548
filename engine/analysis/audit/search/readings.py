"""From fitted values to the figures that someone may have meant to type."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ....model.cells import Array, Entry
from ..slips import Slip, neighbours
from .evidence import Evidence
from .faults import Figure, Slot, Trial
from .fitting import by_slot_count, least_squares, slopes

KIND_COST = math.log(4)  # three kinds of slip, and any other figure, are alike likely
EXTRA_DIGIT_COST = 3.0
LOST_ZERO_COST = 0.6
FAR_MARK_COST = 2.0
HELD_COST = 1.5  # of a figure that repeats an earlier one of its row
MISS_COST = 12.0  # of a figure that a reading no longer reconciles


class Reading(NamedTuple):
    trial: Trial
    cost: float  # of its faults and their values


@lru_cache(maxsize=4096)
def slips_of(entry: Entry) -> tuple[tuple[Figure, float], ...]:
    near = list(neighbours(entry))
    counts: Counter[Slip] = Counter(slip for *_, slip in near)
    found: list[tuple[Figure, float]] = []
    for value, half_step, slip in near:
        cost = KIND_COST + math.log(counts[slip])
        if slip == "decimal-mark":  # mostly by one place, or taken for a thousands mark
            places = round(math.log10(value / entry.value))
            is_grouped = abs(places) == 3 and _may_have_thousands(entry, places)
            cost += -0.7 if abs(places) == 1 else 0.0 if is_grouped else FAR_MARK_COST
        found.append((Figure(float(f"{value:.12g}"), half_step), cost))
    return tuple(found)


def _may_have_thousands(entry: Entry, places: int) -> bool:
    """1.247 for 1247, or the other way round."""
    return bool(entry.number) and entry.number.decimals == 3 if places > 0 else entry.value >= 1000


def other_cost(typed: Array | float, meant: Array | float, width: Array | float) -> Array:
    """Of any figure within `width` of `meant`. It tends to be of the same order as the typed."""
    ratio = np.divide(meant, typed)
    apart = np.where((ratio > 0) & np.isfinite(ratio), np.abs(np.log(ratio)), 2.5)
    return KIND_COST + np.log(2 * np.maximum(np.abs(meant) / width, 1)) + np.minimum(apart, 5)


def _oddness(slot: Slot, value: float) -> float:
    """How far a figure stands out from those of the years beside it."""
    if not slot.beside:
        return 0.0
    apart = min(abs(value - other) for other in slot.beside)
    return math.log1p(apart / (slot.drift + slot.step))


def _final_zeros(value: float, step: float) -> int:
    digits = f"{value / step:.0f}"
    return min(len(digits) - len(digits.rstrip("0")), 12) if value else 0


def _options(slot: Slot, value: float, width: float, *, alone: bool) -> dict[Figure, float]:
    """`width` is the stretch in which the figures leave it free."""
    entry, step = slot.entry, slot.step
    found: dict[Figure, float] = {}
    plain = float(other_cost(entry.value, value, max(step, width)))
    finest = min(max(math.ceil(math.log10(step / width)) + 1, 1), 12)
    zeros = _final_zeros(entry.value, step)
    for digits in sorted({*range(-zeros, 4), finest - 1, finest}):
        unit = step / 10**digits
        for away in (0, -1, 1, -2, 2):
            figure = Figure(float(f"{(round(value / unit) + away) * unit:.13g}"), unit / 2)
            if digits < 0:  # it is still typed to the same digit
                figure = Figure(figure.value, step / 2)
                if abs(figure.value - value) > max(step, width):
                    continue
            cost = plain + EXTRA_DIGIT_COST * math.sqrt(max(digits, 0)) + 0.01 * abs(away)
            # A round figure was meant to be round, though one final zero may be chance.
            cost += LOST_ZERO_COST * max(zeros - 1 - _final_zeros(figure.value, step), 0)
            found.setdefault(figure, cost)
    if alone:
        for figure, cost in slips_of(entry):
            found[figure] = min(cost, found.get(figure, math.inf))
    else:  # the pattern has said that it is no slip, and it may well be as it was
        found = {figure: cost - KIND_COST for figure, cost in found.items()}
    before = _oddness(slot, entry.value)
    found = {
        figure: max(cost + _oddness(slot, figure.value) - before, 0.5)
        for figure, cost in found.items()
        if slot.low <= figure.value <= slot.high and figure.value != entry.value
    }
    return found | {Figure(entry.value, entry.half_step): MISS_COST * alone}


def readings(evidence: Evidence, trials: Sequence[Trial], leeway: Array) -> list[list[Reading]]:
    """A few for each trial, judged on its slopes alone."""
    found = [[Reading(trial, sum(fault.cost for fault in trial.faults))] for trial in trials]
    for group in by_slot_count(trials):
        results, slope = slopes(evidence, [trials[n] for n in group])
        for row, n in enumerate(group):
            gap = np.nan_to_num((evidence.target - results[row]) / leeway[n], nan=1e12)
            # A figure that is far off belongs to another fault.
            near = (np.abs(gap) < 3) & slope[row].any(axis=0)
            found[n] = _read(found[n][0], (slope[row] / leeway[n])[:, near], gap[near])
            evidence.work += len(trials[n].values) * (60_000 + 300 * int(near.sum()))
    return found


def _read(start: Reading, slope: Array, gap: Array) -> list[Reading]:
    """Slot by slot, with the later ones making up for each choice as well as they can."""
    trial = start.trial
    alone = [fault.pattern == "typo" for fault in trial.faults for _ in fault.free]
    partial: list[tuple[tuple[Figure, ...], float, Array, Array]] = [
        ((), start.cost, np.array(trial.values), gap)
    ]
    for n, slot in enumerate(trial.slots):
        direction = np.eye(len(alone))[n]
        if len(later := slope[n + 1 :]):
            direction[n + 1 :] = -least_squares(later, slope[n], np.ones(len(gap)))
        effect = direction @ slope
        width = 2 / max(float(np.abs(effect).max(initial=0)), 1e-100)
        ranked: list[tuple[float, tuple[Figure, ...], float, Array, Array]] = []
        for chosen, cost, values, left in partial:
            value = float(values[n]) + _into_agreement(left, effect)
            options = _options(slot, value, width, alone=alone[n])
            if not alone[n]:
                options |= {f: min(HELD_COST, options[f]) for f in chosen if f in options}
            figures, costs = list(options), np.array(list(options.values())) + cost
            moves = np.array([figure.value for figure in figures]) - values[n]
            lefts = left - moves[:, None] * effect
            size = np.abs(lefts)
            misses = MISS_COST * np.clip(4 * (size - 1), 0, 1 + np.log1p(size))
            scores = costs + misses.sum(axis=1) + closeness(size)
            picks: list[int] = np.argsort(scores, kind="stable")[:3].tolist()
            # In case the slopes mislead, the one that lies nearest is always among them.
            for k in dict.fromkeys([*picks, int(np.abs(moves).argmin())]):
                moved = values + moves[k] * direction
                ranked.append((scores[k], (*chosen, figures[k]), costs[k], moved, lefts[k]))
        ranked.sort(key=lambda option: option[0])
        partial = [option[1:] for option in ranked[: 4 if len(alone) <= 4 else 2]]
    return [
        Reading(Trial(trial.faults, *zip(*chosen, strict=True)), float(cost))
        for chosen, cost, *_ in partial
    ]


def _into_agreement(left: Array, effect: Array) -> float:
    """The best fit on average may leave one figure just outside its rounding, though a value
    close by suits them all. This is the move to such a value, if there is one."""
    moved = np.abs(effect) > 1e-6 * np.abs(effect).max(initial=0)
    if not (np.abs(left[moved]) > 1).any():
        return 0.0
    ends = np.sort((left[moved] + np.array([[-1], [1]])) / effect[moved], axis=0)
    low, high = float(ends[0].max()), float(ends[1].min())
    return (low + high) / 2 if low < high else 0.0


def closeness(misfit: Array) -> Array:
    """Among readings that reconcile the same figures, the closer fit is a little likelier."""
    return np.log1p(np.square(np.minimum(misfit, 1)).sum(axis=-1))
