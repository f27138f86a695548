"""A small spec that reads a surveyed table, for the user to start from."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

from ....units import unit_system
from ...diagnostics import Diagnostic, Place, Report, Source, short_path
from ...formula.parser import KEYWORDS
from ...model.cells import YEAR, Dimension
from ...model.schema.nodes import Scalar
from .. import stated_units
from ..grid import column_letters
from ..labels import ASIDE_WORDS, UNIT_WORDS, Members, fold, is_total, spellings
from ..layout.columns import Column, Table
from ..layout.row_shapes import label_cells
from ..reading import read_grid
from ..request import TableRequest
from .survey import holds_years

MOST_MEMBERS = 25  # a column with more is narrowed by `where` instead

_UNITS = unit_system().for_headings(None)
_PLAIN = re.compile(r"(?!null$)[^\W\d][\w./-]*")


class Proposal:
    def __init__(self, table: Table, path: Path) -> None:
        self.table, self.path = table, path
        self.taken = {YEAR, *KEYWORDS}
        self.members: dict[str, list[str]] = {}
        self.columns: dict[str, str] = {}
        self.where: dict[str, str] = {}
        self.value: str | None = None
        self.years: list[int] = []
        self.labels = _label_columns(table)
        self.figures = [c for c in table.columns if c.has_figures and c not in self.labels]
        self.figures = [c for c in self.figures if not c.is_called(ASIDE_WORDS)] or self.figures
        self.figures = self.figures or table.columns[-1:]
        self._down()
        self.title = self._across() or path.stem
        self.name = self._name(spellings(self.title).subject, "figures")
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
        names = (*reversed(spellings(column.name)), column_letters(column.index))
        return next((n for n in names if n and self.table.named(n) == [column]), column.name)

    def _down(self) -> None:
        """Each column that tells more rows apart becomes a dimension, or a condition."""
        table, rows = self.table, self.table.bands.body
        labels = [column for column in self.labels if column not in self.figures]
        labels = [c for c in labels if c is table.columns[0] or not c.is_called(ASIDE_WORDS)]
        units = [column for column in labels[1:] if _holds_units(column)]
        mixed = any(len(set(column.texts)) > 1 for column in units)
        labels = [column for column in labels if column not in units]
        keys: dict[int, tuple[str, ...]] = dict.fromkeys(rows, ())
        for column in sorted(labels, key=lambda column: not holds_years(column)):
            cells = label_cells(table, column, outer=column is not labels[-1])
            texts = list(dict.fromkeys(filter(None, map(cells.get, keys))))
            finer = {row: (*key, cells[row]) for row, key in keys.items()}
            if holds_years(column) and not self.years:
                self._take_years(texts)
                if self.years and not column.is_called(_YEARS.titles):
                    self.columns[YEAR] = self._reference(column)
                if self.years:
                    keys = finer
                    continue
            if len(set(finer.values())) == len(set(keys.values())) or not texts:
                continue
            # A total beside its parts would count everything twice.
            total = next(filter(is_total, texts), None)
            if total or len(texts) > MOST_MEMBERS or mixed:
                self.where[self._reference(column)] = kept = total or texts[0]
                keys = {row: key for row, key in keys.items() if cells[row] == kept}
            else:
                name = self._name(
                    spellings(column.name).subject if any(column.headings) else "", "kind"
                )
                self.members[name], keys = texts, finer
                if fold(name) != fold(column.name):
                    self.columns[name] = self._reference(column)

    def _take_years(self, texts: Iterable[str]) -> None:
        labels = filter(None, map(_YEARS.find_heading, texts))
        self.years = sorted({int(year) for label in labels for year in label.members})

    def _across(self) -> str:
        """Takes the years if they run across, chooses among the columns, and gives their title."""
        first, levels = self.figures[0], list(self.table.levels)
        dated = [n for n in levels if any(_YEARS.find_heading(c.headings[n]) for c in self.figures)]
        if self.years or not dated:
            self.value = self._reference(first) if len(self.figures) > 1 else None
            return next(filter(None, first.headings), "")
        self.figures = [c for c in self.figures if _YEARS.find_heading(c.headings[dated[0]])]
        self._take_years(column.headings[dated[0]] for column in self.figures)
        for level in (level for level in levels if level != dated[0]):
            texts = list(dict.fromkeys(column.headings[level] for column in self.figures))
            if len(self.figures) <= len(self.years) or len(texts) < 2 or not all(texts):
                continue
            if any(stated_units.in_heading(text, _UNITS, alone=True) for text in texts):
                self.value = self.value or texts[0]
                self.figures = [c for c in self.figures if c.headings[level] == texts[0]]
            else:
                self.members[self._name(self.table.columns[0].headings[level], "group")] = texts
        return self.value or ""

    def _unit(self) -> str | None:
        headings = enumerate(self.figures[0].headings)
        found = (stated_units.in_heading(text, _UNITS, alone=n > 0) for n, text in headings)
        return next((str(stated.unit) for stated in found if stated and stated.spelling), None)

    @property
    def over(self) -> list[str]:
        return [YEAR] * bool(self.years) + list(self.members)

    def yaml(self) -> str:
        lines = [f"years: [{', '.join(_runs(self.years))}]"] if self.years else []
        lines += ["dimensions:"] * bool(self.members)
        for name, members in self.members.items():
            lines += [f"  {name}:"]
            lines += [
                f"    - {_quoted(member)}"
                + "  # a total: `sum` would count it too" * is_total(member)
                for member in members
            ]
        lines += ["variables:", f"  {self.name}:"]
        lines += [f"    unit: {_quoted(self.unit)}" if self.unit else "    # unit: add it here"]
        lines += [f"    over: [{', '.join(self.over)}]"] * bool(self.over)
        path = _quoted(Path(short_path(self.path)).as_posix())
        lines += ["    file:", f"      path: {path}  # relative to the spec"]
        if len(self.table.grid.sheets) > 1:
            lines.append(f"      sheet: {_quoted(self.table.grid.sheet or '')}")
        for key, pairs in (("where", self.where), ("columns", self.columns)):
            lines += [f"      {key}:"] * bool(pairs)
            lines += [f"        {_quoted(a)}: {_quoted(b)}" for a, b in pairs.items()]
        if self.value:
            lines.append(f"      value: {_quoted(self.value)}")
        return "\n".join(lines)

    def try_out(self) -> tuple[Diagnostic, ...]:
        """What reading the table in this way runs into."""

        def scalar(text: str) -> Scalar:
            return Scalar.alone(text, "the YAML above")

        units = _UNITS
        request = TableRequest(
            (self.name,),
            tuple(Dimension(name, tuple(self.members.get(name, ()))) for name in self.over),
            units.parse(self.unit) if self.unit else None,
            units,
            Place(Source.of(self.path)),
            where={scalar(name): scalar(text) for name, text in self.where.items()},
            columns={scalar(name): scalar(text) for name, text in self.columns.items()},
            value=scalar(self.value) if self.value else None,
        )
        read_grid(lambda: self.table.grid, request, report := Report())
        return report.diagnostics


_YEARS = Members(Dimension(YEAR, ()))


def _label_columns(table: Table) -> list[Column]:
    """Text, years, and the numbered classes or codes that stand before the years."""
    dated = next((column.index for column in table.columns[:-1] if holds_years(column)), 0)
    return [c for c in table.columns if c.is_text or holds_years(c) or _is_class(c, dated)]


def _is_class(column: Column, before: int) -> bool:
    numbered = all(text.isdigit() for text in column.texts) and any(column.headings)
    return column.index < before and numbered and not column.is_called(ASIDE_WORDS)


def _holds_units(column: Column) -> bool:
    stated = (stated_units.in_heading(text, _UNITS, alone=True) for text in column.texts)
    return column.is_called(UNIT_WORDS) or all(stated)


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
