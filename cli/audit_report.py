"""An audit in words: the conclusion, the differences, and what would explain them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path

from ..engine.analysis.audit.explanations import Investigation
from ..engine.analysis.audit.slips import misprint_of
from ..engine.analysis.audit.verdicts import Audit, Finding, Verdict
from ..engine.diagnostics import Place
from ..engine.model.about import Erratum
from ..engine.model.cells import Cell
from .audit_explanations import SLIPS, best, figure, others, outlook, scenario, suspects
from .terminal import counted, grid, styled, wrapped

_VERDICTS: tuple[Verdict, ...] = ("match", "rounding", "differs")


def audit_report(found: Audit, result: Investigation) -> str:
    if not found.findings and not found.model.errata:
        return f"{styled(found.model.id)}: no published figures to audit"
    parts = [
        ("Differences", list(_differences(found, result))),
        ("Best explanation", list(best(found, result))),
        ("Other explanations", list(others(found, result))),
        ("Suspects", list(suspects(found, result))),
        ("Scenario", list(scenario(found, result))),
        ("Published figures", [_counts(found)] if found.findings else []),
        ("Errata", [_erratum(found, erratum) for erratum in found.model.errata]),
        (
            "Assumptions",
            [wrapped(f"{v.name}: {v.assumed.get('en')}") for v in found.assumptions if v.assumed],
        ),
    ]
    sections = ["\n".join([styled(title), *lines]) for title, lines in parts if lines]
    return "\n\n".join(["\n".join([_conclusion(found), *outlook(found, result)]), *sections])


def _counts(found: Audit) -> str:
    rows = [["variable", "printed in", *_VERDICTS]]
    for table in found.tables:
        source = table.source.get("en") if table.source else ""
        rows.append([table.variable.name, source, *(str(table.verdicts[v]) for v in _VERDICTS)])
    rows.append(["all", "", *(str(found.verdicts[verdict]) for verdict in _VERDICTS)])
    if not any(row[1] for row in rows[1:]):
        return grid([[row[0], *row[2:]] for row in rows], text_columns=1, indent="  ")
    return grid(rows, text_columns=2, indent="  ")


def _differences(found: Audit, result: Investigation) -> Iterator[str]:
    if not found.differences:
        return
    # Nearly any one figure can be put down to some input, which proves nothing.
    explained = {cell for s in result.suspects if len(s.explains) > 1 for cell in s.explains}
    for explanation in result.explanations[:1]:
        misprints = {c.edits[0].cell for c in explanation.causes if c.pattern == "misprint"}
        if len(explanation.explains) > len(explanation.causes):
            explained |= explanation.explains - misprints
    rows = [["figure", "printed", "computed", "unit", "rounding allows", "place", "note"]]
    for finding, level in found.difference_tree():
        name = found.model.name(finding.cell)
        if finding.follows:
            name = f"{'  ' * min(level - 1, 7)}and so {name}"
        place = _short(finding.printed.place, found.model.path.parent)
        rows.append([name, *_amounts(found, finding), place, _note(found, finding, explained)])
    for column in (1, 2):
        width = max(len(row[column]) for row in rows)
        for row in rows:
            row[column] = row[column].rjust(width)
    used = [column for column in zip(*rows, strict=True) if any(column[1:])]
    yield grid(list(zip(*used, strict=True)), text_columns=len(used), indent="  ")


def _seen_from(folder: Path, file: Path) -> str:
    """As the spec would name it; of a file that is far away, the end of its path."""
    folder, file = folder.resolve(), file.resolve()
    for steps, above in enumerate([folder, *folder.parents][:3]):
        if file.is_relative_to(above) and (not steps or len(file.relative_to(above).parts) <= 3):
            return "../" * steps + file.relative_to(above).as_posix()
    return "/".join(["…", *file.parts[-2:]])


def _short(place: Place, folder: Path) -> str:
    file = _seen_from(folder, place.source.path) if place.source.path else place.source.name
    if place.sheet is not None:
        return f"{file}, {place.sheet}!{place.cell}"
    return f"{file}:{place.line}"


def _amounts(found: Audit, finding: Finding) -> list[str]:
    printed = finding.printed
    unit = printed.typed_unit or (
        str(found.model.variables[finding.cell.variable].unit) if printed.scale == 1 else ""
    )

    def as_printed(value: float) -> str:
        return figure(value / printed.scale, printed.number and printed.number.value)

    computed = "missing" if finding.computed is None else as_printed(finding.computed)
    is_range = finding.low < finding.high and math.isfinite(finding.high - finding.low)
    allowed = f"{as_printed(finding.low)} to {as_printed(finding.high)}" if is_range else ""
    return [printed.text, computed, unit, allowed]


def _note(found: Audit, finding: Finding, explained: set[Cell]) -> str:
    model = found.model
    notes = [f"erratum {model.errata.index(finding.erratum) + 1}"] if finding.erratum else []
    if not finding.erratum and len(found.uncovered) < len(found.differences):
        notes.append(styled("no erratum", "red"))
    accounted_for = finding.follows or finding.erratum or finding.cell in explained
    if not accounted_for and (slip := misprint_of(finding)):
        notes.append(f"looks like {SLIPS[slip]}")
    notes += [f"also follows from {model.name(cell)}" for cell in finding.follows[1:]]
    return "; ".join(notes)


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
