"""Which statements of a unit belong to a figure: those of its column and row, else the table's."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from ....units import UnitSystem
from ...diagnostics import Place
from ..labels import YEAR_WORDS, fold, is_figure, is_gap, is_period
from ..layout.columns import Column, Table
from ..layout.side_columns import is_row_of_units
from ..layout.stacked import is_alone
from .agreement import has_multiplier, has_size
from .finding import in_heading, in_line, in_name, legend
from .statement import NUMBER_WORD, Standing, Stated, multiplied, understand

_MOST_LINES = 200


class Said(NamedTuple):
    stated: Stated
    place: Place

    def in_passing(self) -> Said:
        return Said(replace(self.stated, standing=Standing.PASSING), self.place)


class Statements:
    """All that one table says about units."""

    def __init__(self, table: Table, units: UnitSystem) -> None:
        self.table, self.units = table, units
        self.in_cell: Callable[[str], Stated] = lru_cache(maxsize=4096)(
            partial(understand, standing=Standing.SURE, units=units)
        )
        self.in_name: Callable[[str], list[Stated]] = partial(in_name, units=units)

    def of_column(
        self, column: Column, is_name: Callable[[str], object] = lambda _: 0
    ) -> list[Said]:
        """From its headings and its line of a legend. A heading that `is_name` is only that."""
        found: list[Said] = []
        for level, heading in enumerate(column.headings):
            if not heading or is_period(heading):
                continue
            stated = in_heading(heading, self.units)
            if level in self._rows_of_units or (level and not is_name(heading)):
                whole = self.in_cell(heading)
                is_unit = not whole.unknown and (whole.spelling or whole.is_count)
                if is_unit or (level in self._rows_of_units and not is_gap(heading)):
                    stated = [whole if is_unit else replace(whole, standing=Standing.DECLARED)]
            said = [Said(each, column.place(level)) for each in stated]
            found += map(Said.in_passing, said) if is_name(heading) else _one_of(said)
        return together([*found, *self._notes.get(column, ())])

    def of_table(self, is_wide: bool) -> list[Said]:
        """From the titles, the footer and the corner of a wide table. Without those, a title
        above `range` or the sheet's name may give a warning."""
        table, found = self.table, list(self._notes.get(None, ()))
        if declared := [said for said in found if said.stated.standing == Standing.DECLARED]:
            others = [said for said in found if said not in declared and _multiplies(said.stated)]
            found = [*declared, *(s if s.stated.is_multiplier else s.in_passing() for s in others)]
        corner = table.columns[0]
        for level in table.levels if is_wide else ():
            if fold(heading := corner.headings[level]) not in YEAR_WORDS and heading:
                found += [
                    Said(each, corner.place(level)) for each in in_line([heading], self.units)
                ]
        if table.grid.above and not found and not table.bands.titles:
            stated = [each for cells in table.grid.above for each in in_line(cells, self.units)]
            found += [Said(each, table.place).in_passing() for each in stated]
        if table.grid.sheet and not found:
            stated = in_line([table.grid.sheet], self.units)
            stated = [s for s in stated if s.text != table.grid.sheet or has_multiplier(s)]
            found += [Said(each, table.place).in_passing() for each in stated]
        return together(found)

    def of_section(self, row: int) -> list[Said]:
        """From the last line between the rows above that states a unit."""
        starts, statements = self._sections
        return statements[at - 1] if starts and (at := bisect_left(starts, row)) else []

    @cached_property
    def _rows_of_units(self) -> set[int]:
        table = self.table
        named = {n for n in table.levels if table.columns[0].names_units(n)}
        return {n for n in table.levels if n and is_row_of_units(table, n, self.in_cell)} | {
            n for n in named if len(table.levels) > 1 and not self._are_labels(n)
        }

    def _are_labels(self, level: int) -> bool:
        """Whether `Unit` heads its own column, on a level with other headings."""
        return not is_row_of_units(self.table, level, self.in_cell) and any(
            map(has_size, map(self.in_cell, self.table.columns[0].texts[:20]))
        )

    @cached_property
    def _notes(self) -> dict[Column | None, list[Said]]:
        """The lines around the table, by the column that each is about."""
        table, grid, bands = self.table, self.table.grid, self.table.bands
        notes: dict[Column | None, list[Said]] = {}
        about: Column | None = None
        for row in (*bands.titles[-_MOST_LINES:], *bands.footer[:_MOST_LINES]):
            cells = grid.rows[row]
            if not (about and row and grid.rows[row - 1] and grid.rows[row - 1][-1].endswith("/")):
                name, text = legend(cells) or ("", "")
                named = [c for c in table.columns if c.has_figures and c.closeness(fold(name))]
                about = named[0] if len(named) == 1 and not named[0].is_periods else None
                cells = [text] if about else cells
            said = [Said(each, grid.place(row, bands.first)) for each in in_line(cells, self.units)]
            if row > bands.body[0] and not about:  # a footnote is mostly about something else
                opening = " ".join(cells).lstrip("*( ").lower().removeprefix("in ")
                said = [_if_it_opens(opening, each) for each in said]
            notes.setdefault(about, []).extend(_one_of(said))
        return notes

    @cached_property
    def _sections(self) -> tuple[list[int], list[list[Said]]]:
        grid, found = self.table.grid, dict[int, list[Said]]()
        first = self.table.bands.first
        for row in self.table.bands.body if len(self.table.columns) > 1 else ():
            cells = grid.rows[row]
            if len(cells) - cells.count("") > 2 or any(map(is_figure, cells[:first:-1])):
                continue
            said = [Said(s, grid.place(row, first)) for s in in_line(cells, self.units)]
            if any(each.stated.standing == Standing.DECLARED for each in said):
                found[row] = said
            elif said and is_alone(
                cells
            ):  # unless it stands apart, it may be a row without figures
                found[row] = [*map(Said.in_passing, said)] if grid.rows[row - 1] else said
        return list(found), list(found.values())


def nearest(near: Sequence[Said], far: Sequence[Said]) -> list[Said]:
    """A unit near the figures overrules one further off, but no multiplier goes unmentioned."""
    settling = [said.stated for said in near if said.stated.standing and _says_a_unit(said.stated)]
    if not settling:
        return [*near, *far]
    if all(stated.unit.is_ratio for stated in settling):
        return list(near)
    kept = [said.in_passing() for said in far if _multiplies(said.stated)]
    if all(stated.is_multiplier for stated in settling) and not kept:
        # Of what? The title may tell: `Waste in kg` above `x 1 000`.
        for said in far:
            kept += [each.in_passing() for each in together([*near, said])[-1:]]
    return [*near, *kept]


def together(found: Sequence[Said]) -> list[Said]:
    if len(found) < 2:
        return list(found)
    places = {said.stated: said.place for said in reversed(found)}
    first = next((said.place for said in found if said.stated.is_multiplier), found[0].place)
    return [Said(stated, places.get(stated, first)) for stated in multiplied(list(places)[::-1])]


def _one_of(found: Sequence[Said]) -> Iterator[Said]:
    """Of `NOx (kt) and PM10 (t)`, the first may not be meant."""
    counting = [said for said in found if said.stated.standing] or found
    for said in found:
        unit, last = said.stated.unit, counting[-1].stated.unit
        yield (
            said.in_passing()
            if unit != last and unit.converts_to(last) and unit.dimension
            else said
        )


def _if_it_opens(opening: str, said: Said) -> Said:
    opens = opening.startswith(said.stated.text.lower())
    return said if opens or said.stated.standing == Standing.DECLARED else said.in_passing()


def _says_a_unit(stated: Stated) -> bool:
    return bool(stated.spelling) or stated.is_count


def _multiplies(stated: Stated) -> bool:
    return has_multiplier(stated) or NUMBER_WORD.search(stated.text) is not None
