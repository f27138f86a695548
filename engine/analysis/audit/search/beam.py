"""Adding one fault at a time to the most promising sets so far."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ....model.cells import Array
from ....model.variables import Formula
from ..verdicts import Audit, Finding
from .candidates import Candidates
from .evidence import Evidence, is_recurrent
from .faults import Fault, Figure, Mask, Positions, Slot, Trial, loss
from .fitting import first_guesses, fit
from .readings import Reading, closeness, other_cost, readings, slips_of
from .slots import Reach

WORK = 600_000_000  # cells worked out: the search is bound by this, never by the clock
MOST_FAULTS = 12
MOST_SCANNED = 12  # slots whose slopes say too little, so that each slip is tried
KEPT, READ, FITTED = 8, 30, 100  # sets of faults in each round
MARGIN = 5.0  # a set that costs this much more than the best is still of interest
VALUE_COST = 5.0  # until a value is read
PRINTED_COST = 2.5  # results are seldom retyped, and inputs always
UNEXPLAINED_COST = 3.0
CHECK_COST = 8.0

Progress = Callable[[float], None]  # gets the share of the allowed work that is done


@dataclass(frozen=True, eq=False)
class Attempt:
    fitted: Trial  # what further faults are added to
    leeway: Array
    misfit: Array
    read: Trial  # the same, with values as they are typed
    cost: float
    wrong: Mask  # the columns that still differ, as read
    misprints: tuple[int, ...]  # those of them that are one slip from the printed figure
    total: float  # with the cost of what still differs


class Search:
    def __init__(self, found: Audit, progress: Progress | None = None) -> None:
        self.evidence = evidence = Evidence(found)
        self.attempts: list[Attempt] = []
        self._progress, self._reach = progress, Reach(evidence)
        self._rows = WORK // (evidence.size + 5 * len(evidence.target))
        # A large model spends its work on further faults, not on many sets side by side.
        self._is_large = self._rows < 20_000
        self._widths = np.array([2 * f.printed.half_step or 1 for f in evidence.findings])
        candidates = Candidates(evidence, self._reach, self._rows)
        self._typos, self._moves = candidates.typos, [*self._carried(found), *candidates.moves]
        self.cut_short = candidates.cut_short
        self._bits: dict[Fault, list[int]] = {}

    def run(self) -> None:
        evidence = self.evidence
        start = evidence.judge([Trial()])
        beam = self._attempts([Trial()], start.leeway, start.misfit)
        self.attempts += beam
        best, idle = beam[0].total, 0
        for depth in range(MOST_FAULTS):
            found = self._extend(beam, depth)
            self.attempts += found
            least = min((attempt.total for attempt in found), default=math.inf)
            best, idle = min(best, least), 0 if least < best else idle + 1
            beam = [
                attempt
                for attempt in found
                if attempt.wrong.any() and attempt.cost + VALUE_COST < best + MARGIN
            ]
            beam.sort(key=lambda attempt: attempt.cost + float(loss(attempt.misfit)))
            if not beam or idle > 2 - (depth > 2):
                return
            if evidence.work > WORK:
                break
            is_lavish = depth < 3 and evidence.work < WORK / 2 and not self._is_large
            beam = beam[: KEPT if is_lavish else 2]
        self.cut_short = True

    def _extend(self, beam: Sequence[Attempt], depth: int) -> list[Attempt]:
        evidence = self.evidence
        promising: dict[frozenset[Fault], tuple[float, Trial, Attempt]] = {}
        for rank, parent in enumerate(beam):
            if rank and evidence.work > WORK:
                self.cut_short = True
                break
            for promise, trial in self._children(parent, with_patterns=rank < KEPT / 2):
                promise, key = promise + _rough_cost(trial), frozenset(trial.faults)
                if promise < promising.get(key, (math.inf,))[0]:
                    promising[key] = promise, trial, parent
            if self._progress:
                self._progress(min(evidence.work / WORK, 1))
        ranked = sorted(promising.values(), key=lambda child: child[0])
        most = max(min(FITTED, self._rows // 300, 15 * len(beam) if depth else FITTED), 8)
        # Each single typo may be a suspect.
        singles = [] if depth else [child for child in ranked[most:] if _is_typo(child[1])]
        self.cut_short |= self._is_large and bool(singles)
        chosen = ranked[:most] + ([] if self._is_large else singles)
        if not chosen:
            return []
        trials = fit(evidence, [c[1] for c in chosen], np.array([c[2].leeway for c in chosen]))
        judged = evidence.judge(trials)
        # How far a figure may be off depends on the values, which were far out at first.
        trials = fit(evidence, trials, judged.leeway)
        judged = evidence.judge(trials)
        scores = loss(judged.misfit) + np.array([_rough_cost(trial) for trial in trials])
        order: list[int] = np.argsort(scores, kind="stable").tolist()
        near, wrong = judged.misfit[:, : evidence.count] < 2, evidence.wrong[: evidence.count]
        is_suspect: Mask = np.asarray((near | wrong).all(axis=1) & (near & wrong).any(axis=1))
        most = KEPT if self._is_large else READ
        kept = order[:most] + [n for n in order[most:] if not depth and is_suspect[n]]
        return self._attempts([trials[n] for n in kept], judged.leeway[kept], judged.misfit[kept])

    def _children(self, parent: Attempt, *, with_patterns: bool) -> Iterator[tuple[float, Trial]]:
        evidence, base, reach = self.evidence, parent.fitted, self._reach
        wrong: Mask = parent.wrong | (parent.misfit > 1)
        bits, fails = reach.bits(wrong), bool(wrong[evidence.count :].any())

        def is_new(fault: Fault) -> bool:
            return not any(map(fault.overlaps, base.faults))

        typos = [
            typo
            for typo in self._typos
            if (
                reach.of(*typo.free[0].cells) & bits
                or (fails and typo.variable in evidence.checked)
            )
            and is_new(typo)
        ]
        tried: list[Trial] = []
        if typos:
            values, promised, moves = first_guesses(evidence, base, typos, parent.leeway, wrong)
            unsure: list[tuple[int, Fault]] = []
            for typo, value, promise, moved in zip(typos, values, promised, moves, strict=True):
                if np.isfinite(promise):
                    yield float(promise), base.plus(typo, float(value))
                # Behind `min`, `if` or `lookup` the slope says nothing of what lies further on.
                if unmoved := reach.of(*typo.free[0].cells) & bits & ~reach.bits(moved):
                    unsure.append((unmoved.bit_count(), typo))
            unsure.sort(key=lambda pair: -pair[0])
            for _, typo in unsure[: 2 if self._is_large else MOST_SCANNED]:
                tried += [base.plus(typo, value) for value in _further(typo.free[0])]
        tried += [
            base.plus(move)
            for move in self._moves
            if (with_patterns or move.pattern == "typo")
            and self._fits(move, wrong, bits)
            and is_new(move)
        ]
        for start in range(0, len(tried), 500):
            some = tried[start : start + 500]
            misfit = (evidence.results(some) - evidence.target) / parent.leeway
            for row, trial in enumerate(some):
                # A row that was overwritten moves nothing until its figures are fitted.
                if (last := trial.faults[-1]).pattern == "copied" and last.free:
                    misfit[row, reach.columns(reach.of(*last.cells))] = 0
            yield from zip(loss(misfit).tolist(), some, strict=True)

    def _fits(self, move: Fault, wrong: Mask, bits: int) -> bool:
        """Whether most of what it moves is in doubt."""
        evidence = self.evidence
        if move.tables:
            off = wrong[: evidence.count]
            counts = [int(off[evidence.table_of == table].sum()) for table in move.tables]
            return all(counts) and sum(counts) > 1
        if move not in self._bits:
            self._bits[move] = [own for cell in move.cells if (own := self._reach.of(cell))]
        hits = sum(1 for own in self._bits[move] if own & bits)
        return hits > 0 and hits >= len(self._bits[move]) / (2 if move.fixed else 4)

    def _attempts(self, trials: Sequence[Trial], leeway: Array, misfit: Array) -> list[Attempt]:
        options = readings(self.evidence, trials, leeway)
        judged = self.evidence.judge([reading.trial for own in options for reading in own])
        rows = iter(zip(judged.results, judged.misfit, strict=True))
        return [
            min(
                (
                    self._attempt(trial, leeway[n], misfit[n], own, *next(rows))
                    for own in options[n]
                ),
                key=lambda attempt: attempt.total,
            )
            for n, trial in enumerate(trials)
        ]

    def _attempt(
        self, fitted: Trial, leeway: Array, misfit: Array, read: Reading, results: Array, off: Array
    ) -> Attempt:
        evidence, wrong = self.evidence, off > 1
        total = read.cost + CHECK_COST * int(wrong[evidence.count :].sum())
        total += float(closeness(np.where(wrong, 0, off)))
        columns = np.flatnonzero(wrong[: evidence.count])
        costs = self._miscalculated(columns, results[columns])
        misprints: list[int] = []
        # Among many differences, some look like a slip by chance.
        for n, column in enumerate(columns.tolist() if len(columns) <= MOST_FAULTS else []):
            cost = _slip_cost(evidence.findings[column], float(results[column]))
            if cost is not None and evidence.wrong[column]:
                costs[n] = cost
                misprints.append(column)
        total += float(costs.sum()) + len(costs) * (math.log(evidence.count) + PRINTED_COST)
        return Attempt(fitted, leeway, misfit, *read, wrong, tuple(misprints), total)

    def _miscalculated(self, columns: Positions, computed: Array) -> Array:
        costs = other_cost(self.evidence.target[columns], computed, self._widths[columns])
        return np.fmin(costs + UNEXPLAINED_COST, 100)

    def _carried(self, found: Audit) -> Iterator[Fault]:
        """A result that was miscalculated, and then used as it was printed."""
        causes = {cell for finding in found.uncovered for cell in finding.follows}
        for column, finding in enumerate(self.evidence.findings):
            cell, computed = finding.cell, finding.computed or 0
            given = found.model.variables[cell.variable].definition
            if cell in causes and isinstance(given, Formula) and not is_recurrent(given):
                cost = _slip_cost(finding, computed)
                cost = cost or self._miscalculated(np.array([column]), np.array([computed]))[0]
                cost += math.log(self.evidence.count) + PRINTED_COST
                yield Fault(
                    "carried", cell.variable, cost, {cell: Figure(finding.printed.value, 0)}
                )


def _slip_cost(finding: Finding, computed: float) -> float | None:
    slips = slips_of(finding.printed)
    return min(
        (c for near, c in slips if abs(near.value - computed) <= near.half_step), default=None
    )


def _rough_cost(trial: Trial) -> float:
    return sum(fault.cost + VALUE_COST * min(len(fault.free), 2) for fault in trial.faults)


def _is_typo(trial: Trial) -> bool:
    return trial.faults[0].pattern == "typo"


def _further(slot: Slot) -> list[float]:
    now = slot.entry.value
    values = [figure.value for figure, _ in slips_of(slot.entry)]
    values += [now + steps * slot.step for steps in (-5, -3, -2, -1, 1, 2, 3, 5)]
    values += [now * factor for factor in (0.35, 0.5, 0.7, 1.4, 2, 2.8)]
    return [value for value in dict.fromkeys(values) if slot.low <= value <= slot.high]
