"""The values of an input cell that are worth trying."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....model.cells import Array
from .slips import neighbours
from .trials import Candidate, TrialRunner

TARGETS = 4  # published figures that each candidate is solved for
ROUNDS = 5
PROBE = 1e-4  # relative
MOST_SCANNED = 20


def worth_trying(runner: TrialRunner, candidates: Sequence[Candidate]) -> list[list[float]]:
    """For each candidate, all of one variable. The values that read best come first."""
    now = np.array([candidate.entry.value for candidate in candidates])
    probe = PROBE * np.where(now == 0, 1, np.abs(now))
    x = np.stack([now, now + probe, now + 2 * probe])
    y = runner.computed([(c, value) for row in x for c, value in zip(candidates, row, strict=True)])
    y = y.reshape(3, len(candidates), -1)
    rounding = np.array([(finding.high - finding.low) / 2 for finding in runner.findings])
    # How sharply each figure pins the input down.
    grip = np.nan_to_num(np.abs(y[1] - y[0]) / (runner.slack + np.nan_to_num(rounding) + 1e-300))
    pairs = [(n, t) for n, c in enumerate(candidates) for t in _targets(c.reaches, grip[n])]
    rows, columns = ([pair[side] for pair in pairs] for side in (0, 1))
    roots = _solve(runner, [candidates[n] for n in rows], columns, x[:, rows], y[:, rows, columns])

    found: list[list[float]] = []
    scans = 0
    for n, candidate in enumerate(candidates):
        own = np.equal(rows, n)
        solved = own & np.isfinite(roots)
        values = _readings(candidate, roots[solved], grip[n, columns][solved])
        # Behind `min`, `max` or `if` the slope says nothing about what lies further on.
        if not np.array_equal(own, solved) and (scans := scans + 1) <= MOST_SCANNED:
            values = _best_slips(runner, candidate) + values
        found.append(list(dict.fromkeys(values)))
    return _with_compromises(runner, candidates, found)


def _with_compromises(
    runner: TrialRunner, candidates: Sequence[Candidate], found: list[list[float]]
) -> list[list[float]]:
    """A value that hits one figure exactly may just miss another. So add the middle of the
    stretch in which the most figures round as printed."""
    starts = [
        (c, values[-1], values) for c, values in zip(candidates, found, strict=True) if values
    ]
    if not starts:
        return found
    near = [(c, x + nudge * PROBE * (abs(x) or 1)) for nudge in (0, 1) for c, x, _ in starts]
    here, beyond = runner.computed(near).reshape(2, len(starts), -1)
    for (_, x, values), y, moved in zip(starts, here, beyond, strict=True):
        slope = (moved - y) / (PROBE * (abs(x) or 1))
        usable = np.isfinite(slope) & (slope != 0)
        middle, radius = (
            ((runner.printed - y) / slope)[usable],
            (runner.slack / np.abs(slope))[usable],
        )
        if len(middle):
            low, high = np.sort(middle - radius), np.sort(middle + radius)
            ended = np.searchsorted(high, low)
            best = int(np.argmax(np.arange(len(low)) - ended))
            values.append(float(x + (low[best] + high[ended[best]]) / 2))
    return found


def _targets(reaches: tuple[int, ...], grip: Array) -> list[int]:
    """The sharpest two, and others spread over the rest, in case those have their own fault."""
    ranked = sorted(reaches, key=lambda column: -grip[column])
    return ranked[:2] + ranked[2 :: max(1, len(ranked) // (TARGETS - 1))][: TARGETS - 2]


def _solve(
    runner: TrialRunner, candidates: list[Candidate], columns: list[int], x: Array, y: Array
) -> Array:
    """Each round fits (ax + b) / (cx + d) through the last three points. That is exact at once
    for an input that a formula adds, multiplies or divides by."""
    goal, slack = runner.printed[columns], runner.slack[columns]
    roots = np.full(len(candidates), np.nan)
    active = np.arange(len(candidates))
    for _ in range(ROUNDS):
        a = (goal[active] - y[0]) * (y[1] - y[2]) * (x[1] - x[0])
        b = (goal[active] - y[2]) * (y[1] - y[0]) * (x[1] - x[2])
        guess = (x[0] * b - x[2] * a) / (b - a)
        usable = np.isfinite(guess)
        active, guess, x, y = active[usable], guess[usable], x[:, usable], y[:, usable]
        if not len(active):
            break
        trials = [(candidates[int(n)], float(v)) for n, v in zip(active, guess, strict=True)]
        result = runner.computed(trials)[np.arange(len(active)), np.take(columns, active)]
        done = np.abs(result - goal[active]) <= slack[active] / 10 + 1e-9 * np.abs(goal[active])
        roots[active[done]] = guess[done]
        x, y = np.vstack([x[1:], guess])[:, ~done], np.vstack([y[1:], result])[:, ~done]
        active = active[~done]
    return roots


def _readings(candidate: Candidate, roots: Array, grip: Array) -> list[float]:
    if not len(roots):
        return []
    weights = np.square(grip / grip.max()) if grip.max() > 0 else None
    mean = float(np.average(roots, weights=weights))
    slips = sorted(
        (near.value for near in neighbours(candidate.entry)), key=lambda v: abs(v - mean)
    )
    step = 2 * candidate.entry.half_step
    as_typed = [float(np.round(v / step)) * step for v in (mean, roots[0])] if step else []
    return [float(f"{value:.12g}") for value in (*slips[:1], *as_typed, mean, *roots)]


def _best_slips(runner: TrialRunner, candidate: Candidate) -> list[float]:
    values = [float(f"{near.value:.12g}") for near in neighbours(candidate.entry)]
    if not values:
        return []
    misfit = np.abs(runner.computed([(candidate, value) for value in values]) - runner.printed)
    score = np.nan_to_num(np.log1p(misfit / (runner.slack + 1e-300)), nan=1e3).sum(axis=1)
    return [values[int(n)] for n in np.argsort(score, kind="stable")[:2]]
