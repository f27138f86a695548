"""CSV in which a user's text never becomes a spreadsheet formula."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

CsvCell = str | int | float | None


def as_text(text: str) -> str:
    """A spreadsheet runs what starts with one of these, unless an apostrophe goes before it."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_cell(cell: CsvCell, decimal: str = ".") -> str:
    """15 digits, as many as a spreadsheet keeps. A missing value is blank."""
    if isinstance(cell, float):
        return f"{cell:.15g}".replace(".", decimal)
    return "" if cell is None else as_text(cell) if isinstance(cell, str) else str(cell)


def csv_text(rows: Iterable[Sequence[CsvCell]]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(map(csv_cell, row) for row in rows)
    return stream.getvalue()


def records_as_csv(records: Sequence[Mapping[str, Any]]) -> str:
    """Each dimension in a record's `at` gets a column of its own."""
    fields = list(records[0]) if records else ["factsheet", "variable", "at", "value", "unit"]
    dims = list(dict.fromkeys(dim for record in records for dim in record["at"]))
    before, after = fields[: fields.index("at")], fields[fields.index("at") + 1 :]
    header = [*before, *(f"at.{dim}" if dim in fields else dim for dim in dims), *after]
    rows = (
        [*(r[f] for f in before), *(r["at"].get(dim) for dim in dims), *(r[f] for f in after)]
        for r in records
    )
    return csv_text([header, *rows])
