"""Tables whose cells are members of a dimension, where others have figures."""

from __future__ import annotations

from collections.abc import Sequence

from ...units import ReadError
from ..model.cells import Entry, cell_name
from ..spec.members import read_class
from .capped_report import CappedReport
from .grid import Grid, Stored, Unusable
from .labels import Label, Members, fold, is_gap
from .request import TableRequest


class ClassCells:
    def __init__(self, request: TableRequest, report: CappedReport) -> None:
        assert request.member_of is not None
        self.request, self.report, self.members = request, report, Members(request.member_of)

    def as_figures(self, grid: Grid, dimensions: Sequence[Members]) -> Grid:
        """The layout goes by where the figures stand, so the classes pass for those."""
        taken = {title for members in dimensions for title in members.titles}
        names = {*map(fold, self.request.names), *self.members.titles} - taken
        headed: set[int] = set()
        for row in grid.rows:
            for column, text in enumerate(row):
                if type(text) is not str or is_gap(text):
                    continue
                if fold(text) in names and len(row) > 1:
                    headed.add(column)
                elif column in headed or self._is_class(text, dimensions):
                    row[column] = Stored(text)
        return grid

    def _is_class(self, text: str, dimensions: Sequence[Members]) -> bool:
        *labels, is_member = (not m.is_open and m.find(text) for m in (*dimensions, self.members))
        return bool(is_member) and not any(labels)

    def read(self, grid: Grid, row: int, column: int, labels: Sequence[Label]) -> Entry | None:
        """`labels` are in the order of the request's dimensions."""
        text, place = grid.cell(row, column), grid.place(row, column)
        found = None if is_gap(text) else self.members.find(text)
        name = str(found.members[0]) if found and len(found.members) == 1 else str(text)
        at = {d.name: x.members[0] for d, x in zip(self.request.dimensions, labels, strict=True)}
        try:
            if isinstance(text, Unusable):
                raise ReadError(text.code, text.problem, text.hint)
            cell = cell_name(self.request.names[0], at)
            entry = read_class(name, place, self.members.dimension, cell)
        except ReadError as problem:
            self.report.unreadable(problem, place)
            return None
        entry.provisional = bool(found and found.provisional)
        return entry
