"""Which columns of a surveyed table name things, and which hold its figures."""

from __future__ import annotations

from ..labels import ASIDE_WORDS, VALUE_WORDS, YEAR_WORDS, is_figure, is_period, year_label
from ..layout.columns import Column, Table
from ..layout.side_columns import holds_units, limit_columns
from ..stated_units.belonging import Statements


def holds_years(column: Column) -> bool:
    """Figures may look like years too, but then they do not stand first or under `Jaar`."""
    early = column is not column.table.columns[-1] and not any(map(year_label, column.headings))
    early = early and all(is_period(text) for text in column.texts if is_figure(text))
    return column.is_periods and (early or column.is_called(YEAR_WORDS))


class Choices:
    def __init__(self, table: Table, statements: Statements) -> None:
        self.table, self.statements = table, statements
        self.units = [c for c in table.columns[1:] if holds_units(c, statements.in_cell)]
        sides = [*self.units, *limit_columns(table.columns, table.bands.body)]
        plain = [c for c in table.columns if c not in sides and not c.holds_flags and c.texts]
        dated = next((column.index for column in plain[:-1] if holds_years(column)), 0)
        numbers = [c for c in plain if not c.is_text and not holds_years(c)]
        asides = [c for c in plain if c.is_called(ASIDE_WORDS) or _numbers_rows(c)]
        figures = [c for c in numbers if not (c in asides or c.is_code or _is_class(c, dated))]
        self.figures = [c for c in figures if c.has_figures] or (numbers or table.columns)[-1:]
        labels = [c for c in plain if c not in figures and c not in self.figures]
        labels = [c for c in labels if c not in asides or (c is plain[0] and c.is_text)]
        # Names come before codes, and columns with blanks last.
        self.labels = sorted(
            labels,
            key=lambda c: (
                not holds_years(c),
                not c.is_called(YEAR_WORDS) and holds_years(c),
                c.is_code and any(not o.is_code and _is_coded_by(o, c) for o in labels),
                not c.is_text,
            ),
        )

    def value(self) -> tuple[Column, bool]:
        """Of a long table: the column to read, and whether it may be a code after all."""
        figures = self.figures
        if named := [column for column in figures if column.is_called(VALUE_WORDS)]:
            return named[0], False
        measured = [column for column in figures if self.statements.of_column(column)]
        if measured and (measured[0] is figures[0] or figures[0].is_whole):
            return measured[0], False
        first = figures[0]
        return first, first.is_code or (len(figures) > 1 and first.is_whole)


def _is_class(column: Column, before: int) -> bool:
    """Numbered classes stand before the years."""
    return column.index < before and column.is_whole and any(column.headings)


def _numbers_rows(column: Column) -> bool:
    return (
        column.index == 0
        and bool(column.headings)
        and not any(column.headings)
        and not column.is_text
        and not column.is_periods
    )


def _is_coded_by(names: Column, codes: Column) -> bool:
    pairs = {(names.cell(row), codes.cell(row)) for row in names.table.bands.sample}
    return len(pairs) == len({name for name, _ in pairs}) == len({code for _, code in pairs})
