"""Edits to a pasted `table`. They lean on the places of its figures, and the caller reads the
result back, so a layout that they do not fit is refused and never garbled."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..cells import Entry, Key
from ..diagnostics import Place
from ..spec.nodes import Scalar
from .splices import Splice


def rewrite_cell(table: Scalar, place: Place, figure: str) -> Splice:
    start, end = _cell_span(table, place)
    offset = place.source.offset(place.line)
    return Splice(offset + start, offset + end, figure)


def add_year(table: Scalar, entries: Mapping[Key, Entry], year: int) -> list[Splice]:
    """A row or column of blank cells, shaped like that of the nearest earlier year."""
    years = sorted({int(key[0]) for key in entries})
    like = max((known for known in years if known < year), default=years[0])
    cells = [entry.place for key, entry in entries.items() if key[0] == like]
    lines = sorted({place.line for place in cells})
    typed = re.compile(rf"(?<![\w.,])(?:\d{{4}}\.\.)?{like}(?:\.\.\d{{4}})?(?:\*+|JJ00)?(?![\w.,])")
    source = table.source
    if any(key[0] != like and entry.place.line in lines for key, entry in entries.items()) or not (
        typed.search(_blanked(table, lines[0], cells))
    ):
        return _add_column(table, typed, year, min(e.place.line for e in entries.values()))
    rows = [typed.sub(str(year), _blanked(table, line, cells), count=1) for line in lines]
    end = source.offset(lines[-1]) + len(source.lines[lines[-1] - 1])
    return [Splice(end, end, "".join(f"\n{row}" for row in rows))]


def _add_column(table: Scalar, typed: re.Pattern[str], year: int, first_row: int) -> list[Splice]:
    source, mark = table.source, _separator(table)
    splices: list[Splice] = []
    for number in range(table.line + 1, source.position(table.end - 1)[0] + 1):
        line = source.lines[number - 1]
        if mark not in line:
            continue
        is_rule = "-" in line and not line.strip(" |:-") and number < first_row
        cell = (
            "----" if is_rule else str(year) if number < first_row and typed.search(line) else "."
        )
        pad = " " if f" {mark}" in line else ""
        closed = mark == "|" and line.strip().startswith("|") and line.rstrip().endswith("|")
        text = f"{pad}{cell}{pad}|" if closed else f"{pad}{mark}{pad}{cell}"
        end = source.offset(number) + len(line.rstrip(" "))
        splices.append(Splice(end, end, text))
    return splices


def _blanked(table: Scalar, number: int, cells: list[Place]) -> str:
    line = table.source.lines[number - 1]
    spans = sorted((_cell_span(table, p) for p in cells if p.line == number), reverse=True)
    for start, end in spans:
        line = line[:start] + ".".rjust(end - start if "|" in line else 0) + line[end:]
    return line


def _cell_span(table: Scalar, place: Place) -> tuple[int, int]:
    """Within its line, without the padding."""
    line, mark = place.source.lines[place.line - 1], _separator(table)
    position = place.column - 1
    start = line.rfind(mark, 0, position) + 1
    end = line.find(mark, position) if mark in line[position:] else len(line)
    cell = line[start:end]
    if not cell.strip():
        return start + min(len(cell), 1), start + min(len(cell), 1)
    return start + len(cell) - len(cell.lstrip()), start + len(cell.rstrip())


def _separator(table: Scalar) -> str:
    return next((mark for mark in "\t|" if mark in table), ";")
