"""Where each dimension runs: down a column, or across a row of the header."""

from __future__ import annotations

from collections.abc import Sequence

from ...diagnostics import SpecError, listing, refusal, suggest
from ...model.schema.nodes import Scalar
from ..capped_report import short
from ..labels import (
    ASIDE_WORDS,
    FLAG_WORDS,
    UNIT_WORDS,
    Members,
    fold,
    is_part_year,
    is_period,
    is_unit,
    is_unit_heading,
)
from ..request import TableRequest
from .columns import Column, Table
from .where import levels_called, one_column

Direction = Column | int  # a column, or a row of the header


def find_directions(
    table: Table, request: TableRequest, dimensions: Sequence[Members], filtered: Sequence[Column]
) -> dict[Members, Direction]:
    """By `columns`, then by heading, then by what the cells hold. Raises SpecError."""
    finder = _Finder(table, request, dimensions, filtered)
    for name, heading in request.columns.items():
        called = [members for members in dimensions if fold(name) in members.titles]
        if not called:
            names = [members.name for members in dimensions]
            message = f"`{request.names[0]}` does not run over `{name}`"
            hint = suggest(name, names) or "list its dimensions in `over`"
            raise refusal("unknown-dimension", message, name.place, hint)
        finder.as_told(called[0], heading)
    for step in (finder.by_heading, finder.by_members, finder.by_elimination):
        for members in sorted(dimensions, key=lambda members: members.is_year):
            if members not in finder.found and (direction := step(members)) is not None:
                finder.found[members] = direction
    if lost := [members for members in dimensions if members not in finder.found]:
        raise finder.not_found(lost[0])
    return finder.found


class _Finder:
    def __init__(
        self,
        table: Table,
        request: TableRequest,
        dimensions: Sequence[Members],
        filtered: Sequence[Column],
    ) -> None:
        self.open = [members for members in dimensions if members.is_open]
        self.table, self.request, self.filtered = table, request, filtered
        self.found: dict[Members, Direction] = {}
        value = table.named(request.value) if request.value else []
        self.value = value if len(value) == 1 else []

    @property
    def columns(self) -> list[Column]:
        taken = [*self.found.values(), *self.value]
        return [
            column
            for column in self.table.columns
            if column not in taken and not (column.holds_flags and not column.is_called(FLAG_WORDS))
        ]

    @property
    def levels(self) -> list[int]:
        return [level for level in self.table.levels if level not in self.found.values()]

    @property
    def figures(self) -> list[Column]:
        plain = (c for c in self.columns if c not in self.filtered and not c.is_called(ASIDE_WORDS))
        first = self.table.columns[0]
        return [c for c in plain if not c.is_text and c.texts and not (c is first and c.is_periods)]

    @property
    def headings(self) -> list[int]:
        """Rows of the header that could hold the members of an open dimension."""
        texts = {n: {column.headings[n] for column in self.figures} for n in self.levels}
        if not self.request.is_survey:
            return []
        return [
            n
            for n in texts
            if len(texts[n]) > 1
            and "" not in texts[n]
            and not all(is_period(t) or is_unit(t) for t in texts[n])
        ]

    def score(self, members: Members, direction: Direction) -> int:
        """How many different members stand there."""
        if isinstance(direction, Column):
            if members.is_year and not direction.is_periods:
                return 0
            texts = dict.fromkeys(direction.texts)
            labels = {members.find(text) for text in texts}
            return len(labels - {None}) or (members.is_year and any(map(is_part_year, texts)))
        labels = {members.find_heading(column.headings[direction]) for column in self.columns}
        return len(labels - {None})

    def as_told(self, members: Members, heading: Scalar) -> None:
        column = one_column(self.table, heading, self.table.named(heading))
        if column in self.found.values():
            message = f"the column `{heading}` is given for two dimensions"
            raise refusal("ambiguous-column", message, heading.place)
        levels = [] if members.is_open else levels_called(self.table, {fold(heading)})
        self.found[members] = max([column, *levels], key=lambda at: self.score(members, at))

    def by_heading(self, members: Members) -> Direction | None:
        named = [column for column in self.columns if column.is_called(members.titles)]
        if members.is_open:
            # Above years or beside other names, the name in a corner is that of its row.
            corners = [
                c
                for c in named
                if c.is_periods or (c in self.table.columns[:1] and len(self.table.levels) > 1)
            ]
            rows = [
                n
                for n in self.headings
                if any(fold(c.headings[n]) in members.titles for c in corners)
            ]
            if (
                rows
                and (corners[0].is_periods or rows[0] != self.table.levels[-1])
                and self.figures[1:]
            ):
                return rows[0]
            return self.only(members, named)
        levels = [n for n in levels_called(self.table, members.titles) if n in self.levels]
        return self.best(members, named) or self.best(members, levels)

    def by_members(self, members: Members) -> Direction | None:
        if members.is_open:
            return None
        if not members.is_year:
            labels = [c for c in self.columns if c.is_text or c is self.table.columns[0]]
            labels += self.table.compounds
            best = self.best(members, [*labels, *self.levels])
            return self.best(members, self.columns[:-1]) if best is None else best
        if (level := self.best(members, self.levels)) is not None:
            return level
        # Figures can look like years, but they stand last.
        dated = [column for column in self.columns if self.score(members, column)]
        last = dated[-1:] == self.table.columns[-1:]
        return self.only(members, dated[:-1] if last and len(dated) > 1 else dated)

    def by_elimination(self, members: Members) -> Direction | None:
        """Its cells will then show what is wrong with them."""
        if named := [column for column in self.columns if column.is_called(members.titles)]:
            return named[0]
        if members.is_year:
            return None
        if members.is_open and any(m not in self.found for m in self.open if m is not members):
            return None  # which is which cannot be told
        spare = [
            column
            for column in self.columns
            if not column.is_called(ASIDE_WORDS - {"code"} | UNIT_WORDS) and not column.is_periods
            if not is_unit_heading(column.name) and not column.holds_flags
            if column.part is None or len(set(column.texts)) > 1 or column.part + 1 == self.parts
        ]
        free = [column for column in spare if column not in self.filtered] or spare
        texts = [column for column in free if column.is_text]
        crosses = members.is_open and not self.request.value and len(self.headings) == 1
        if texts and not (crosses and all(len(set(column.texts)) == 1 for column in texts)):
            return self.only(members, texts) if members.is_open or len(texts) == 1 else None
        if not members.is_open:
            return None
        codes = len(free) + len(self.value) > 1 and free[0] is self.table.columns[0] and not texts
        if codes and not (crosses and self.is_one_row):
            return free[0]
        if crosses:
            return self.headings[0]
        return self.only(members, [column for column in spare if column.is_text])

    @property
    def parts(self) -> int:
        return sum(column.part is not None for column in self.table.columns)

    @property
    def is_one_row(self) -> bool:
        """`tar;bitumen` above `1;2` has no column of labels, unless a heading says so."""
        first = self.table.columns[0]
        lone = len(self.table.bands.body) == 1
        return lone and any(first.headings) and not first.is_code

    def best(self, members: Members, among: Sequence[Direction]) -> Direction | None:
        scores = [self.score(members, direction) for direction in among]
        top = max(scores, default=0)
        return self.only(members, [d for d, s in zip(among, scores, strict=True) if s == top > 0])

    def only(self, members: Members, found: Sequence[Direction]) -> Direction | None:
        if len(found) < 2 or self.say_the_same(members, found):
            return found[0] if found else None
        names = ", ".join(
            f"`{short(at.name)}`" if isinstance(at, Column) else f"row {at + 1} of the header"
            for at in found[:6]
        )
        message = f"`{members.name}` could be in several places: {names}"
        raise refusal("ambiguous-column", message, self.table.place, self.how_to_say(members))

    def say_the_same(self, members: Members, found: Sequence[Direction]) -> bool:
        """Such as a column of codes beside one of labels."""
        columns = [at for at in found if isinstance(at, Column)]
        readings = {tuple(map(members.find, column.texts)) for column in columns}
        return len(columns) == len(found) and len(readings) == 1

    def how_to_say(self, members: Members) -> str:
        if self.table.grid.pasted:
            return f"head its column `{members.name}`"
        return f"name its column under `file`: `columns: {{{members.name}: HEADING}}`"

    def not_found(self, members: Members) -> SpecError:
        what = "years" if members.is_year else f"members of `{members.name}`"
        message = f"this table has no column or header with {what}"
        names = listing(short(column.name) for column in self.table.columns)
        hint = f"its columns are {names}; {self.how_to_say(members)}"
        return refusal("missing-column", message, self.table.place, hint)
