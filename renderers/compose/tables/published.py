"""Each figure that a publication prints, beside the recomputed one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ....engine.analysis.audit.verdicts import Finding
from ....engine.model.cells import YEAR, Member
from ....engine.model.variables import Variable
from ....units.number_display import printed_decimals
from ...document import Amount, Block, Inlines, Paragraph, Styled, Table, TableRow
from ..amounts import Amounts, Display
from ..digits import as_typed
from ..draft import Draft
from .layout import MOST_ACROSS
from .listing import Content, group_row, listing
from .variables import MOST_CELLS

_MARKS = {"differs": "≠", "miscopied": "#"}
Rows = list[Sequence[Content] | TableRow]


@dataclass(frozen=True, slots=True)
class Pair:
    draft: Draft
    finding: Finding

    @property
    def variable(self) -> Variable:
        return self.draft.model.variables[self.finding.cell.variable]

    @property
    def at(self) -> dict[str, Member]:
        return self.draft.model.at(self.finding.cell)

    @property
    def outcome(self) -> str:
        """The verdict, unless the fault lies in our copy of the text."""
        erratum = self.finding.erratum
        return "miscopied" if erratum and erratum.is_in_copy else self.finding.verdict

    @property
    def title(self) -> str:
        return ", ".join(self.draft.members(self.at)) or self.draft.label(self.variable)

    @property
    def printed(self) -> Amount:
        return Amount(as_typed(self.finding.printed, self.draft.lang, unit=self.variable.unit))

    @property
    def marked(self) -> Amount:
        return replace(self.printed, marks=_MARKS.get(self.outcome, ""))

    @property
    def computed(self) -> Amount:
        amounts = Amounts(self.draft, self.variable, _comparable(self.finding))
        return amounts.in_text(self.finding.cell, with_unit=False)


def grouped(
    pairs: Iterable[Pair], width: int, rows_of: Callable[[list[Pair]], Iterable[Sequence[Content]]]
) -> Rows:
    """The rows of each variable, under its name."""
    rows: Rows = []
    for variable, run in groupby(pairs, lambda pair: pair.variable):
        own = list(run)
        draft = own[0].draft
        rows += (
            group_row(Amounts(draft, variable).titled(draft.label(variable)), width),
            *rows_of(own),
        )
    return rows


def side_by_side(draft: Draft, pairs: Sequence[Pair]) -> Iterator[Block]:
    """Variables with the same few years share a table, and so do all the others."""
    if 2 * len(pairs) > MOST_CELLS:
        label = draft.words("comparison.beside")
        yield Paragraph((draft.words("table.too_large", label=label, count=2 * len(pairs)),))
        return
    tables: dict[tuple[int, ...], list[Pair]] = {}
    for variable, run in groupby(pairs, lambda pair: pair.variable):
        own = list(run)
        years = sorted({int(pair.at[YEAR]) for pair in own}) if YEAR in variable.dims else []
        tables.setdefault(tuple(years) if 2 < len(years) <= MOST_ACROSS else (), []).extend(own)
    for years, own in tables.items():
        yield _table(draft, own, years)


def _table(draft: Draft, pairs: Sequence[Pair], years: Sequence[int]) -> Table:
    words = draft.words
    header = [words(f"comparison.{key}") for key in ("cell", "printed", "computed")]
    names = 1
    if years:
        names += any(len(pair.at) > 1 for pair in pairs)
        header = [*header[: names - 1], words("comparison.origin"), *map(str, years)]
        rows = grouped(pairs, len(header), lambda own: _by_year(own, years, names))
    else:
        rows = grouped(pairs, 3, lambda own: [[p.title, (p.marked,), (p.computed,)] for p in own])
    outcomes = {pair.outcome for pair in pairs}
    notes: list[Inlines] = [
        (Styled("sup", (mark,)), f" {words(f'comparison.{outcome}_note')}")
        for outcome, mark in _MARKS.items()
        if outcome in outcomes
    ]
    labels = "; ".join(dict.fromkeys(draft.label(pair.variable) for pair in pairs))
    caption = words("comparison.beside") + (f": {labels}" if len(labels) <= 70 else "")
    anchor, numbers = draft.anchor("table", "published"), range(names, len(header))
    return replace(
        listing(anchor, caption, header, rows, numbers=numbers, notes=notes), stubs=names
    )


def _by_year(pairs: list[Pair], years: Sequence[int], names: int) -> Iterator[list[Content]]:
    draft, series = pairs[0].draft, dict[tuple[tuple[str, Member], ...], dict[Member, Pair]]()
    for pair in pairs:
        at = pair.at
        year = at.pop(YEAR)
        series.setdefault(tuple(at.items()), {})[year] = pair
    for members, found in series.items():
        title = [", ".join(draft.members(dict(members)))] * (names - 1)
        printed = [(found[year].marked,) if year in found else () for year in years]
        computed = [(found[year].computed,) if year in found else () for year in years]
        yield [*title, draft.words("comparison.printed"), *printed]
        yield [*[""] * (names - 1), draft.words("comparison.computed"), *computed]


def _comparable(finding: Finding) -> Display:
    """The digits of the printed figure, but never fewer than two."""
    number = finding.printed.number
    if not number or not finding.computed:
        return Display()
    decimals = printed_decimals(finding.printed.half_step)
    if finding.printed.scale != 1 and decimals <= 0:
        return Display()
    if number.scientific or abs(finding.computed) < 10 ** (1 - decimals):
        return Display(significant=max(2, number.significant if number.scientific else 0))
    return Display(decimals=decimals)
