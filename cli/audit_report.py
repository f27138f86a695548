"""An audit in words."""

from __future__ import annotations

import math
import textwrap
from collections import Counter
from collections.abc import Iterator

from ..engine.about import Erratum
from ..engine.analysis.audit import Audit, Finding, Verdict
from ..engine.cells import Cell
from ..units import format_number
from .terminal import counted, grid, styled

_VERDICTS: tuple[Verdict, ...] = ("match", "rounding", "differs")


def audit_report(found: Audit) -> str:
    if not found.findings and not found.model.errata:
        return f"{styled(found.model.id)}: no published figures to audit"
    parts = [
        (found.model.id, [_counts(found)] if found.findings else []),
        ("Differences", list(_differences(found))),
        ("Errata", [_erratum(found, erratum) for erratum in found.model.errata]),
        (
            "Assumptions",
            [_wrapped(f"{v.name}: {v.assumed.get('en')}") for v in found.assumptions if v.assumed],
        ),
    ]
    sections = ["\n".join([styled(title), *lines]) for title, lines in parts if lines]
    return "\n\n".join([*sections, _conclusion(found)])


def _counts(found: Audit) -> str:
    rows = [["variable", "printed in", *_VERDICTS]]
    for table in found.tables:
        source = table.source.get("en") if table.source else ""
        rows.append([table.variable.name, source, *(str(table.verdicts[v]) for v in _VERDICTS)])
    total = Counter(finding.verdict for finding in found.findings)
    rows.append(["all", "", *(str(total[verdict]) for verdict in _VERDICTS)])
    return grid(rows, text_columns=2, indent="  ")


def _differences(found: Audit) -> Iterator[str]:
    below: dict[Cell | None, list[Finding]] = {}
    for finding in found.differences:
        below.setdefault(finding.follows[0] if finding.follows else None, []).append(finding)
    pending = [(finding, 1) for finding in reversed(below.get(None, []))]
    while pending:
        finding, depth = pending.pop()
        yield textwrap.indent(_difference(found, finding), "  " * min(2 * depth - 1, 15))
        pending += [(follower, depth + 1) for follower in reversed(below.get(finding.cell, []))]


def _difference(found: Audit, finding: Finding) -> str:
    model, printed = found.model, finding.printed
    unit = printed.typed_unit or (
        str(model.variables[finding.cell.variable].unit) if printed.scale == 1 else ""
    )
    computed = "missing" if finding.computed is None else _figure(finding.computed / printed.scale)
    line = (
        f"{model.name(finding.cell)}: printed {printed.text}, computed {computed} {unit}".rstrip()
    )
    if finding.low < finding.high and math.isfinite(finding.high - finding.low):
        low, high = (_figure(end / printed.scale) for end in (finding.low, finding.high))
        line += f" (rounding allows {low} to {high})"
    if finding.erratum:
        status = f"erratum {model.errata.index(finding.erratum) + 1}"
    else:
        status = styled("no erratum", "red")
    others = "".join(f"; also follows from {model.name(cell)}" for cell in finding.follows[1:])
    return f"{'and so ' if finding.follows else ''}{line}\n  {printed.place}; {status}{others}"


def _erratum(found: Audit, erratum: Erratum) -> str:
    picks = ", ".join(f"{dim}={'/'.join(map(str, members))}" for dim, members in erratum.at.items())
    cell = f"{erratum.variable}[{picks}]" if picks else erratum.variable
    entry = erratum.printed
    printed = (
        f", printed as {entry.text} {entry.typed_unit}".rstrip().replace(" %", "%") if entry else ""
    )
    number = found.model.errata.index(erratum) + 1
    text = _wrapped(f"{number}. {cell} ({erratum.kind}{printed}): {erratum.reason.get('en')}")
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
    differences = counted(len(found.differences), "difference")
    detail = f"{differences}, under errata" if found.differences else "no differences"
    return f"{found.model.id} {styled('passes', 'green')}: {detail}."


def _figure(value: float) -> str:
    return str(format_number(value, "en", grouping=False))


def _wrapped(text: str) -> str:
    return textwrap.fill(
        text, 100, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False
    )
