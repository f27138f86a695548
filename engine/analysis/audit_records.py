"""An audit as plain data, for JSON and the Python API."""

from __future__ import annotations

import math
from typing import Any

from .audit import Audit, Finding


def cell_records(found: Audit) -> list[dict[str, Any]]:
    return [_cell(found, finding) for finding in found.findings]


def _cell(found: Audit, finding: Finding) -> dict[str, Any]:
    model, erratum = found.model, finding.erratum
    return {
        "factsheet": model.id,
        "variable": finding.cell.variable,
        "at": model.at(finding.cell),
        "printed": finding.printed.value,
        "computed": finding.computed,
        "verdict": finding.verdict,
        "erratum": erratum and {"kind": erratum.kind, "reason": erratum.reason.get("en")},
        "unit": str(model.variables[finding.cell.variable].unit),
        "low": finding.low if math.isfinite(finding.low) else None,
        "high": finding.high if math.isfinite(finding.high) else None,
        "follows": [{"variable": cell.variable, "at": model.at(cell)} for cell in finding.follows],
        "file": finding.printed.place.source.name,
        "line": finding.printed.place.line,
    }
