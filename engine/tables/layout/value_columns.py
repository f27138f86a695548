"""Which columns hold the figures, and what their headings say about them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...diagnostics import Diagnostic, Place, listing, refusal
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
from .columns import Column, Table, closest
from .where import one_column, unknown_column


@dataclass(eq=False)
class ValueColumn:
    column: Column
    labels: dict[Members, Label] = field(default_factory=dict[Members, Label])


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
        if any(members.is_open and _is_no_member(column, members) for members in across):
            continue
        if lacking is None:
            found.append(ValueColumn(column, labels))
        elif column.is_called(ASIDE_WORDS) or _numbers_rows(column):
            continue
        elif column.has_figures and not column.is_text:
            stray = _stray(column, lacking, across[lacking], table.grid.pasted)
            (unknown.append if stray.code == "unknown-member" else report.show)(stray)
    if len(unknown) > 2 and not table.grid.pasted:
        message = f"{unknown[0].message}, nor are the headings of {len(unknown) - 1} more columns"
        hint = unknown[0].hint
        unknown = [replace(unknown[0], message=message, hint=hint)]
    for stray in unknown:
        report.show(stray)
    return found


def _is_no_member(column: Column, members: Members) -> bool:
    """Of an open dimension, for which any heading would do."""
    is_words = column.is_text and not column.has_figures
    return (
        is_words
        or (column.is_code and len(column.name) > 1)
        or column.is_called(ASIDE_WORDS | members.titles)
    )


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


def _stray(column: Column, members: Members, level: int, pasted: bool) -> Diagnostic:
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
    some = "2000..2020" if members.is_year else "[one, another]"
    pick = f". To take only some columns, add `where: {{{members.name}: {some}}}`"
    return Diagnostic(problem.code, problem.message, place, f"{problem.hint}{pick * (not pasted)}")


def left_out(text: str, members: Members, what: str, place: Place) -> Diagnostic:
    if is_total(text):
        message = f"the {what} `{short(text)}` is left out: it is a total, not one `{members.name}`"
        hint = f"a formula gives it: `sum(…, over={members.name})`"
    else:
        message, hint = f"parts of a year, such as `{short(text)}`, are left out", None
    return Diagnostic("left-out", message, place, hint, severity="warning")
