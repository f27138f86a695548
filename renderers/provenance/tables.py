"""Rows of text as columns, for the terminal or Markdown."""

from __future__ import annotations

from collections.abc import Sequence

from ..writers.common import clean
from . import markup


def columns(rows: Sequence[Sequence[str]], indent: str = "") -> list[str]:
    """The first column names the row; the others hold figures."""
    rows = [[clean(cell) for cell in row] for row in rows]
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return [
        (indent + "  ".join([name.ljust(first), *map(str.rjust, figures, widths)])).rstrip()
        for name, *figures in rows
    ]


def markdown_table(rows: Sequence[Sequence[str]]) -> list[str]:
    head, *body = (f"| {' | '.join(map(markup.text, row))} |" for row in rows)
    return [head, "|---|" + "--:|" * (len(rows[0]) - 1), *body]
