"""Which rows of a grid are titles, header, figures and footer."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise

from ...diagnostics import refusal
from ..grid import Grid
from ..labels import (
    UNIT_WORDS,
    YEAR_WORDS,
    Members,
    fold,
    is_figure,
    is_gap,
    is_period,
    is_unit,
    is_unit_heading,
    is_year,
)
from .merges import spread_merges

HEADER_ROWS = 8
PREAMBLE_ROWS = 40
SAMPLE_ROWS = 1000

_NOTE = re.compile(
    r"#(?![A-Z/]+[0!?A]+$)|©|\*+\W*\w|[0-9¹²³][)⁾]|(?:bron(?:nen)?|sources?|noot|notes?|toelichting"
    r"|opmerking(?:en)?|voetno\w+)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Bands:
    """Row numbers. Empty rows are in none of the lists."""

    titles: list[int]
    header: list[int]
    body: list[int]
    footer: list[int]
    first: int  # the table's first column
    shift: int = 0  # 1 where the header lacks its empty corner cell

    @cached_property
    def sample(self) -> list[int]:
        """Rows from all over the body."""
        return self.body[:: len(self.body) // SAMPLE_ROWS + 1]


def find_bands(
    grid: Grid, dimensions: Sequence[Members] = (), names: Collection[str] = ()
) -> Bands:
    """`names` are folded headings to expect. Raises SpecError."""
    return _Finder(grid, dimensions, names).bands()


class _Finder:
    def __init__(self, grid: Grid, dimensions: Sequence[Members], names: Collection[str]) -> None:
        self.grid = grid
        self.closed = [d for d in dimensions if not d.is_open and not d.is_year]
        self.has_open = any(members.is_open for members in dimensions)
        self.names = {*names, *YEAR_WORDS, *UNIT_WORDS, *(t for d in dimensions for t in d.titles)}
        self.filled = [number for number, row in enumerate(grid.rows) if row]
        sample = [grid.rows[number] for number in self.filled[:SAMPLE_ROWS]]
        several = [row for row in sample if sum(map(bool, row)) > 1 and not _is_comment(row)]
        self.narrow = not several
        starts = [next(n for n, cell in enumerate(row) if cell) for row in several or sample]
        self.first = min(starts, default=0)
        self.width = Counter(map(len, several)).most_common(1)[0][0] if several else 1

    def cells(self, row: int) -> list[str]:
        return self.grid.rows[row][self.first :]

    def bands(self) -> Bands:
        if self.narrow:
            return self._one_column()
        start = self._start()
        spread_merges(self.grid, self.filled[start])
        rows = [row for row in self.filled[start:] if not self._is_remark(self.grid.rows[row])]
        if self._is_heading(self.filled[start]):
            rows = sorted({self.filled[start], *rows})
        header = self._header(rows)
        end = self._end(rows, len(header))
        repeats = [self.grid.rows[row] for row in header]
        body = [row for row in rows[len(header) : end] if self.grid.rows[row] not in repeats]
        used = {*header, *rows[:end]}
        footer = [row for row in self.filled[start:] if row not in used]
        shift = self._lacks_corner(header, body)
        return Bands(self.filled[:start], header, body, footer, self.first, int(shift))

    def _one_column(self) -> Bands:
        texts = {row: self.grid.rows[row][-1] for row in self.filled}
        figures = [row for row, text in texts.items() if is_figure(text) or is_gap(text)]
        if len(figures) == 2 and is_year(texts[figures[0]]):
            del figures[0]
        figures = figures or self.filled[1:2]
        if not figures:
            return Bands([], self.filled, [], [], self.first)
        above = [row for row in self.filled if row < figures[0]]
        body = [row for row in self.filled if figures[0] <= row <= figures[-1]]
        footer = [row for row in self.filled if row > figures[-1]]
        return Bands(above[:-1], above[-1:], body, footer, len(self.grid.rows[body[0]]) - 1)

    def _start(self) -> int:
        """How many filled rows are titles, or notes about the table."""
        start = 0
        while start < len(self.filled) - 1:
            if self._is_title(self.filled[start]):
                start += 1
            elif length := self._preamble(start) or self._metadata(start):
                start += length
            else:
                break
        return start

    def _is_title(self, row: int) -> bool:
        cells = self.cells(row)
        if len(cells) <= 1:
            heads = bool(cells) and self._is_label(cells[0]) and self._has_data_below(row)
            return not (heads or self._lost_its_tabs(cells))
        if self._is_heading(row):
            return False
        return _is_comment(cells) or (cells[0].endswith(":") and len(cells) < self.width)

    def _has_data_below(self, row: int) -> bool:
        return row + 1 < len(self.grid.rows) and self._is_data(row + 1)

    def _is_heading(self, row: int) -> bool:
        """A header may start with `#`, as a column's name or as a mark of its own."""
        cells = self.cells(row)
        if not _is_comment(cells) or len(cells) != self.width:
            return False
        later = (
            n for n in range(row + 1, min(row + 3, len(self.grid.rows))) if len(self.cells(n)) > 1
        )
        names = [cell.lstrip("# ") for cell in cells]
        known = any(fold(name) in self.names or self._is_label(name) for name in names)
        terse = len(names) > 2 and all(re.fullmatch(r"[^\W\d]\w*", name) for name in names)
        return (known or terse) and any(map(self._is_data, islice(later, 1)))

    def _is_remark(self, cells: list[str]) -> bool:
        marked = cells[0][:2] in ("# ", "##") or (len(cells) == 1 and _is_comment(cells))
        return cells == ["-"] or (marked and not self._has_figure(cells))

    def _preamble(self, start: int) -> int:
        """The length of a block without figures that an empty row parts from a header."""
        rows = self.filled[start : start + PREAMBLE_ROWS]
        for length, (row, following) in enumerate(pairwise(rows), 1):
            cells = self.cells(row)
            if self._is_data(row) and not (cells[0].endswith(":") or self._is_dateline(cells)):
                return 0
            if following > row + 1:
                later = next((r for r in rows[length:] if len(self.cells(r)) > 1), None)
                if later is None or self._is_data(later):
                    return 0
                spans = len(cells) >= self.width and not self.cells(later)[0]
                return 0 if spans and any(fold(cell) in self.names for cell in cells) else length
        return 0

    def _metadata(self, start: int) -> int:
        """The length of a block that declares a unit, straight above a header."""
        length = 0
        for count, (row, following) in enumerate(pairwise(self.filled[start : start + 12]), 1):
            cells, below = self.cells(row), self.cells(following)
            if self._is_data(row) or self._is_data(following):
                break
            said = [(n, cell) for n, cell in enumerate(cells) if cell]
            for (n, key), (_, text) in pairwise(said):
                under = below[n] if n < len(below) else ""
                is_pair = len(said) == 2 and (under or is_unit(text.split()[-1]))
                if is_unit_heading(key) and (is_pair or (n and is_period(under))):
                    length = count
            if length == count - 1 > 0 and len(said) == 2 and all(below[:1]) and cells[0]:
                length = count
        return length

    def _is_dateline(self, cells: list[str]) -> bool:
        """Such as `Versie;2`, above a wider table."""
        return len(cells) < self.width and not self._is_label(cells[0]) and bool(self.closed)

    def _is_member(self, text: str) -> bool:
        return any(members.find(text) for members in self.closed)

    def _is_misspelt(self, text: str) -> bool:
        return not self._is_member(text) and any(members.resembles(text) for members in self.closed)

    def _is_label(self, text: str) -> bool:
        return is_period(text) or self._is_member(text)

    def _has_figure(self, cells: list[str]) -> bool:
        return any(
            is_figure(cell) and not self._is_label(cell) and not _is_dated(cell) for cell in cells
        )

    def _is_data(self, row: int) -> bool:
        cells = self.cells(row)
        is_name = bool(cells) and (fold(cells[0]) in self.names or is_unit_heading(cells[0]))
        if not cells or (is_name and not self._is_member(cells[0])):
            return False
        if self._has_figure(cells):
            # A misspelt year does not turn a row of years into figures.
            return 2 * sum(map(is_period, cells[1:])) <= sum(map(is_figure, cells[1:])) or (
                self._is_label(cells[0]) and not is_period(cells[0])
            )
        if self._lost_its_tabs(cells) or (len(cells) == 2 and self._is_misspelt(cells[0])):
            return True
        if is_period(cells[0]):
            return len(cells) < 3 or not all(is_period(cell) for cell in cells[:3] if cell)
        return any(
            members.find(cells[0]) and not any(map(members.find_heading, cells[1:]))
            for members in self.closed
        )

    def _header(self, rows: list[int]) -> list[int]:
        if not rows or (self._is_data(rows[0]) and not self._is_two_years(rows)):
            return []
        if self._numbers_run_down(rows):
            return []
        header = rows[:1]
        for row in rows[1 : min(HEADER_ROWS, len(rows) - 1)]:
            if not self._continues(header, row):
                break
            header.append(row)
        return header

    def _numbers_run_down(self, rows: list[int]) -> bool:
        """`0;2` above `1;5` and `2;7` is a row of figures, though both could be members."""
        top = [self.cells(row) for row in rows[:3]]
        return (
            len(top) == 3
            and len(top[0]) == len(top[1]) > 0
            and any(
                all(cells and members.find(cells[0]) for cells in top)
                for members in self.closed
                if members.dimension.unit is not None
            )
        )

    def _is_two_years(self, rows: list[int]) -> bool:
        """Whether `1990;1995` heads two columns, or gives 1990 the figure 1995."""
        cells = self.cells(rows[0])
        if len(rows) < 2 or not cells or not is_period(cells[0]) or self._has_figure(cells):
            return False
        below = self.cells(rows[1])
        if not any(is_period(self.grid.cell(row, self.first)) for row in rows[1:4]):
            return len(cells) > 1 and (is_period(cells[1]) or self._has_figure(below[:1]))
        if len(rows) == len(cells) == 2 and is_period(cells[1]):
            message = "the years of this table could run down or across"
            hint = "put a header above the columns: `year` and `value`"
            raise refusal("bad-table", message, self.grid.place(rows[0], self.first), hint)
        return False

    def _continues(self, header: list[int], row: int) -> bool:
        cells = self.cells(row)
        if not cells or self._is_data(row) or self._has_figure(cells):
            return False
        if self._holds_units(row):
            return True
        above = [self.cells(number) for number in header]
        paths = [
            tuple(level[column] if column < len(level) else "" for level in above)
            for column in range(len(cells))
        ]
        words = [n for n, cell in enumerate(cells) if n and not is_gap(cell)]
        stub = is_gap(cells[0]) or fold(cells[0]) in self.names or cells[0] == paths[0][-1]
        if years := [column for column in words if is_period(cells[column])]:
            # Under years or a heading for them, years are figures or row labels.
            taken = any(is_period(cell) for level in above for cell in level)
            named = any(fold(paths[n][-1]) in YEAR_WORDS for n in years)
            if taken or (named and len(years) == 1):
                return False
            paths = paths[1:]
        unclear = len(set(paths)) < len(paths) or not all(map(any, paths))
        return (bool(words) or fold(cells[0]) in self.names) and (stub or unclear)

    def _holds_units(self, row: int) -> bool:
        """Whether it has units where the next row has figures, whatever stands beside them."""
        below = self.filled[min(bisect_left(self.filled, row) + 1, len(self.filled) - 1)]
        pairs = zip(self.grid.rows[row], self.grid.rows[below], strict=False)
        over = [text for text, figure in pairs if text and is_figure(figure)]
        return 2 * sum(is_unit(text) or is_unit(text.split()[0]) for text in over) > len(over)

    def _end(self, rows: list[int], start: int) -> int:
        """Where the footer starts. It never takes a row that could hold a figure."""
        end = len(rows)
        for index in range(len(rows) - 1, start, -1):
            cells = self.cells(rows[index])
            words = cells[0].split() if cells else []
            if words and (self._is_label(cells[0]) or self._lost_its_tabs(cells)):
                break
            figures = [cell for cell in cells[1:] if is_figure(cell) and not _is_dated(cell)]
            noted = bool(cells) and _NOTE.match(cells[0]) is not None
            if any(not (noted and is_year(cell)) for cell in figures):
                break
            apart = rows[index] > rows[index - 1] + 1 and not any(map(self._is_label, cells))
            # Where any text is a member, a few words alone are one that has no figure.
            alone = len(cells) <= 1 and (len(words) > 4 or (end == index + 1 and not self.has_open))
            if noted or apart or alone:
                end = index
        return end

    def _lost_its_tabs(self, cells: list[str]) -> bool:
        """Such as `2019 12`: a row of figures that must not pass for a title or a footer."""
        parts = re.split(r"[\s;|]+|,", cells[0], maxsplit=1) if len(cells) == 1 else []
        if len(parts) < 2 or not self._has_figure(parts[1].split()[:1]):
            return False
        return self._is_label(parts[0]) or self._is_misspelt(parts[0])

    def _lacks_corner(self, header: list[int], body: list[int]) -> bool:
        """An editor may strip the tab that a header starts with."""
        if not header or not body or not self.grid.lengths or not self.cells(header[0]):
            return False
        top, below = self.cells(header[0])[0], self.grid.cell(body[0], self.first)
        if is_period(top):
            crosses = not is_figure(below) or self._is_member(below)
        else:
            crosses = self._is_member(top) and (self._is_label(below) or not is_figure(below))
        widest = max(len(self.grid.rows[row]) for row in body)
        return crosses and not is_gap(below) and widest > len(self.grid.rows[header[0]])


def _is_comment(cells: list[str]) -> bool:
    return bool(cells) and cells[0].startswith("#") and _NOTE.match(cells[0]) is not None


def _is_dated(text: str) -> bool:
    return re.fullmatch(r"[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}(?:[ T].*)?", text) is not None
