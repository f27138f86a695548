"""A small spec that reads a surveyed table, for the user to start from."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from math import prod
from pathlib import Path

from ....units import Unit, unit_system
from ... import limits
from ...diagnostics import Diagnostic, Place, Report, Source, SpecError, listing, short_path
from ...formula.parser import KEYWORDS
from ...model.cells import YEAR, Dimension
from ...model.schema.nodes import Scalar
from ..capped_report import CappedReport, short
from ..figure_units import FigureUnits
from ..grid import column_letters
from ..labels import VALUE_WORDS, Members, fold, is_total, spellings
from ..layout.columns import Column
from ..layout.roles import Roles
from ..layout.row_shapes import label_cells
from ..layout.stacked import range_hint
from ..reading import read_grid
from ..request import TableRequest
from ..stated_units.agreement import has_size, without_fraction
from ..stated_units.statement import Standing
from .choices import Choices, holds_years
from .survey import Survey

MOST_MEMBERS = 25  # of more, the spec says only where they stand

_UNITS = unit_system().for_headings(None)
_PLAIN = re.compile(r"(?!null$)[^\W\d][\w./-]*")


class Proposal:
    def __init__(self, found: Survey, path: Path) -> None:
        self.table, self.statements, self.path = found.table, found.statements, path
        self.choices = Choices(found.table, found.statements)
        self.taken = {YEAR, *KEYWORDS}
        self.members: dict[str, list[str]] = {}
        self.columns: dict[str, str] = {}
        self.where: dict[str, list[str]] = {}
        self.remarks: dict[str, str] = {}  # on `value`, or on a column under `where`
        self.value: str | None = None
        self.years: list[int] = []
        self.doubts: list[Diagnostic] = []
        self._down()
        title = self._across()
        title = path.stem if not title or fold(title) in VALUE_WORDS else title
        self.name = self._name(spellings(title).subject, "figures")
        self.unit = self._unit()

    def _name(self, words: str, otherwise: str) -> str:
        letters = unicodedata.normalize("NFKD", words.lower()).encode("ascii", "ignore").decode()
        name = "_".join(re.findall(r"[a-z0-9]+", letters.replace("'", ""))[:5])
        name = name if name[:1].isalpha() else otherwise
        while name in self.taken:
            name += "_1"
        self.taken.add(name)
        return name

    def _reference(self, column: Column) -> str:
        """The shortest name that finds this column alone."""
        corner = [
            heading.partition("\\")[0].strip() for heading in column.headings if "\\" in heading
        ]
        names = (*corner, *reversed(spellings(column.name)), column_letters(column.index))
        return next((n for n in names if n and self.table.named(n) == [column]), column.name)

    def _down(self) -> None:
        """Each column that tells more rows apart becomes a dimension, or a condition."""
        keys: _Keys = dict.fromkeys(self.table.bands.body, ())
        units = [column for column in self.choices.units if len(set(column.texts)) > 1]
        for column in units:
            stated = [self.statements.in_cell(text).unit for text in set(column.texts)]
            if not all(unit.converts_to(stated[0]) for unit in stated):
                keys = self._narrow(keys, column, column.texts[:1], "other rows are in other units")
        labels = self.choices.labels
        for column in labels:
            if len(set(keys.values())) < len(keys) or (holds_years(column) and not self.years):
                keys = self._refine(keys, column, outer=any(c.index > column.index for c in labels))
        for column in units:
            if len(set(keys.values())) < len(keys) and self._reference(column) not in self.where:
                first = [column.cell(next(iter(keys)))]
                keys = self._narrow(keys, column, first, "other rows are in other units")

    def _refine(self, keys: _Keys, column: Column, *, outer: bool) -> _Keys:
        cells = label_cells(self.table, column, outer=outer)
        texts = list(dict.fromkeys(filter(None, (cells[row] for row in keys))))
        finer = {row: (*key, cells[row]) for row, key in keys.items()}
        if holds_years(column) and not self.years:
            self._take_years(texts)
            if self.years and not column.is_called(_YEARS.titles):
                self.columns[YEAR] = self._reference(column)
            if self.years:
                return finer
        if len(set(finer.values())) == len(set(keys.values())) or not texts:
            return keys
        size = len(texts) * max(len(self.years), 1) * prod(map(len, self.members.values()))
        named = {
            s.unit for text in texts[:1000] for s in self.statements.in_name(text) if s.standing
        }
        if total := next(filter(is_total, texts), None):
            return self._narrow(keys, column, [total], "its parts would count it twice", cells)
        if len(named) > 1:
            return self._narrow(keys, column, texts[:1], "other rows are in other units", cells)
        if size > limits.CELLS // 5 or len(self.over) == limits.DIMENSIONS:
            return self._narrow(keys, column, texts[:1], "all would be too many cells", cells)
        if len(texts) <= MOST_MEMBERS and not all(cells[row] for row in keys):
            finer = self._narrow(
                finer, column, texts, "some rows have none, and are not read", cells
            )
        heading = next(filter(None, reversed(column.headings)), "").partition("\\")[0]
        name = self._name(spellings(heading).subject, "kind")
        self.members[name] = texts
        if fold(name) != fold(column.name):
            self.columns[name] = self._reference(column)
        return finer

    def _narrow(
        self, keys: _Keys, column: Column, kept: list[str], why: str, cells: Sequence[str] = ()
    ) -> _Keys:
        cells = cells or label_cells(self.table, column, outer=False)
        name = self._reference(column)
        self.where[name], self.remarks[name] = kept, why
        return {row: key for row, key in keys.items() if cells[row] in kept}

    def _take_years(self, texts: Iterable[str]) -> None:
        labels = filter(None, map(_YEARS.find_heading, texts))
        self.years = sorted({int(year) for label in labels for year in label.members})

    def _across(self) -> str:
        """Takes the years if they run across, chooses among the columns, and gives their title."""
        figures, levels = self.choices.figures, list(self.table.levels)
        dated = [n for n in levels if any(_YEARS.find_heading(c.headings[n]) for c in figures)]
        if self.years or not dated:
            return "" if self._take_columns() else self._choose_value()
        figures = [c for c in figures if _YEARS.find_heading(c.headings[dated[0]])]
        self._take_years(column.headings[dated[0]] for column in figures)
        for level in (level for level in levels if level != dated[0]):
            texts = list(dict.fromkeys(column.headings[level] for column in figures))
            if len(figures) <= len(self.years) or len(texts) < 2 or not all(texts):
                continue
            if (
                len(
                    {
                        tuple(said.stated.unit for said in self.statements.of_column(c))
                        for c in figures
                    }
                )
                > 1
            ):
                self.value = self.value or texts[0]
                figures = [c for c in figures if c.headings[level] == texts[0]]
            else:
                self.members[self._name(self.table.columns[0].headings[level], "group")] = texts
        return self.value or ""

    def _take_columns(self) -> bool:
        """Columns in one and the same measure are the members of a dimension."""
        figures, of_table = self.choices.figures, self.statements.of_table(is_wide=False)
        declared = [said for said in of_table if said.stated.standing == Standing.DECLARED]
        units = [self.statements.of_column(column) or declared for column in figures]
        if len(figures) < 2 or not all(units) or not has_size(units[0][0].stated):
            return False
        names = [next(filter(None, column.headings), "") for column in figures]
        members = [str(label.members[0]) for label in map(_ANY.find_heading, names) if label]
        alike = len({said.stated.unit for each in units for said in each}) == 1
        alone = len(figures) == sum(
            not c.is_text and not holds_years(c) and c.has_figures for c in self.table.columns
        )
        if not (alike and alone) or len(set(members)) < len(figures):
            return False
        if any(is_total(spellings(name).subject) for name in names):
            return False
        self.members[self._name("series", "series")] = members
        return True

    def _choose_value(self) -> str:
        column, may_be_code = self.choices.value()
        others = [short(c.name, 40) for c in self.choices.figures if c is not column]
        if any(c.has_figures and not holds_years(c) for c in self.table.columns if c is not column):
            self.value = self._reference(column)
        if others and not column.is_called(VALUE_WORDS):
            self.remarks["value"] = f"or {listing(others, 3)}"
        if may_be_code:
            message = f"`{short(column.name)}` is taken for the figures, but it may hold codes"
            hint = "check `value`" + f"; it could also be {listing(others, 6)}" * bool(others)
            self.doubts.append(Diagnostic("ambiguous-column", message, column.place(), hint))
        in_cell = self.statements.in_cell
        names = [
            text for text in column.headings if text and ("(" in text or in_cell(text).unknown)
        ]
        return (names or [column.subject])[-1]

    def _unit(self) -> Unit | None:
        """What is said of the first figure. Trying it out shows whether the others agree."""
        request = self._request(None)
        try:
            dimensions = [Members(dimension) for dimension in request.dimensions]
            roles = Roles(self.table, request, dimensions, CappedReport(Report()))
        except SpecError:
            return None
        if not roles.values:
            return None
        stated = FigureUnits(roles).stated(roles.rows[0], roles.value_columns[0])
        return next((each.unit for each in stated if each.spelling and each.is_sized), None)

    @property
    def over(self) -> list[str]:
        return [YEAR] * bool(self.years) + list(self.members)

    def yaml(self) -> str:
        lines = [f"years: [{', '.join(_runs(self.years))}]"] if self.years else []
        lines += ["dimensions:"] * bool(self.members)
        for name, members in self.members.items():
            if len(members) > MOST_MEMBERS:
                lines.append(f"  {name}: {{members_from: {self.name}}}  # {len(members)} members")
                continue
            lines += [f"  {name}:"]
            lines += [
                f"    - {_quoted(member)}"
                + "  # a total: `sum` would count it too" * is_total(member)
                for member in members
            ]
        unit, in_file = without_fraction(self.unit) if self.unit is not None else (None, None)
        lines += ["variables:", f"  {self.name}:"]
        lines += [f"    unit: {_quoted(unit)}" if unit else "    # unit: add it here"]
        lines += [f"    over: [{', '.join(self.over)}]"] * bool(self.over)
        path = _quoted(Path(short_path(self.path)).as_posix())
        lines += ["    file:", f"      path: {path}  # relative to the spec"]
        if len(self.table.grid.sheets) > 1:
            lines.append(f"      sheet: {_quoted(self.table.grid.sheet or '')}")
        lines += ["      where:"] * bool(self.where)
        for name, texts in self.where.items():
            kept = ", ".join(map(_quoted, texts))
            kept = f"[{kept}]" if len(texts) > 1 else kept
            lines.append(f"        {_quoted(name)}: {kept}  # {self.remarks[name]}")
        lines += ["      columns:"] * bool(self.columns)
        lines += [f"        {a}: {_quoted(b)}" for a, b in self.columns.items()]
        if self.value:
            remark = "".join(filter(str.isprintable, self.remarks.get("value", "")))
            lines.append(f"      value: {_quoted(self.value)}" + f"  # {remark}" * bool(remark))
        if in_file:
            lines.append(f"      unit: {_quoted(in_file)}")
        return "\n".join(lines)

    def _request(self, unit: Unit | None) -> TableRequest:
        def scalar(text: str) -> Scalar:
            return Scalar.alone(text, "the YAML above")

        return TableRequest(
            (self.name,),
            tuple(Dimension(name, tuple(self.members.get(name, ()))) for name in self.over),
            unit,
            unit_system(),
            Place(Source.of(self.path)),
            where={scalar(name): list(map(scalar, texts)) for name, texts in self.where.items()},
            columns={scalar(name): scalar(text) for name, text in self.columns.items()},
            value=scalar(self.value) if self.value else None,
        )

    def try_out(self) -> tuple[Diagnostic, ...]:
        """What reading the table in this way runs into. A doubt is an error here."""
        read_grid(lambda _: self.table.grid, self._request(self.unit), report := Report())
        found = [*self.doubts, *report.diagnostics]
        if report.errors and (hint := range_hint(self.table)):
            return (
                Diagnostic("bad-table", "there are several tables here", self.table.place, hint),
            )
        if self.table.grid.is_sample:
            message = "this file is too long to read whole, so only its first rows were looked at"
            found.append(Diagnostic("limit", message, self.table.place, "narrow it with `where`"))
        return tuple(
            replace(d, severity="error") if d.code == "ambiguous-unit" else d for d in found
        )


_Keys = dict[int, tuple[str, ...]]  # for each row that is kept, the labels that tell it apart
_YEARS, _ANY = Members(Dimension(YEAR, ())), Members(Dimension("any", ()))


def _runs(years: list[int]) -> list[str]:
    runs = [
        [year for _, year in run] for _, run in groupby(enumerate(years), lambda p: p[1] - p[0])
    ]
    return [f"{run[0]}..{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]


def _quoted(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in quoted)
