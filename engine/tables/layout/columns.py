"""A table's columns, each with the headings above it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ...diagnostics import Place, refusal
from ..grid import Grid, column_letters
from ..labels import (
    FLAG_WORDS,
    UNIT_WORDS,
    YEAR_WORDS,
    Members,
    are_flags,
    fold,
    is_figure,
    is_gap,
    is_period,
    is_unit_heading,
    spellings,
)
from .bands import Bands, find_bands

_COMPOUND = re.compile(r"(\w+(?:,\w+)+)\\\w+")  # Eurostat's `freq,unit,geo\TIME_PERIOD`
_EUROSTAT = re.compile(r"\w\\(?:time|geo)|(?:observation|available) flags|\bestat\b", re.IGNORECASE)
_PLAINLY_FLAGGED = re.compile(r":.?.?|[-0-9][0-9.,\s]*\s\(?[bcd]{0,2}(?:e|p|ep)\)?")
_DASH_IS_MISSING = re.compile(
    r"(?:^|[:;,] )\W?[-–—]\W? ?(?:means|=|:|betekent)? \W?"
    r"(?:no data|(?:data )?not available|geen gegevens|gegevens ontbreken|onbekend)",
    re.IGNORECASE,
)
_MULTIPLIERS = re.compile(r"unit mult(?:iplier)?|power ?code(?: code)?")
_MAYBE_MULTIPLIERS = frozenset({"mult", "multiplier", "vermenigvuldiger"})
_WRITTEN_OUT = re.compile(r"10*(?:[ .,]000)*|[0369]")
_CODE_HEADING = re.compile(
    r"(?:code|nummer|datum|\b(?:id|nr|key|stn|station|epsg|cas|crf|nfr|snap|sbi|versi\w+|date))\b"
    r"|^(?:code|y{4}|(?:month|maand|day|dag|hh)$)"
)
_COORDINATES = frozenset({"x", "y", "lat", "lon", "latitude", "longitude"})


@dataclass(eq=False)
class Column:
    index: int
    headings: list[str]  # one for each row of the header
    origins: list[int]  # the column in which each heading is written
    table: Table
    part: int | None = None  # of a column that holds several labels in each cell

    def cell(self, row: int) -> str:
        cells = self.table.grid.rows[row]
        text = cells[self.index] if self.index < len(cells) else ""
        return text if self.part is None else self.part_of(text)

    def part_of(self, text: str) -> str:
        parts = text.split(",")
        return text if self.part is None or self.part >= len(parts) else parts[self.part].strip()

    @cached_property
    def name(self) -> str:
        """What `where`, `columns` and `value` may call it."""
        return "/".join(dict.fromkeys(filter(None, self.headings))) or column_letters(self.index)

    @cached_property
    def texts(self) -> list[str]:
        """A sample of its cells, without the blank ones."""
        for numbers in (self.table.bands.sample, self.table.bands.body):
            if texts := [text for text in map(self.cell, numbers) if text]:
                return texts
        return []

    @cached_property
    def has_figures(self) -> bool:
        return any(map(is_figure, self.texts))

    @cached_property
    def is_text(self) -> bool:
        """Whether most of what it says is words."""
        said = [text for text in self.texts if not is_gap(text)]
        return 2 * sum(map(is_figure, said)) < len(said)

    @cached_property
    def is_periods(self) -> bool:
        return 2 * sum(map(is_period, self.texts)) > len(self.texts)

    @cached_property
    def subject(self) -> str:
        return spellings(next(filter(None, self.headings), "")).subject

    @cached_property
    def is_code(self) -> bool:
        """Whether its heading says that its numbers name or place something."""
        heading = fold(self.subject).lstrip("# ")
        named = _CODE_HEADING.search(heading) is not None
        return heading in _COORDINATES or (named and (self.is_text or self.is_whole))

    @cached_property
    def is_whole(self) -> bool:
        return not any("." in text or "," in text for text in self.texts if len(text) > 1)

    @cached_property
    def holds_multipliers(self) -> bool:
        """A plain `Multiplier` may as well hold figures, so its cells must show it."""
        if (name := fold(self.name)) not in _MAYBE_MULTIPLIERS:
            return _MULTIPLIERS.fullmatch(name) is not None
        others = [column for column in self.table.columns if column is not self]
        if not any(column.has_figures and not column.is_periods for column in others):
            return False
        if self.is_text or all(re.fullmatch("1(?:000)*", text) for text in self.texts):
            return self.is_text or set(self.texts) != {"1"}
        near = [column for column in others if abs(column.index - self.index) == 1]
        is_by_unit = any(is_unit_heading(column.name) for column in near)
        return is_by_unit and all(map(_WRITTEN_OUT.fullmatch, self.texts))

    @cached_property
    def holds_flags(self) -> bool:
        """Letters under a heading that says so, or without one of their own beside figures."""
        if self.is_called(FLAG_WORDS):
            return all(len(text) == 1 or are_flags(text) for text in self.texts)
        left = self.table.left_of(self)
        if left is None or self.has_figures or left.is_text or not left.texts:
            return False
        if any(
            own not in ("", its, f"{its}F")
            for own, its in zip(self.headings, left.headings, strict=True)
        ):
            return False
        if any(self.headings) and self.headings != left.headings and self.name[-1] == "F":
            return all(len(text) < 3 for text in self.texts)  # FAOSTAT's `Y2020F`
        texts = set(map(self.cell, self.table.bands.body)) - {""}
        could_be_units = texts and texts <= set("dsu") and not self.table.has_flags
        return not could_be_units and all(map(are_flags, texts))

    def names_units(self, level: int) -> bool:
        return fold(self.headings[level].rpartition("\\")[2]) in UNIT_WORDS

    def is_called(self, words: Iterable[str]) -> bool:
        """`words` are folded."""
        return not self._spellings[-1].isdisjoint(words)

    @cached_property
    def _spellings(self) -> list[set[str]]:
        """Ever looser ways to name it, each including those before."""
        forms = [spellings(heading.lstrip("# ") or heading) for heading in self.headings if heading]
        # A corner names the rows, and then the columns: `geo\time`.
        forms += [
            spellings(form.full.partition("\\")[0].strip()) for form in forms if "\\" in form.full
        ]
        tiers = [{fold(self.name)} if forms else set[str]()]
        for form in range(4):
            tiers.append(tiers[-1] | {fold(f[form]) for f in forms if f[form]})
        return tiers

    def closeness(self, word: str) -> int:
        return sum(word in tier for tier in self._spellings)

    def ends_with(self, word: str) -> bool:
        """Whether it is the name without its outer topics."""
        return any(name.endswith(f"/{word}") for name in self._spellings[-1]) and "/" in word

    def place(self, level: int | None = None) -> Place:
        bands = self.table.bands
        if not bands.header:
            return self.table.grid.place(bands.body[0], self.index)
        if level is None:
            level = max((n for n, heading in enumerate(self.headings) if heading), default=0)
        return self.table.grid.place(bands.header[level], self.origins[level])


class Table:
    def __init__(self, grid: Grid, bands: Bands) -> None:
        self.grid, self.bands = grid, bands
        self.levels = range(len(bands.header))
        header = [grid.rows[row] for row in bands.header]
        if bands.shift:
            header[0] = ["", *header[0]]
        width = max(map(len, [*header, *(grid.rows[row] for row in bands.body)]), default=0)
        headed = max(map(len, header), default=0)
        beyond = (grid.rows[row] for row in bands.body if len(grid.rows[row]) > headed)
        filled = (
            {n for cells in beyond for n, cell in enumerate(cells) if cell}
            if width > 50
            else range(width)
        )
        columns: list[Column] = []
        for index in range(bands.first, width):
            headings = [cells[index] if index < len(cells) else "" for cells in header]
            origins = [index if level else max(0, index - bands.shift) for level in self.levels]
            columns.append(Column(index, headings, origins, self))
            if len(columns) > 1:
                _inherit(columns[-1], columns[-2])
        columns = [c for c in columns if c.index < headed or c.index in filled]
        self.columns = [column for column in columns if any(column.headings) or column.texts]
        self._by_index = {column.index: column for column in self.columns}
        self.compounds: list[Column] = []  # whose parts stand in `columns`
        if match := _COMPOUND.fullmatch((first := self.columns[0]).name):
            self.compounds = [first]
            self.columns[:1] = [
                Column(first.index, [name] * len(self.levels), first.origins, self, part)
                for part, name in enumerate(match[1].split(","))
            ]

    def left_of(self, column: Column) -> Column | None:
        return self._by_index.get(column.index - 1)

    @cached_property
    def notes(self) -> list[str]:
        """The lines above and below it."""
        rows = (*self.bands.titles[-200:], *self.bands.footer[:200])
        return [" ".join(filter(None, self.grid.rows[row])) for row in rows]

    @cached_property
    def has_flags(self) -> bool:
        """Whether a letter after a figure is one of Eurostat's flags, and so no unit."""
        if any(map(_EUROSTAT.search, (*self.notes, (self.compounds or self.columns)[0].name))):
            return True
        pairs = (pair for row in self.bands.body for pair in pairwise(self.grid.rows[row]))
        return any(
            _PLAINLY_FLAGGED.fullmatch(f"{left} {cell}" if cell.isalpha() else cell)
            for left, cell in pairs
            if cell[-1:] in "ep):"
        )

    @cached_property
    def dash_is_missing(self) -> bool:
        return any(map(_DASH_IS_MISSING.search, self.notes))

    @property
    def place(self) -> Place:
        return self.columns[0].place()

    def named(self, name: str, among: Sequence[Column] | None = None) -> list[Column]:
        """The columns that fit a name best. A column's letter names it too."""
        among = [*self.compounds, *self.columns] if among is None else among
        word = fold(name)
        return (
            closest(among, lambda column: column.closeness(word))
            or [column for column in among if word in YEAR_WORDS and column.is_called(YEAR_WORDS)]
            or [c for c in among if column_letters(c.index) == name and c.part is None]
            or [column for column in among if column.ends_with(word)]
        )


def find_table(
    grid: Grid, asked_at: Place, dimensions: Sequence[Members] = (), names: Collection[str] = ()
) -> Table:
    """`names` are folded headings to expect. Raises SpecError."""
    if not any(grid.rows) or not (bands := find_bands(grid, dimensions, names)).body:
        raise refusal("empty-table", "this table has no rows with figures", asked_at)
    return Table(grid, bands)


def closest(columns: Sequence[Column], score: Callable[[Column], int]) -> list[Column]:
    scores = [score(column) for column in columns]
    best = max(scores, default=0)
    return [column for column, s in zip(columns, scores, strict=True) if s == best > 0]


def _inherit(column: Column, left: Column) -> None:
    """A merged heading is saved in its first column only."""
    for level, heading in enumerate(column.headings):
        if not heading and any(column.headings[level + 1 :]):
            column.headings[level], column.origins[level] = (
                left.headings[level],
                left.origins[level],
            )
        elif heading != left.headings[level]:
            return
