"""The smallest sets of changes that reconcile a publication."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from ...evaluate.run import recompute
from ...model.cells import Cell
from ...model.variables import Formula
from .scenario import Edit, edit_of, scenario_of, written_out
from .search.beam import MARGIN, Attempt, Progress, Search
from .search.evidence import Evidence
from .search.faults import Fault, Figure, Mask, Pattern, Trial, positions_of
from .suspects import Suspect, suspects_of
from .verdicts import Audit

MOST_EXPLANATIONS = 10
MOST_WEIGHED = 40
_OF_RESULTS = ("factor", "misprint", "carried")


@dataclass(frozen=True, slots=True, eq=False)
class Cause:
    """One fault, however many cells it moves."""

    pattern: Pattern
    edits: tuple[Edit, ...]
    detail: str  # in words; of `factor`, the factor


@dataclass(frozen=True, slots=True, eq=False)
class Explanation:
    causes: tuple[Cause, ...]
    held: tuple[Edit, ...]  # results that must keep their printed values when an edit is a result
    explains: frozenset[Cell]
    unexplained: int
    failing: int  # cells of checks that failed, and still do
    scenario: dict[str, str]
    is_rival: bool = False  # the figures do not tell it from the best
    told_by: Cell | None = None  # an unpublished figure that would
    would_be: tuple[float, float] | None = None  # that figure under the best, and under this one

    @property
    def edits(self) -> list[Edit]:
        return [edit for cause in self.causes for edit in cause.edits]

    @property
    def pattern(self) -> str | None:
        """None where it is only typos."""
        named = dict.fromkeys(cause.pattern for cause in self.causes if cause.pattern != "typo")
        return ", ".join(named) or None


@dataclass(frozen=True, slots=True, eq=False)
class Investigation:
    suspects: list[Suspect] = field(default_factory=list[Suspect])
    explanations: list[Explanation] = field(default_factory=list[Explanation])  # best first
    cut_short: bool = False


def investigate(found: Audit, progress: Progress | None = None) -> Investigation:
    if all(finding.computed is None for finding in found.uncovered):
        return Investigation()
    with np.errstate(all="ignore"):
        search = Search(found, progress)
        search.run()
        explanations = _with_rivals(search.evidence, list(_ranked(found, search)))
    return Investigation(suspects_of(search), explanations, search.cut_short)


def _ranked(found: Audit, search: Search) -> Iterator[Explanation]:
    evidence = search.evidence
    harmless = [a for a in search.attempts if not (a.wrong & ~evidence.wrong).any()]
    harmless.sort(key=lambda attempt: round(attempt.total, 6))
    patterns = [a for a in harmless if any(f.pattern != "typo" and f.free for f in a.read.faults)]
    needed = (a for a in harmless if not any(_suffices(part, a) for part in patterns))
    kept: list[tuple[Attempt, Explanation]] = []
    for attempt in islice(needed, MOST_WEIGHED):
        if kept and attempt.total >= kept[0][0].total + MARGIN and _is_worse(attempt, kept[0][0]):
            continue
        explanation = _explanation(found, evidence, attempt)
        if explanation is None or any(_adds_nothing(explanation, other) for _, other in kept):
            continue
        first, best = kept[0] if kept else (attempt, explanation)
        if attempt.total < first.total + MARGIN or _does_as_well(explanation, best):
            kept.append((attempt, explanation))
            yield explanation
        if len(kept) == MOST_EXPLANATIONS:
            return


def _suffices(part: Attempt, whole: Attempt) -> bool:
    """A pattern's lost figures can be anything, so further faults would only make them rounder."""
    return {*part.read.faults} < {*whole.read.faults} and not (part.wrong & ~whole.wrong).any()


def _is_worse(attempt: Attempt, best: Attempt) -> bool:
    """It has more faults, or leaves more to explain."""
    sizes = [len(each.read.faults) + int(each.wrong.sum()) for each in (attempt, best)]
    return sizes[0] > sizes[1]


def _does_as_well(explanation: Explanation, best: Explanation) -> bool:
    return (
        explanation.explains >= best.explains
        and explanation.failing <= best.failing
        and len(explanation.causes) <= len(best.causes)
    )


def _adds_nothing(explanation: Explanation, better: Explanation) -> bool:
    own, other = ({edit.cell for edit in each.edits} for each in (explanation, better))
    if own == other:  # of a class, another member is another explanation
        members = [{e.implied for e in each.edits} for each in (explanation, better)]
        return members[0] == members[1] or not any(isinstance(m, str) for m in members[0])
    is_larger = len(explanation.causes) > len(better.causes)
    return own > other and is_larger and explanation.explains <= better.explains


def _trial(edits: Sequence[Edit]) -> Trial:
    fixed: dict[str, dict[Cell, Figure]] = {}
    for edit in edits:
        fixed.setdefault(edit.cell.variable, {})[edit.cell] = edit.figure
    return Trial(tuple(Fault("typo", name, 0, cells) for name, cells in fixed.items()))


def _explanation(found: Audit, evidence: Evidence, attempt: Attempt) -> Explanation | None:
    """It is judged once more, as its scenario will be read."""
    model, count = evidence.model, evidence.count

    def as_printed(columns: Mask) -> tuple[Edit, ...]:
        findings = [evidence.findings[n] for n in np.flatnonzero(columns[:count]).tolist()]
        return tuple(
            edit_of(model, f.cell, Figure(f.printed.value, f.printed.half_step)) for f in findings
        )

    causes: list[Cause] = []
    figures = iter(attempt.read.figures())
    for fault in attempt.read.faults:
        cells = dict(fault.fixed)
        for slot in fault.free:
            if (figure := next(figures)).value != slot.entry.value:
                cells |= dict.fromkeys(slot.cells, figure)
        edits = tuple(edit_of(model, c, cells[c]) for c in sorted(cells, key=model.index))
        if fault.tables:
            off = (evidence.wrong & ~attempt.wrong)[:count]
            edits = as_printed(np.isin(evidence.table_of, fault.tables) & off)
        if not edits:
            return None
        is_one = fault.pattern == "copied" and len(edits) == 1 and not fault.fixed
        causes.append(Cause("typo" if is_one else fault.pattern, edits, fault.detail))
    columns = np.arange(count)
    causes += [Cause("misprint", as_printed(columns == n), "") for n in attempt.misprints]
    if not causes:
        return None
    order = {name: position for position, name in enumerate(model.variables)}
    causes.sort(key=lambda c: (order[c.edits[0].cell.variable], model.index(c.edits[0].cell)))

    edits, held = [edit for cause in causes for edit in cause.edits], list[Edit]()
    wrong = evidence.judge([_trial(edits)]).misfit[0] > 1
    plain = [replace(c, edits=tuple(written_out(model, e) for e in c.edits)) for c in causes]
    written = [edit for cause in plain for edit in cause.edits]
    if written != edits and np.array_equal(evidence.judge([_trial(written)]).misfit[0] > 1, wrong):
        causes, edits = plain, written
    if any(cause.pattern in _OF_RESULTS for cause in causes):
        for _ in evidence.tables:
            if not (more := as_printed(wrong & ~attempt.wrong)):
                break
            held += more
            wrong = evidence.judge([_trial([*edits, *held])]).misfit[0] > 1
    mended = np.flatnonzero((evidence.wrong & ~wrong)[:count]).tolist()
    if not mended or (wrong & ~evidence.wrong).any():
        return None
    return Explanation(
        tuple(causes),
        tuple(held),
        frozenset(evidence.findings[n].cell for n in mended),
        len(found.uncovered) - len(mended),
        int(wrong[count:].sum()),
        scenario_of(model, [*edits, *held]),
    )


def _with_rivals(evidence: Evidence, ranked: list[Explanation]) -> list[Explanation]:
    """A rival reconciles the same figures with no more faults."""
    if not ranked:
        return []
    model, best = evidence.model, ranked[0]
    rivals = [other for other in ranked[1:] if _does_as_well(other, best)]
    if not rivals:
        return ranked
    trials = [_trial([*each.edits, *each.held]) for each in (best, *rivals)]
    tried = evidence.values(trials)
    values = recompute(model, {f.variable: tried[f.variable] for t in trials for f in t.faults})
    # For each unpublished result, how far each rival lies from the best.
    cells: list[Cell] = []
    parts = [np.zeros((len(rivals) + 1, 0))]
    for name, rows in values.items():
        variable = model.variables[name]
        if isinstance(variable.definition, Formula) and not variable.member_of:
            printed = variable.published.entries if variable.published else ()
            own = [cell for cell in model.cells(name) if cell.key not in printed]
            if own and rows.shape == (len(trials), *model.values[name].shape):
                cells += own
                parts.append(rows.reshape(len(rows), -1)[:, positions_of(model, own)])
    results = np.hstack(parts)
    apart = np.abs(results[1:] - results[0]) / np.maximum(abs(results[1:]), abs(results[0]))
    apart = np.where(apart > 0.01, apart, 0)
    merit = (apart > 0).sum(axis=0) + apart.mean(axis=0) / 3
    told: dict[Explanation, Explanation] = {}
    for row, rival in enumerate(rivals):
        told[rival] = replace(rival, is_rival=True)
        if apart[row].any():
            column = int(np.where(apart[row] > 0, merit, 0).round(6).argmax())
            pair = float(results[0, column]), float(results[row + 1, column])
            told[rival] = replace(told[rival], told_by=cells[column], would_be=pair)
    return [told.get(each, each) for each in ranked]
