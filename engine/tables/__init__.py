"""Figures from pasted tables and data files, as people save them."""

from __future__ import annotations

import gc
from collections.abc import Callable
from pathlib import Path

from ..diagnostics import Report, SpecError
from ..model.cells import Entry, Key
from ..model.schema.nodes import Scalar
from .delimited import pasted_grid
from .grid import Grid
from .opening import open_grid
from .problems import Problems
from .reading import read_grid
from .request import TableRequest

__all__ = ["TableRequest", "read_file", "read_pasted"]


def read_pasted(block: Scalar, request: TableRequest, report: Report) -> dict[Key, Entry]:
    """Every problem goes into `report`."""
    return _read(lambda: pasted_grid(block), request, report)


def read_file(path: Path, request: TableRequest, report: Report) -> dict[Key, Entry]:
    """Every problem goes into `report`."""
    return _read(lambda: open_grid(path, request.sheet, request.place), request, report)


def _read(grid: Callable[[], Grid], request: TableRequest, report: Report) -> dict[Key, Entry]:
    problems = Problems(report)
    # The collector would spend half the time looking for cycles among entries that have none.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return read_grid(grid(), request, problems)
    except SpecError as refused:
        report.add(*refused.diagnostics)
        return {}
    finally:
        problems.close()
        if collecting:
            gc.enable()
