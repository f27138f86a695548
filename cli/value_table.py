"""One variable as a table for the terminal."""

from __future__ import annotations

import shutil
from itertools import product

from ..engine.evaluate.results import reported_contents
from ..engine.model.cells import YEAR, Cell, Key, Member
from ..engine.model.model import Model
from ..engine.model.variables import Input, Variable
from ..renderers.wording import wording
from ..units import Language, Unit, format_number
from .terminal import grid, styled

_NOTES = {"~": "filled", "*": "provisional", "!": "overridden", "^": "default"}


def value_table(model: Model, variable: Variable, unit: Unit, lang: Language) -> str:
    label = f", {variable.label.get(lang)}" if variable.label else ""
    unit_text = f" ({unit.format(lang)})" if unit.format(lang) else ""
    heading = styled(f"{model.id}: {variable.name}") + label + unit_text
    across = YEAR if YEAR in variable.dims and len(variable.dims) > 1 else None
    down = [dim for dim in variable.over if dim != across]
    columns: list[dict[str, Member]] = [{YEAR: y} for y in model.years] if across else [{}]
    rows = [[*down, *(f"{column.get(YEAR, '')} " for column in columns)]] if down else []
    figures = _figures(model, variable, unit, lang)
    marks = _marks(model, variable)
    used: set[str] = set()
    for key in product(*map(model.reported, down)):
        at = dict(zip(down, key, strict=True))
        cells = [tuple(map((at | column).__getitem__, variable.dims)) for column in columns]
        rows.append([*map(str, key), *(figures[cell] + marks.get(cell, " ") for cell in cells)])
        used.update(marks.get(cell, " ") for cell in cells)
    words = wording(lang, "terminal")
    notes = [f"  {mark} {words(key)}" for mark, key in _NOTES.items() if mark in used]
    return "\n".join([heading, "\n\n".join(_in_panels(rows, len(down))), *notes])


def _figures(model: Model, variable: Variable, unit: Unit, lang: Language) -> dict[Key, str]:
    missing = wording(lang, "terminal")("missing")
    texts = (
        missing if v is None else v if isinstance(v, str) else str(format_number(v, lang))
        for v in reported_contents(model, variable, unit)
    )
    figures = dict(zip(product(*map(model.reported, variable.dims)), texts, strict=True))
    typed = variable.definition.entries.items() if isinstance(variable.definition, Input) else ()
    return figures | {key: entry.text for key, entry in typed if entry.kind == "nothing"}


def _marks(model: Model, variable: Variable) -> dict[Key, str]:
    cells = model.cells(variable.name) if isinstance(variable.definition, Input) else ()
    return {cell.key: _mark(model, cell) for cell in cells}


def _mark(model: Model, cell: Cell) -> str:
    entry = model.entry(cell)
    if model.filled_from(cell):
        return "~"
    if entry and entry.is_default:
        return "^"
    return "!" if entry and entry.overridden else "*" if entry and entry.provisional else " "


def _in_panels(rows: list[list[str]], stubs: int) -> list[str]:
    """A table that is wider than the terminal goes on below, with its row names."""
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    room = shutil.get_terminal_size((120, 24)).columns - sum(widths[:stubs])
    panels: list[list[int]] = [[]]
    for column in range(stubs, len(widths)):
        if panels[-1] and sum(widths[n] for n in (*panels[-1], column)) > room:
            panels.append([])
        panels[-1].append(column)
    return [
        grid([[*row[:stubs], *(row[n] for n in panel)] for row in rows], stubs, "  ")
        for panel in panels
    ]
