"""What would explain an audit's differences, in words."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import count

from ..engine.analysis.audit.explanations import Cause, Explanation, Investigation
from ..engine.analysis.audit.scenario import Edit
from ..engine.analysis.audit.slips import Slip, misprint_of, slip_between
from ..engine.analysis.audit.verdicts import Audit
from ..engine.diagnostics import listing
from ..engine.model.model import Model
from ..units import format_number
from .terminal import counted, wrapped

SLIPS: dict[Slip, str] = {
    "decimal-mark": "a lost or shifted decimal mark",
    "swapped-digits": "a swap of digits",
    "wrong-digit": "one wrong digit",
}
MOST_SUSPECTS = 10
MOST_OTHERS = 5
MOST_EDITS = 12  # of one fault; the scenario has them all


def outlook(found: Audit, result: Investigation) -> Iterator[str]:
    """What follows the conclusion."""
    if result.explanations:
        first = result.explanations[0]
        rivals = sum(other.is_rival for other in result.explanations)
        share = _share(len(first.explains), len(found.uncovered)) if found.uncovered[1:] else "it"
        doubt = f", but so would {counted(rivals, 'other explanation')}" if rivals else ""
        yield f"{counted(len(first.causes), 'fault')} would explain {share}{doubt}."
    elif found.uncovered:
        yield "No change was found that explains a difference and breaks nothing that agrees."
    if result.cut_short:
        yield "The search was cut short at its limit of work, so a better explanation may exist."


def best(found: Audit, result: Investigation) -> Iterator[str]:
    if not result.explanations:
        return
    first, model = result.explanations[0], found.model
    for number, cause in enumerate(first.causes, 1):
        yield wrapped(f"{number}. {_cause(found, cause)}")
        if _is_pattern(cause) and cause.pattern != "factor":
            yield from (f"       {_edit(model, edit)}" for edit in cause.edits[:MOST_EDITS])
            if more := cause.edits[MOST_EDITS:]:
                yield f"       … and {len(more)} more"
    if first.unexplained:
        left = [f.cell for f in found.uncovered if f.cell not in first.explains]
        more = f" and {len(left) - 3} more" if left[3:] else ""
        yield wrapped(f"That leaves {'; '.join(map(model.name, left[:3]))}{more} unexplained.")
    if first.failing:
        yield "  A check would still fail."
    if len(first.explains) <= sum(cause.pattern != "misprint" for cause in first.causes):
        yield "  This is weak evidence: nearly any one figure can be put down to some input."


def others(found: Audit, result: Investigation) -> Iterator[str]:
    rest = result.explanations[1:]
    for other in rest[:MOST_OTHERS]:
        first = result.explanations[0]
        known = [cause.edits for cause in first.causes]
        own = [_cause(found, cause) for cause in other.causes if cause.edits not in known]
        kept = [cause.edits for cause in other.causes]
        gone = [str(n) for n, edits in enumerate(known, 1) if edits not in kept]
        instead = f"In place of {' and '.join(gone)}: " if 0 < len(gone) < len(known) else ""
        instead = instead if gone else "Besides: "
        yield wrapped(f"- {instead}{'; '.join(own) or 'nothing'}.")
        yield f"    {_standing(found, other)}"
    if more := rest[MOST_OTHERS:]:
        yield f"  … and {len(more)} more, in `--format json`"


def _standing(found: Audit, other: Explanation) -> str:
    if not other.is_rival:
        share = _share(len(other.explains), len(found.uncovered))
        failing = "; a check would still fail" * bool(other.failing)
        return f"Less likely: {counted(len(other.causes), 'fault')} for {share}{failing}."
    opening = "The figures cannot tell this from the best"
    if other.told_by is None or other.would_be is None:
        return f"{opening}. No other result would; only the sources can."
    under_best, under_this = other.would_be
    model, name = found.model, other.told_by.variable
    return (
        f"{opening}. {model.name(other.told_by)} would:\n"
        f"    it is {_amount(model, name, under_this, under_best)} with this one, "
        f"and {_amount(model, name, under_best, under_this)} with the best."
    )


def _is_pattern(cause: Cause) -> bool:
    return cause.pattern not in ("typo", "misprint", "carried")


def _cause(found: Audit, cause: Cause) -> str:
    model, edit = found.model, cause.edits[0]
    if cause.pattern == "factor":
        tables = listing(list(dict.fromkeys(edit.cell.variable for edit in cause.edits)))
        return f"the published figures of {tables} are {cause.detail} times the computed ones"
    if _is_pattern(cause):
        return cause.detail
    if cause.pattern == "typo":
        entry = model.entry(edit.cell)
        slip = entry and slip_between(entry, edit.figure.value, rounded=False)
        text = _edit(model, edit, len(cause.edits) - 1)
    else:
        finding = next(f for f in found.findings if f.cell == edit.cell)
        how = "miscalculated, and then used," if cause.pattern == "carried" else "misprinted"
        slip, text = (
            misprint_of(finding),
            f"{model.name(edit.cell)} is {how} as {finding.printed.text}",
        )
    return f"{text} ({SLIPS[slip]})" if slip else text


def _edit(model: Model, edit: Edit, more: int = 0) -> str:
    name, entry = model.name(edit.cell), model.entry(edit.cell)
    name += f" (and {counted(more, 'more cell')})" if more else ""
    current, implied = edit.current, edit.implied
    if isinstance(current, float) and isinstance(implied, float):
        current, implied = (
            _amount(model, edit.cell.variable, *pair)
            for pair in ((current, implied), (implied, current))
        )
    default = " by default" if entry and entry.is_default else ""
    return f"{name} is {current}{default}; the figures need {implied}"


def scenario(found: Audit, result: Investigation) -> Iterator[str]:
    if not result.explanations:
        return
    first, model = result.explanations[0], found.model
    taken = {str(name) for name in model.spec.scenarios or ()}
    names = (f"reconciled-{n}".removesuffix("-1") for n in count(1))
    name = next(name for name in names if name not in taken)
    yield f"# Paste this into the spec, and audit it with `--scenario {name}`."
    if taken:
        yield "# If that file has `scenarios:` already, add the lines below that one to it."
    if any(model.entry(edit.cell) is None for edit in first.edits):
        yield "# It sets results to their printed values. To record a misprint, use an erratum."
    if any(re.match(r"-?[\d.]+E", edit.text) for edit in first.edits):
        yield "# The digits before an E are those that count: 1.3E+3 is 1300, rounded to hundreds."
    yield "scenarios:"
    yield f"  {name}:"
    for cell, text in first.scenario.items():
        plain = re.fullmatch(r"-?\d[\w.%+/ -]*", text, re.ASCII)
        yield f"    {_quoted(cell)}: {text if plain else _quoted(text)}"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def suspects(found: Audit, result: Investigation) -> Iterator[str]:
    """Only where no explanation is complete: one of these may be the start of a better one."""
    if result.explanations and not result.explanations[0].unexplained:
        return
    model = found.model
    for rank, suspect in enumerate(result.suspects[:MOST_SUSPECTS], 1):
        cell, entry = suspect.cells[0], suspect.entry
        name = model.name(cell)
        if len(suspect.cells) > 1:
            name += f" (and {counted(len(suspect.cells) - 1, 'more cell')})"
        current = _amount(model, cell.variable, entry.value, suspect.implied)
        implied = _amount(model, cell.variable, suspect.implied, entry.value)
        if suspect.member:
            current, implied = entry.text, suspect.member
        current += " by default" * entry.is_default
        share = _share(len(suspect.explains), len(found.uncovered))
        remarks = [
            suspect.slip and f"looks like {SLIPS[suspect.slip]}",
            suspect.checks and f"{'breaks' if suspect.checks > 0 else 'mends'} a check",
            suspect.equals and f"fits equally well as {counted(suspect.equals, 'other')}",
        ]
        line = f"{rank}. {name} is {current}; {implied} would explain {share}"
        yield wrapped("; ".join([line, *(str(remark) for remark in remarks if remark)]))
    if len(result.suspects) > MOST_SUSPECTS:
        yield f"  … and {len(result.suspects) - MOST_SUSPECTS} more"


def _share(part: int, total: int) -> str:
    return f"all {total}" if part == total > 1 else f"{part} of {total}"


def _amount(model: Model, variable: str, value: float, apart_from: float) -> str:
    unit = model.variables[variable].unit
    times = "× " * unit.format_for(1).startswith("×")
    return f"{figure(value, apart_from)} {times}{unit}".rstrip().replace(" %", "%")


def figure(value: float, apart_from: float | None) -> str:
    return str(format_number(value, "en", grouping=False, apart_from=apart_from))
