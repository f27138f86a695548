"""A table that is given row by row."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ...csv_text import CsvCell, csv_text
from ...document import Inlines, RowKind, Table, TableCell, TableRow

Content = str | Inlines


def listing(
    anchor: str,
    caption: Content,
    header: Sequence[str],
    rows: Iterable[Sequence[Content] | TableRow],
    *,
    numbers: Collection[int] = (),
    notes: Iterable[Content] = (),
    csv: Iterable[Sequence[CsvCell]] | None = None,
) -> Table:
    """`numbers` are the positions of the columns that hold figures."""
    return Table(
        tuple("number" if n in numbers else "text" for n in range(len(header))),
        (row_of(header),),
        tuple(row if isinstance(row, TableRow) else row_of(row) for row in rows),
        anchor,
        caption=_inlines(caption),
        notes=tuple(map(_inlines, notes)),
        csv=None if csv is None else csv_text(csv),
    )


def row_of(contents: Sequence[Content], kind: RowKind = "body") -> TableRow:
    return TableRow(tuple(TableCell(_inlines(content)) for content in contents), kind)


def group_row(title: str, width: int) -> TableRow:
    return TableRow((TableCell((title,), width),), "group")


def _inlines(content: Content) -> Inlines:
    return ((content,) if content else ()) if isinstance(content, str) else content
