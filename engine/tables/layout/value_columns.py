"""Which columns hold the figures, and what their headings say about them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...diagnostics import Diagnostic, Place, listing, refusal
from .. import stated_units
from ..capped_report import CappedReport, short
from ..labels import (
    ASIDE_WORDS,
    VALUE_WORDS,
    YEAR_WORDS,
    Label,
    Members,
    fold,
    is_part_year,
    is_period,
    is_total,
)
from ..request import TableRequest
from ..stated_units import Stated
from .columns import Column, Table, closest
from .where import one_column, unknown_column


@dataclass(eq=False)
class ValueColumn:
    column: Column
    labels: dict[Members, Label] = field(default_factory=dict[Members, Label])
    statements: list[tuple[Stated, Place]] = field(default_factory=list[tuple[Stated, Place]])


def single_column(table: Table, request: TableRequest, spare: Sequence[Column]) -> ValueColumn:
    """Of a long table. Raises SpecError."""
    if request.value:
        return ValueColumn(one_column(table, request.value, table.named(request.value, spare)))
    plain = [c for c in spare if not c.is_called(ASIDE_WORDS) and not _holds_years(c)]
    plain = [column for column in plain if not _numbers_rows(column)] or plain
    numeric = [column for column in plain if column.has_figures]
    found = (
        _by_name(request, [column for column in spare if column.has_figures or not column.is_text])
        or [column for column in spare if column.is_called(VALUE_WORDS)]
        or numeric
        or [column for column in plain if not column.is_text]
        or plain
    )
    if len(found) == 1:
        return ValueColumn(found[0])
    if not found:
        raise refusal(
            "missing-column", "this table has no column left for the figures", table.place
        )
    message = f"the figures could be in any of {listing(short(column.name) for column in found)}"
    if table.grid.pasted:
        hint = f"keep one of them, head it `{request.names[0]}`, or add a dimension to `over`"
    else:
        hint = f'choose one under `file`: `value: "{found[0].name}"`, or add a dimension to `over`'
    raise refusal("ambiguous-column", message, found[1].place(), hint)


def _holds_years(column: Column) -> bool:
    """Under `Perioden` and `2020` stand that year's figures."""
    return column.is_called(YEAR_WORDS) and not any(map(is_period, column.headings))


def _numbers_rows(column: Column) -> bool:
    """Data frames are saved with row numbers in a first column without a heading."""
    unheaded = column.index == 0 and column.headings and not any(column.headings)
    return bool(unheaded) and all(text.isdigit() for text in column.texts)


def _by_name(request: TableRequest, columns: Sequence[Column]) -> list[Column]:
    names = [fold(name) for name in request.names]
    return closest(columns, lambda column: max(map(column.closeness, names), default=0))


def crossing_columns(
    table: Table,
    request: TableRequest,
    across: Mapping[Members, int],
    spare: Sequence[Column],
    report: CappedReport,
) -> list[ValueColumn]:
    """Of a wide table. Raises SpecError."""
    if request.value:
        if not (spare := table.named(request.value, spare)):
            raise unknown_column(table, request.value)
    else:
        named = _by_name(request, spare)
        if named and all(_labels(column, across)[1] is None for column in named):
            # Only where the name tells topics apart; it may also be one member's.
            levels = [level for level in table.levels if level not in across.values()]
            names = {fold(name) for name in request.names}
            if any(fold(c.headings[n]).startswith(tuple(names)) for c in named for n in levels):
                spare = named
    found: list[ValueColumn] = []
    unknown: list[Diagnostic] = []
    for column in spare:
        labels, lacking = _labels(column, across)
        if lacking is None:
            found.append(ValueColumn(column, labels))
        elif column.is_called(ASIDE_WORDS) or _numbers_rows(column):
            continue
        elif column.has_figures and not column.is_text:
            stray = _stray(column, lacking, across[lacking])
            (unknown.append if stray.code == "unknown-member" else report.show)(stray)
    if len(unknown) > 2 and not table.grid.pasted:
        message = f"{unknown[0].message}, nor are the headings of {len(unknown) - 1} more columns"
        hint = f"{unknown[0].hint}. To take only some columns, read each with its own `value`"
        unknown = [replace(unknown[0], message=message, hint=hint)]
    for stray in unknown:
        report.show(stray)
    return found


def _labels(
    column: Column, across: Mapping[Members, int]
) -> tuple[dict[Members, Label], Members | None]:
    """The members that head it, and a dimension that has none there."""
    labels: dict[Members, Label] = {}
    for members, level in across.items():
        if (label := members.find_heading(column.headings[level])) is None:
            return labels, members
        labels[members] = label
    return labels, None


def _stray(column: Column, members: Members, level: int) -> Diagnostic:
    heading, place = column.headings[level], column.place(level)
    total = next(filter(is_total, column.headings), None)
    if total or (members.is_year and is_part_year(heading)):
        return left_out(total or heading, members, "column", place)
    if not heading:
        message = f"this column has figures, but no `{members.name}` above them"
        return Diagnostic("bad-table", message, place, "give it a heading, or remove it")
    problem = members.refusal(heading)
    if members.is_year and not any(character.isdigit() for character in heading):
        message = f"the column `{short(heading)}` is left out: it is not a year"
        return Diagnostic("left-out", message, place, severity="warning")
    return Diagnostic(problem.code, problem.message, place, problem.hint)


def left_out(text: str, members: Members, what: str, place: Place) -> Diagnostic:
    if is_total(text):
        message = f"the {what} `{short(text)}` is left out: it is a total, not one `{members.name}`"
        hint = f"a formula gives it: `sum(…, over={members.name})`"
    else:
        message, hint = f"parts of a year, such as `{short(text)}`, are left out", None
    return Diagnostic("left-out", message, place, hint, severity="warning")


def read_statements(
    table: Table, request: TableRequest, values: Sequence[ValueColumn], report: CappedReport
) -> None:
    """Notes the units that stand above each column, or else above the table."""
    units, general = request.heading_units, _general_statements(table, request, values)
    for value in values:
        for level, heading in enumerate(value.column.headings):
            if not heading or any(members.find(heading) for members in value.labels):
                continue
            alone = level > 0 and fold(heading) not in map(fold, request.names)
            if stated := stated_units.in_heading(heading, units, alone=alone):
                value.statements.append((stated, value.column.place(level)))
            elif problem := stated_units.doubt(heading, units):
                message = f"the unit in this heading is not checked: {problem.message}"
                place = value.column.place(level)
                report.show(Diagnostic(problem.code, message, place, severity="warning"))
        if not any(stated.sure or stated.spelling for stated, _ in value.statements):
            value.statements += general


def _general_statements(
    table: Table, request: TableRequest, values: Sequence[ValueColumn]
) -> list[tuple[Stated, Place]]:
    """From the titles, the footer, and the corner of a wide table."""
    grid, bands = table.grid, table.bands
    lines = [(row, " ".join(filter(None, grid.rows[row]))) for row in bands.titles[-20:]]
    lines += [
        (row, " ".join(grid.rows[row])) for row in bands.footer[:20] if _on_units(grid.rows[row])
    ]
    texts = [(text, row, bands.first) for row, text in lines]
    corner = table.columns[0]
    if values and values[0].labels and corner is not values[0].column:
        texts += [(corner.headings[n], bands.header[n], corner.origins[n]) for n in table.levels]
    found = [
        (stated_units.in_title(text, request.heading_units), row, column)
        for text, row, column in texts
        if text and not any(fold(text) == word for word in YEAR_WORDS)
    ]
    return [(stated, grid.place(row, column)) for stated, row, column in found if stated]


def _on_units(cells: list[str]) -> bool:
    return fold(" ".join(cells)).lstrip("*( ").startswith(("eenheid", "unit", "x 1", "in "))
