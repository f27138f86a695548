"""A data file as a grid. What it holds decides how it is read, not its extension."""

from __future__ import annotations

from pathlib import Path

from ... import limits
from ...diagnostics import Place, Source, refusal
from ...files.reading import decode, read_bytes
from ...model.schema.nodes import Scalar
from ..grid import SAVE_AS, Grid
from .delimited import text_grid

_ZIP = b"PK\x03\x04"
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": ("an old XLS workbook, or one with a password", f"{SAVE_AS}, without one"),
    b"%PDF": ("a PDF document", "copy its table into a spreadsheet"),
    b"\x1f\x8b": ("compressed", "unpack it first"),
    b"PAR1": ("a Parquet file", "export it as CSV"),
}


def open_grid(path: Path, sheet: Scalar | None, asked_at: Place, *, first: bool = False) -> Grid:
    """With `first`, the first of several sheets will do. Raises SpecError."""
    source = Source.of(path)
    if path.name.startswith(("~$", ".~lock.")):
        message = f"`{source.name}` only marks that a spreadsheet has a file open"
        raise refusal("unreadable-file", message, asked_at, "name the workbook itself")
    data = read_bytes(path, asked_at, limits.DATA_BYTES)
    if data.startswith(_ZIP):
        from .workbook import workbook_grid

        return workbook_grid(data, source, sheet, asked_at, first)
    for start, (kind, hint) in _FOREIGN.items():
        if data.startswith(start):
            raise refusal("unreadable-file", f"`{source.name}` is {kind}", asked_at, hint)
    decoded = decode(data, path)
    source.text = decoded.normalised
    if source.text[:200].lstrip().lower().startswith(("<?xml", "<!doctype", "<html", "<table")):
        message = f"`{source.name}` is a web page or XML, not a table"
        raise refusal("unreadable-file", message, asked_at, SAVE_AS)
    if sheet is not None:
        message = f"`{source.name}` is text, and has no sheets"
        raise refusal("unknown-sheet", message, sheet.place, "remove `sheet`")
    grid = text_grid(source)
    grid.encoding = decoded.encoding + " with a byte-order mark" * bool(decoded.mark)
    return grid
