"""How much room text takes. Excel does not fit a row to merged cells, so heights are estimated."""

from __future__ import annotations

import textwrap

_LINE_POINTS = 13.5
_TALLEST_ROW = 409
_PIECE = 1200  # characters that fit one row, however narrow the sheet
_CAPTION = 240


def row_height(text: str, width: float) -> float:
    """In points, for text that wraps within `width` characters."""
    room = max(int(width), 1)
    lines = sum(
        1 if len(line) <= room else len(textwrap.wrap(line[: 40 * room], room))
        for line in text.split("\n")
    )
    return min(lines * _LINE_POINTS + 2, _TALLEST_ROW)


def pieces(text: str) -> list[str]:
    """A text of any length as paragraphs that each fit a row."""
    return [piece for line in text.splitlines() for piece in textwrap.wrap(line, _PIECE)]


def shortened(text: str, most: int = _CAPTION) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
