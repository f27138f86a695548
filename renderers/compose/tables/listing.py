"""A table that is given row by row."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ...document import Inlines, Table, TableCell, TableRow

Content = str | Inlines


def listing(
    anchor: str,
    caption: Content,
    header: Sequence[str],
    rows: Iterable[Sequence[Content] | TableRow],
    *,
    numbers: Collection[int] = (),
    notes: Iterable[Inlines] = (),
    csv: str | None = None,
) -> Table:
    """`numbers` are the positions of the columns that hold figures."""
    return Table(
        tuple("number" if n in numbers else "text" for n in range(len(header))),
        (row_of(header),),
        tuple(row if isinstance(row, TableRow) else row_of(row) for row in rows),
        anchor,
        caption=_inlines(caption),
        notes=tuple(notes),
        csv=csv,
    )


def row_of(contents: Sequence[Content]) -> TableRow:
    return TableRow(tuple(TableCell(_inlines(content)) for content in contents))


def _inlines(content: Content) -> Inlines:
    return ((content,) if content else ()) if isinstance(content, str) else content
