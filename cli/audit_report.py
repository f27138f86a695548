"""An audit in words."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterator

from ..engine.analysis.audit.suspects.search import Suspect, find_suspects
from ..engine.analysis.audit.suspects.slips import Slip, misprint_of
from ..engine.analysis.audit.verdicts import Audit, Finding, Verdict
from ..engine.model.about import Erratum
from ..units import format_number
from .terminal import counted, grid, styled, wrapped

_VERDICTS: tuple[Verdict, ...] = ("match", "rounding", "differs")
_SLIPS: dict[Slip, str] = {
    "decimal-mark": "a lost or shifted decimal mark",
    "swapped-digits": "a swap of digits",
    "wrong-digit": "one wrong digit",
}
MOST_SUSPECTS = 10


def audit_report(found: Audit) -> str:
    if not found.findings and not found.model.errata:
        return f"{styled(found.model.id)}: no published figures to audit"
    suspects = find_suspects(found)
    parts = [
        (found.model.id, [_counts(found)] if found.findings else []),
        ("Differences", list(_differences(found, suspects))),
        ("Suspects", list(_suspects(found, suspects))),
        ("Errata", [_erratum(found, erratum) for erratum in found.model.errata]),
        (
            "Assumptions",
            [wrapped(f"{v.name}: {v.assumed.get('en')}") for v in found.assumptions if v.assumed],
        ),
    ]
    sections = ["\n".join([styled(title), *lines]) for title, lines in parts if lines]
    return "\n\n".join([*sections, _conclusion(found)])


def _counts(found: Audit) -> str:
    rows = [["variable", "printed in", *_VERDICTS]]
    for table in found.tables:
        source = table.source.get("en") if table.source else ""
        rows.append([table.variable.name, source, *(str(table.verdicts[v]) for v in _VERDICTS)])
    rows.append(["all", "", *(str(found.verdicts[verdict]) for verdict in _VERDICTS)])
    return grid(rows, text_columns=2, indent="  ")


def _differences(found: Audit, suspects: list[Suspect]) -> Iterator[str]:
    # Nearly any one figure can be put down to some input, which proves nothing.
    explained = {cell for s in suspects if len(s.explains) > 1 for cell in s.explains}
    for finding, depth in found.difference_tree():
        text = _difference(found, finding)
        accounted_for = finding.follows or finding.erratum or finding.cell in explained
        if not accounted_for and (slip := misprint_of(finding)):
            text += f"\n  the printed figure looks like {_SLIPS[slip]}"
        yield textwrap.indent(text, "  " * min(2 * depth - 1, 15))


def _difference(found: Audit, finding: Finding) -> str:
    model, printed = found.model, finding.printed
    unit = printed.typed_unit or (
        str(model.variables[finding.cell.variable].unit) if printed.scale == 1 else ""
    )

    def as_printed(value: float) -> str:
        return _figure(value / printed.scale, printed.number and printed.number.value)

    computed = "missing" if finding.computed is None else as_printed(finding.computed)
    line = (
        f"{model.name(finding.cell)}: printed {printed.text}, computed {computed} {unit}".rstrip()
    )
    if finding.low < finding.high and math.isfinite(finding.high - finding.low):
        low, high = as_printed(finding.low), as_printed(finding.high)
        line += f" (rounding allows {low} to {high})"
    if finding.erratum:
        status = f"erratum {model.errata.index(finding.erratum) + 1}"
    else:
        status = styled("no erratum", "red")
    others = "".join(f"; also follows from {model.name(cell)}" for cell in finding.follows[1:])
    return f"{'and so ' if finding.follows else ''}{line}\n  {printed.place}; {status}{others}"


def _suspects(found: Audit, suspects: list[Suspect]) -> Iterator[str]:
    if found.uncovered and not suspects:
        yield "  None: no single input explains a difference without breaking a figure that agrees."
    for rank, suspect in enumerate(suspects[:MOST_SUSPECTS], 1):
        cell, total = suspect.cells[0], len(found.uncovered)
        name = found.model.name(cell)
        if len(suspect.cells) > 1:
            name += f" (and {counted(len(suspect.cells) - 1, 'more cell')})"
        unit = f" {found.model.variables[cell.variable].unit}".rstrip().replace(" %", "%")
        current = _figure(suspect.entry.value, suspect.implied) + unit
        implied = _figure(suspect.implied, suspect.entry.value) + unit
        if suspect.member:
            current, implied = suspect.entry.text, suspect.member
        current += " by default" * suspect.entry.is_default
        count = len(suspect.explains)
        share = f"all {total}" if count == total > 1 else f"{count} of {total}"
        remarks = [
            suspect.slip and f"looks like {_SLIPS[suspect.slip]}",
            suspect.checks and f"{'breaks' if suspect.checks > 0 else 'mends'} a check",
            suspect.equals and f"fits equally well as {counted(suspect.equals, 'other')}",
        ]
        yield f"  {rank}. {name} is {current}; {implied} would explain {share} differing figures"
        yield "     " + "; ".join([str(suspect.entry.place), *(str(r) for r in remarks if r)])
    if len(suspects) > MOST_SUSPECTS:
        yield f"  … and {len(suspects) - MOST_SUSPECTS} more"


def _erratum(found: Audit, erratum: Erratum) -> str:
    picks = ", ".join(f"{dim}={'/'.join(map(str, members))}" for dim, members in erratum.at.items())
    cell = f"{erratum.variable}[{picks}]" if picks else erratum.variable
    entry = erratum.printed
    printed = (
        f", printed as {entry.text} {entry.typed_unit}".rstrip().replace(" %", "%") if entry else ""
    )
    number = found.model.errata.index(erratum) + 1
    text = wrapped(f"{number}. {cell} ({erratum.kind}{printed}): {erratum.reason.get('en')}")
    if erratum in found.stale:
        text += f"\n    {styled('covers nothing any more', 'red')}: {erratum.place}"
    return text


def _conclusion(found: Audit) -> str:
    faults: list[str] = []
    if found.uncovered:
        faults.append(f"{counted(len(found.uncovered), 'difference')} without an erratum")
    if found.stale:
        faults.append(f"{counted(len(found.stale), 'erratum', 'errata')} covering nothing")
    if faults:
        return f"{found.model.id} {styled('fails', 'red')}: {' and '.join(faults)}."
    ours = sum(bool(f.erratum and f.erratum.is_in_copy) for f in found.differences)
    theirs = len(found.differences) - ours
    detail = f"{counted(theirs, 'difference')}, under errata" if theirs else "no differences"
    detail += f"; {counted(ours, 'figure')} faulty in our copy of the text" if ours else ""
    return f"{found.model.id} {styled('passes', 'green')}: {detail}."


def _figure(value: float, apart_from: float | None) -> str:
    return str(format_number(value, "en", grouping=False, apart_from=apart_from))
