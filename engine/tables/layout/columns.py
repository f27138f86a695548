"""A table's columns, each with the headings above it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...diagnostics import Place, refusal
from ..grid import Grid, column_letters
from ..labels import YEAR_WORDS, Members, fold, is_figure, is_gap, is_period, spellings
from .bands import Bands, find_bands


@dataclass(eq=False)
class Column:
    index: int
    headings: list[str]  # one for each row of the header
    origins: list[int]  # the column in which each heading is written
    table: Table

    @cached_property
    def name(self) -> str:
        """What `where`, `columns` and `value` may call it."""
        return "/".join(dict.fromkeys(filter(None, self.headings))) or column_letters(self.index)

    @cached_property
    def texts(self) -> list[str]:
        """A sample of its cells, without the blank ones."""
        rows, index = self.table.grid.rows, self.index
        for numbers in (self.table.bands.sample, self.table.bands.body):
            if texts := [t for n in numbers if index < len(rows[n]) and (t := rows[n][index])]:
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

    def is_called(self, words: Iterable[str]) -> bool:
        """`words` are folded."""
        return not self._spellings[-1].isdisjoint(words)

    @cached_property
    def _spellings(self) -> list[set[str]]:
        """Ever looser ways to name it, each including those before."""
        forms = [spellings(heading.lstrip("# ") or heading) for heading in self.headings if heading]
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
        columns: list[Column] = []
        for index in range(bands.first, width):
            headings = [cells[index] if index < len(cells) else "" for cells in header]
            origins = [index if level else max(0, index - bands.shift) for level in self.levels]
            columns.append(Column(index, headings, origins, self))
            if len(columns) > 1:
                _inherit(columns[-1], columns[-2])
        self.columns = [column for column in columns if any(column.headings) or column.texts]

    @property
    def place(self) -> Place:
        return self.columns[0].place()

    def named(self, name: str, among: Sequence[Column] | None = None) -> list[Column]:
        """The columns that fit a name best. A column's letter names it too."""
        among = self.columns if among is None else among
        word = fold(name)
        return (
            closest(among, lambda column: column.closeness(word))
            or [column for column in among if word in YEAR_WORDS and column.is_called(YEAR_WORDS)]
            or [column for column in among if column_letters(column.index) == name]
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
