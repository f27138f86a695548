"""The numbered table of one or more variables."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ....engine.diagnostics import Place, refusal
from ....engine.model.cells import YEAR
from ....engine.model.variables import Variable
from ...document import Block, Inlines, Paragraph, Table
from ..choice import Choice
from ..draft import Draft
from ..phrases import plain
from ..standing import is_emitted
from .grid import Grid
from .layout import arrange
from .notes import gap_note, mark_notes, remarks, source_notes
from .parameters import parameter_table
from .totals import addable, addends

MOST_CELLS = 10_000  # some forty pages


@dataclass(frozen=True, slots=True)
class TableOptions:
    rows: Sequence[str] | None = None
    columns: Sequence[str] | None = None
    total: bool | Sequence[str] | None = None  # None: for emissions
    caption: Inlines = ()
    notes: Sequence[Inlines] = ()
    id: str | None = None


def variable_table(choice: Choice, options: TableOptions, place: Place) -> Table:
    """Raises SpecError."""
    draft = choice.draft
    if (count := cell_count(choice)) > MOST_CELLS:
        message = f"this table would have {count} figures, and {MOST_CELLS} is the most"
        raise refusal("limit", message, place, "pick a part of it with `at`")
    totals = addends(choice, _total_dims(choice, options.total), place)
    anchor = draft.place("table", choice.names, options.id)
    caption, notes = options.caption or (choice.subject,), [*remarks(choice), *options.notes]
    if not choice.members:
        return parameter_table(choice, anchor, caption, notes)
    grid = Grid(choice, arrange(choice, options.rows, options.columns), totals)
    draft.show(grid.cells)
    if unit := choice.unit_after(plain(caption)):
        caption = (*caption, unit)
    keys = [*mark_notes(choice, grid.cells), *([gap_note(draft)] if grid.has_gaps else [])]
    if any(len(members) < len(choice.members[dim]) for dim, members in totals.items()):
        keys.append((draft.words("table.group_note"),))
    return Table(
        ("text",) * len(grid.stubs) + ("number",) * len(grid.columns),
        grid.header(),
        grid.body(),
        anchor,
        caption=caption,
        stubs=len(grid.stubs),
        notes=(*keys, *notes, *source_notes(choice)),
        csv=grid.csv(),
    )


def tables_for(
    draft: Draft, variables: Iterable[Variable], *, all_years: bool = False
) -> list[Block]:
    """Single figures share a table, and so do series over the same years."""
    groups: dict[object, list[Variable]] = {}
    for variable in variables:
        years = Choice(draft, [variable], all_years=all_years).members.get(YEAR)
        shares = variable.dims in ((), (YEAR,))
        groups.setdefault((years,) if shares else variable.name, []).append(variable)
    return [
        _table_or_excuse(Choice(draft, group, all_years=all_years)) for group in groups.values()
    ]


def _table_or_excuse(choice: Choice) -> Block:
    first, count = choice.variables[0], cell_count(choice)
    if count <= MOST_CELLS:
        return variable_table(choice, TableOptions(), first.place)
    return Paragraph((choice.draft.words("table.too_large", label=choice.subject, count=count),))


def cell_count(choice: Choice) -> int:
    return len(choice.variables) * math.prod(map(len, choice.members.values()))


def _total_dims(choice: Choice, total: bool | Sequence[str] | None) -> Sequence[str]:
    if total is None:
        total = all(is_emitted(choice.draft.model, variable) for variable in choice.variables)
    if isinstance(total, bool):
        return addable(choice) if total else ()
    return total
