"""The values of free slots that reconcile the most, while other faults may still be at large."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....model.cells import Array
from .evidence import Evidence
from .faults import Fault, Mask, Slot, Trial, loss

PROBE = 1e-4  # relative
ROUNDS = 7
REWEIGHTINGS = 4


def _probe(slot: Slot, value: float) -> float:
    return PROBE * max(abs(value), slot.step)


def slopes(evidence: Evidence, trials: Sequence[Trial]) -> tuple[Array, Array]:
    """Results by trial and column, and their slopes by trial, slot and column. The trials have
    equally many slots."""
    probes = np.array([list(map(_probe, trial.slots, trial.values)) for trial in trials])
    count = probes.shape[1]
    moves = np.eye(count + 1, count, -1) * probes[:, None]
    moved: list[list[list[float]]] = (
        np.array([t.values for t in trials])[:, None] + moves
    ).tolist()
    rows = [trial.at(values) for trial, own in zip(trials, moved, strict=True) for values in own]
    results = evidence.results(rows).reshape(len(trials), count + 1, -1)
    slope = _finite((results[:, 1:] - results[:, :1]) / probes[..., None])
    return results[:, 0], np.where(evidence.is_limit & (results[:, :1] == 0), 0.0, slope)


def _finite(values: Array) -> Array:
    return np.where(np.isfinite(values), values, 0.0)


def least_squares(slope: Array, gap: Array, weight: Array) -> Array:
    """Slots that the evidence does not tell apart move as little as they can."""
    weighted = slope * weight[..., None, :]
    normal = weighted @ slope.swapaxes(-1, -2)
    size = np.sqrt(np.einsum("...ii->...i", normal))
    size = np.where(size > 0, size, 1)
    normal = _finite(normal / size[..., None] / size[..., None, :]) + 1e-11 * np.eye(size.shape[-1])
    pull = _finite(weighted @ gap[..., None] / size[..., None])
    return np.linalg.solve(normal, pull)[..., 0] / size


def robust_step(evidence: Evidence, slope: Array, gap: Array) -> tuple[Array, Array]:
    """The step that leaves the least loss if the slopes hold, and that loss. One attempt keeps
    to the figures that already fit; the other starts from all of them."""
    gap = _finite(gap)
    left = np.stack([gap, np.abs(gap).mean(axis=-1, keepdims=True) + 0 * gap])
    steps = np.zeros((2, *slope.shape[:-1]))
    for _ in range(REWEIGHTINGS):
        steps = least_squares(slope, gap, 1 / (1 + left * left))
        left = gap - (steps[..., None, :] @ slope)[..., 0, :]
    evidence.work += REWEIGHTINGS * (slope.size + 2 * gap.size)
    losses = loss(left)
    return steps[losses.argmin(axis=0), np.arange(len(gap))], losses.min(axis=0)


def by_slot_count(trials: Sequence[Trial]) -> list[list[int]]:
    groups: dict[int, list[int]] = {}
    for number, trial in enumerate(trials):
        if trial.values:
            groups.setdefault(len(trial.values), []).append(number)
    return list(groups.values())


def fit(evidence: Evidence, trials: Sequence[Trial], leeway: Array) -> list[Trial]:
    """All slots of a trial move together, by Gauss-Newton steps, within what is possible."""
    fitted = list(trials)
    for group in by_slot_count(trials):
        active = np.array(group)
        best = np.array([trials[n].values for n in group])
        limits = np.array([[(s.low, s.high) for s in trials[n].slots] for n in group])
        tried: Array = best
        least = np.full(len(group), np.inf)
        for _ in range(ROUNDS):
            numbers: list[int] = active.tolist()
            rows = [trials[n].at(x) for n, x in zip(numbers, tried.tolist(), strict=True)]
            results, slope = slopes(evidence, rows)
            gap, slope = (evidence.target - results) / leeway[active], slope / leeway[active, None]
            now = loss(gap)
            better = now < least
            for n in np.flatnonzero(better).tolist():
                fitted[numbers[n]] = rows[n]
            best, least = np.where(better[:, None], tried, best), np.minimum(now, least)
            step, hoped = robust_step(evidence, slope, gap)
            ahead = np.clip(tried + step, limits[..., 0], limits[..., 1])
            # A step that overshot goes on from there if that promises much, and else is halved.
            onward = better | (hoped < least - 4) & np.isfinite(gap).all(axis=1)
            going = np.where(better, hoped < least - 0.02, now > least + 0.5)
            tried = np.asarray(np.where(onward[:, None], ahead, (tried + best) / 2), np.float64)
            active, tried, best = active[going], tried[going], best[going]
            least, limits = least[going], limits[going]
            if not len(active):
                break
    return fitted


def first_guesses(
    evidence: Evidence, base: Trial, typos: Sequence[Fault], leeway: Array, wrong: Mask
) -> tuple[Array, Array, Mask]:
    """For each typo on top of `base`: a value, the loss that it promises, and the wrong figures
    that it moves.

    Each figure is taken to move by at / (1 + bt). That is exact for an input that formulas add,
    multiply or divide by. The value is the best of those that hit a few figures exactly.
    """
    slots = [typo.free[0] for typo in typos]
    now = np.array([slot.entry.value for slot in slots])
    probe = np.array([_probe(slot, slot.entry.value) for slot in slots])
    probed = np.stack([now + probe, now + 2 * probe])
    tried: list[list[float]] = probed.tolist()
    rows = [base.plus(typo, value) for own in tried for typo, value in zip(typos, own, strict=True)]
    results = evidence.results([base, *rows])
    here, gap = results[0], evidence.target - results[0]
    moved = _finite(results[1:] - here).reshape(2, len(typos), -1)
    steps = (probed - now)[..., None]
    first, second = steps / moved  # t over the move is a straight line in t
    tilt = (second - first) / (steps[1] - steps[0])
    a = np.where(np.abs(moved[0]) > 1e-14 * np.abs(here), _finite(1 / (first - tilt * steps[0])), 0)
    b = _finite(tilt * a)

    grip = np.abs(a) / leeway * wrong
    ranked, reached = np.argsort(-grip, axis=1, kind="stable"), (grip > 0).sum(axis=1)
    each = np.arange(len(typos))
    low, high = np.array([(slot.low, slot.high) for slot in slots]).T - now
    best, least = np.zeros(len(typos)), np.full(len(typos), np.inf)
    for share in (0, 0.2, 0.45, 0.7, 0.999):
        column = ranked[each, (share * reached).astype(np.intp)]
        root = gap[column] / (a[each, column] - b[each, column] * gap[column])
        t = np.clip(_finite(root), low, high)[:, None]
        promised = loss((gap - a * t / (1 + b * t)) / leeway)
        best, least = np.where(promised < least, t[:, 0], best), np.minimum(promised, least)
    evidence.work += 12 * a.size
    if 0 < len(base.values) <= 4:  # the values so far may have made up for the missing fault
        own = np.broadcast_to(slopes(evidence, [base])[1], (len(a), len(base.values), len(gap)))
        slope = np.concatenate([own, a[:, None]], axis=1) / leeway
        joint = robust_step(evidence, slope, np.broadcast_to(gap / leeway, a.shape))[1]
        least = np.minimum(least, joint)
    return now + best, np.where(reached > 0, least, np.inf), grip > 0
