"""What changed since an earlier version, and how much each change moved the emissions."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, zip_longest

from ....engine.analysis.diff.records import (
    CellChange,
    EmissionChange,
    MemberChange,
    VariableChange,
)
from ....engine.analysis.diff.shapley import MOST_EXACT
from ....engine.model.cells import YEAR, At, Cell
from ....engine.model.variables import Formula, Variable
from ....units import NumberText
from ...csv_text import CsvCell
from ...document import Amount, Block, Inlines, Items, LineBreak, Paragraph, Table
from ...provenance.difference import summary
from ...provenance.words import figure, words
from ..amounts import Amounts
from ..digits import rounded
from ..draft import ChangesSince, Draft
from ..equations import equation_of
from ..running_text import capitalised, some, year_runs
from ..tables.listing import Content, listing

_MOST_VARIABLES, _MOST_CELLS, _MOST_ROWS, _MOST_TABLES, _MOST_CAUSES = 30, 30, 30, 6, 3
_LONGEST_FORMULA = 300


def content(draft: Draft) -> Iterator[Block]:
    if (since := draft.since) is None or not draft.claim("changes"):
        return
    old, difference = since_name(draft, since), since.difference
    if difference is None:
        key = "changes.no_scenario" if since.lacks_scenario else "changes.new"
        yield Paragraph((draft.words(key, old=old),))
        return
    if not (difference.members or difference.variables or difference.emissions):
        yield Paragraph((draft.words("changes.same", old=old),))
        return
    both = _Sides(Draft(difference.old, draft.lang, draft.words, checking=True), draft)
    yield Paragraph((draft.words("changes.intro", old=old),))
    if lines := [line for change in difference.members for line in both.members(change)]:
        yield Items(tuple((Paragraph((line,)),) for line in lines))
    if difference.variables:
        yield both.variables(difference.variables)
    if any(map(_changed_values, difference.variables)):
        yield both.inputs(difference.variables)
    yield from both.emissions(difference.emissions)


def since_name(draft: Draft, since: ChangesSince) -> str:
    """What the reader can call the other side. A path would mean nothing to them."""
    say, model = draft.words, draft.model
    old = since.difference.old if since.difference else None
    parts: list[str] = []
    if old and old.edition and old.edition != model.edition:
        parts.append(say("changes.edition", year=old.edition.year))
    elif old and old.id != model.id:
        parts.append(say("changes.factsheet", id=old.id))
    if since.revision is not None:
        parts.append(say("changes.revision", name=since.revision))
    if since.scenario is not None:
        parts.append(say("changes.scenario", name=since.scenario))
    return ", ".join(parts) or say("changes.earlier")


class _Sides:
    def __init__(self, old: Draft, new: Draft) -> None:
        self.old, self.new, self.words, self.say = old, new, new.words, words(new.lang)

    def members(self, change: MemberChange) -> Iterator[str]:
        dim = change.dimension
        sides = (("added", self.new, change.added), ("removed", self.old, change.removed))
        for key, draft, members in sides:
            if members:
                titles = [draft.member(dim, member) for member in members]
                titles = year_runs(sorted(map(int, members))) if dim == YEAR else titles
                what = self.say(f"diff.{key}", what=some(self.words, titles))
                yield f"{capitalised(draft.dimension(dim))}, {what}."

    def variables(self, changes: Sequence[VariableChange]) -> Table:
        rows: list[list[Content]] = [
            [self._label(change.name), (self._summary(change), *self._formulas(change))]
            for change in changes[:_MOST_VARIABLES]
        ]
        return listing(
            self.new.generated("table", "changes"),
            self.words("changes.variables"),
            [self.words("table.quantity"), self.words("changes.change")],
            rows,
            notes=self._shortened("first", len(rows), len(changes)),
        )

    def inputs(self, changes: Sequence[VariableChange]) -> Table:
        """Where there are too many, each input gets its turn."""
        cells = [[(v, cell) for cell in _changed_values(v)] for v in changes]
        in_turns = [pair for turn in zip_longest(*cells) for pair in turn if pair]
        chosen = {id(cell) for _, cell in in_turns[:_MOST_CELLS]}
        header = [self.words(f"changes.{key}") for key in ("input", "old", "new_value")]
        rows: list[list[Content]] = []
        lines: list[list[CsvCell]] = [[*header, self.words("table.unit")]]
        for change, cell in (pair for own in cells for pair in own):
            old, new = (_as_typed(draft, change.name) for draft in (self.old, self.new))
            title = ", ".join([self._label(change.name), *self.new.members(cell.at)])
            unit = new.heading if old.unit == new.unit else f"{old.heading} → {new.heading}"
            lines.append([title, cell.old, cell.new, unit])
            if id(cell) in chosen:
                figures = [(_in_cell(old, cell.at),), (_in_cell(new, cell.at),)]
                rows.append([title, *figures, unit])
        return listing(
            self.new.generated("table", "changed-inputs"),
            self.words("changes.inputs"),
            [*header, self.words("table.unit")],
            rows,
            numbers=[1, 2],
            notes=self._shortened("some", len(rows), len(in_turns)),
            csv=lines,
        )

    def emissions(self, changes: Sequence[EmissionChange]) -> Iterator[Block]:
        groups = [(name, list(found)) for name, found in groupby(changes, lambda c: c.variable)]
        paired = [(n, own) for n, g in groups if (own := [c for c in g if c.status == "changed"])]
        for name, changed in paired[:_MOST_TABLES]:
            yield self._causes(self.new.model.variables[name], changed)
        remarks: list[str] = []
        if labels := [self._result(name) for name, _ in paired[_MOST_TABLES:]]:
            remarks.append(self.words("changes.more", labels=some(self.words, labels)))
        if not any(c.status in ("changed", "missing", "incomparable") for c in changes):
            remarks.append(self.words("changes.steady"))
        for status in ("added", "removed", "missing", "incomparable"):
            counts = {name: sum(c.status == status for c in group) for name, group in groups}
            if parts := [f"{self._result(name)} ({n})" for name, n in counts.items() if n]:
                remarks.append(self.words(f"changes.{status}", labels=some(self.words, parts)))
        if remarks:
            yield Paragraph((" ".join(remarks),))

    def _causes(self, variable: Variable, changes: list[EmissionChange]) -> Table:
        draft, amounts, shown = self.new, Amounts(self.new, variable), _most_telling(changes)
        weights: defaultdict[tuple[str, ...], float] = defaultdict(float)
        for change in changes:
            for cause in change.causes:
                weights[cause.variables] += abs(cause.amount) / _size(change)
        causes = sorted(weights, key=lambda cause: -weights[cause])
        named = causes if len(causes) <= _MOST_CAUSES + 1 else causes[:_MOST_CAUSES]
        header = [
            self.words(f"changes.{key}") for key in ("cell", "old", "new_value", "difference")
        ]
        titles = [
            self.words("changes.by", cause=" + ".join(map(self._label, cause))) for cause in causes
        ]
        rows: list[list[Content]] = []
        lines: list[list[CsvCell]] = [[*header, *titles, self.words("table.unit")]]
        for change in changes:
            caused = {cause.variables: cause.amount for cause in change.causes}
            parts = [caused.get(cause, 0.0) for cause in causes]
            title = ", ".join(draft.members(change.at)) or draft.label(variable)
            lines.append([title, change.old, change.new, _moved(change), *parts, amounts.heading])
            if id(change) in shown:
                rest = parts[len(named) :]
                parts = [*parts[: len(named)], *([math.fsum(rest)] if rest else [])]
                marks = "~" if change.method == "approximate" else ""
                old = amounts.within(change.at).result(change.old)
                figures = [Amount(old), _in_cell(amounts, change.at)]
                figures.append(self._signed(_moved(change)))
                figures += [replace(self._signed(part), marks=marks) for part in parts]
                rows.append([title, *((amount,) for amount in figures)])
        header += [*titles[: len(named)], *[self.words("changes.by_others")] * (named != causes)]
        notes = [self.words("changes.causes_note")]
        if any(change.method == "approximate" for change in changes):
            notes.append(self.say("diff.approximate", most=MOST_EXACT))
        if any(cause[1:] for cause in named):
            notes.append(self.say("diff.joint"))
        caption = self.words("changes.emissions", label=self._result(variable.name))
        return listing(
            draft.generated("table", "changed-emissions"),
            caption + (f" ({amounts.heading})" if amounts.heading else ""),
            header,
            rows,
            numbers=range(1, len(header)),
            notes=notes + self._shortened("largest", len(rows), len(changes)),
            csv=lines,
        )

    def _summary(self, change: VariableChange) -> str:
        """Values that only came or went are no other values."""
        kinds = Counter(
            "values_added" if c.old is None else "values_removed" if c.new is None else "values"
            for c in change.cells
        )
        rest = replace(change, aspects=tuple(a for a in change.aspects if a != "values"))
        counts = (self.words(f"changes.{kind}", count=kinds[kind]) for kind in sorted(kinds))
        return "; ".join(filter(None, [summary(rest, self.new.lang), *counts]))

    def _formulas(self, change: VariableChange) -> Inlines:
        parts: list[str | LineBreak] = []
        sides = (("old", self.old, change.old), ("new", self.new, change.new))
        for key, draft, variable in sides if "formula" in change.aspects else ():
            if variable is None or not isinstance(variable.definition, Formula):
                text = self._as_input(draft, variable)
            else:
                aside = Draft(draft.model, draft.lang, draft.words, checking=True)
                text = equation_of(aside, variable, variable.place, legend=False).alt
            text = text if len(text) <= _LONGEST_FORMULA else f"{text[:_LONGEST_FORMULA]}…"
            parts += LineBreak(), f"{self.say(f'diff.{key}')}: {text}"
        return tuple(parts)

    def _as_input(self, draft: Draft, variable: Variable | None) -> str:
        if variable is None or variable.dims:
            return self.say("diff.input")
        if member := draft.model.member(cell := Cell(variable.name, ())):
            return member
        value = figure(draft.model.value(cell), draft.lang)
        return f"{value} {variable.unit.format(draft.lang)}".strip()

    def _label(self, name: str) -> str:
        draft = self.new if name in self.new.model.variables else self.old
        variable = draft.model.variables.get(name)
        return draft.label(variable) if variable else name

    def _result(self, name: str) -> str:
        """Every net load has the same label, so it goes with that of its emission."""
        variable = self.new.model.variables.get(name) or self.old.model.variables[name]
        return " – ".join(map(self._label, filter(None, (variable.route_of, name))))

    def _signed(self, amount: float) -> Amount:
        if not amount:
            return Amount(NumberText("0"))
        number = rounded(amount, self.new.lang)
        return Amount(replace(number, mantissa=f"+{number.mantissa}") if amount > 0 else number)

    def _shortened(self, how: str, shown: int, count: int) -> list[str]:
        return [self.words(f"changes.{how}", shown=shown, count=count)] if shown < count else []


def _changed_values(change: VariableChange) -> list[CellChange]:
    return [cell for cell in change.cells if cell.old is not None and cell.new is not None]


def _as_typed(draft: Draft, name: str) -> Amounts:
    """The variable's own digits could hide the change."""
    return Amounts(draft, replace(draft.model.variables[name], decimals=None, significant=None))


def _in_cell(amounts: Amounts, at: At) -> Amount:
    """Without its marks, which these tables do not explain."""
    return replace(amounts.of(amounts.draft.model.cell(amounts.variable.name, at)), marks="")


def _moved(change: EmissionChange) -> float:
    return (change.new or 0.0) - (change.old or 0.0)


def _size(change: EmissionChange) -> float:
    return max(abs(change.old or 0.0), abs(change.new or 0.0))


def _most_telling(changes: list[EmissionChange]) -> set[int]:
    """The largest changes by amount and in proportion, so that a minor substance shows too."""
    by_amount = sorted(changes, key=lambda change: -abs(_moved(change)))
    by_share = sorted(by_amount, key=lambda change: -round(abs(_moved(change)) / _size(change), 9))
    in_turns = (id(change) for pair in zip(by_amount, by_share, strict=True) for change in pair)
    return set(list(dict.fromkeys(in_turns))[:_MOST_ROWS])
