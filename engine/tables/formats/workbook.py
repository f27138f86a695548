"""One sheet of an XLSX or ODS workbook as a grid."""

from __future__ import annotations

import io
import zlib
from zipfile import BadZipFile, ZipFile

from ... import limits
from ...diagnostics import Place, Source, listing, refusal, suggest
from ...model.schema.nodes import Scalar
from ..grid import SAVE_AS, Grid, cell_reference
from ..labels import fold, is_figure
from .ods import Ods
from .xlsx import Xlsx
from .zipped_xml import Sheet, TooLargeError

# RuntimeError is how zipfile refuses a password or an unknown compression.
_DAMAGE = (BadZipFile, zlib.error, ValueError, KeyError, EOFError, OSError, RuntimeError)


def workbook_grid(
    data: bytes, source: Source, sheet: Scalar | None, asked_at: Place, first: bool
) -> Grid:
    """Raises SpecError."""
    try:
        book = _open(data, source, asked_at)
        name, found = _named(book, sheet) if sheet else _only_sheet(book, source, asked_at, first)
    except TooLargeError:
        message = f"a sheet of `{source.name}` has too many cells"
        hint = "look for a stray cell far below or beside the table (Ctrl+End)"
        raise refusal("limit", message, asked_at, hint) from None
    except _DAMAGE as problem:
        message = f"`{source.name}` is damaged: {problem}"
        raise refusal("unreadable-file", message, asked_at, SAVE_AS) from None

    def place(row: int, column: int) -> Place:
        return Place(source, row + 1, column + 1, 1, name, cell_reference(row, column))

    return Grid(found.rows, place, merges=found.merges, sheet=name, sheets=book.visible)


def _open(data: bytes, source: Source, asked_at: Place) -> Xlsx | Ods:
    archive = ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
        most = limits.UNPACKED_WORKBOOK_BYTES // 10**6
        raise refusal("limit", f"`{source.name}` unpacks to more than {most} MB", asked_at)
    parts = archive.namelist()
    if "xl/workbook.xml" in parts:
        return Xlsx(archive, data)
    if "content.xml" in parts:
        return Ods(archive)
    hint = SAVE_AS if "xl/workbook.bin" in parts else "if it is a zip file, unpack it first"
    message = f"`{source.name}` is not an XLSX or ODS workbook"
    raise refusal("unreadable-file", message, asked_at, hint)


def _named(book: Xlsx | Ods, sheet: Scalar) -> tuple[str, Sheet]:
    names = [name for name in book.visible if fold(name) == fold(sheet)]
    if not names:
        message = f"the workbook has no sheet `{sheet}`"
        raise refusal("unknown-sheet", message, sheet.place, suggest(sheet, book.visible))
    name = str(sheet) if sheet in names else names[0]
    return name, book.sheet(name)


def _only_sheet(
    book: Xlsx | Ods, source: Source, asked_at: Place, first: bool
) -> tuple[str, Sheet]:
    """Hidden sheets do not count, nor do sheets without a figure, such as one with notes."""
    shown = [name for name, visible in book.visible.items() if visible]
    filled: list[tuple[str, Sheet]] = []
    for name in shown:
        sheet = book.sheet(name)
        if any(is_figure(cell) for row in sheet.rows for cell in row):
            filled.append((name, sheet))
            if first:
                break
        if len(filled) > 1:
            message = f"`{source.name}` has several sheets: {listing(shown, 12)}"
            hint = f'choose one under `file`: `sheet: "{filled[0][0]}"`'
            raise refusal("ambiguous-sheet", message, asked_at, hint)
    if filled:
        return filled[0]
    if len(written := [name for name in shown if any(book.sheet(name).rows)]) == 1:
        return written[0], book.sheet(written[0])
    message = f"no visible sheet of `{source.name}` has a table"
    raise refusal("empty-table", message, asked_at, f"name one in `sheet`: {listing(book.visible)}")
