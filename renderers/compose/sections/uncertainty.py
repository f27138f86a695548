"""The 95% interval of the emissions in the last year."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ....engine.analysis.uncertainty.assessment import Assessment
from ....engine.analysis.uncertainty.plans import behind, exact_inputs
from ....engine.model.cells import YEAR, At
from ....engine.model.variables import Variable
from ....units import PERCENT, NumberText, format_number
from ...csv_text import CsvCell
from ...document import Amount, Block, Inlines, Paragraph, Table
from ...provenance.site import Working
from ...provenance.words import figure, quantity
from ..amounts import Amounts
from ..analyses import Bounds
from ..draft import Draft
from ..running_text import some
from ..tables import listing
from ..tables.listing import Content
from ..tables.notes import with_provisional_note
from ..tables.summary import summed_dims
from ..tables.totals import Addends, total, total_amount, total_step
from .improvements import input_label, ranking

_MOST_ROWS = 40
_TOLD_IN_THE_TEXT = ("above-100-percent", "unmapped-class")
_DASH: Inlines = (Amount(NumberText("–")),)


def content(draft: Draft) -> Iterator[Block]:
    model, words = draft.model, draft.words
    if not model.emissions or not draft.claim("uncertainty"):
        return
    if not is_given(draft):
        key = "classes" if _unmapped(draft) else "not_given"
        yield Paragraph((words(f"uncertainty.{key}"),))
    elif draft.checking:
        for name in ("uncertainty", "improvements"):
            yield listing(draft.generated("table", name), name, [], [])
    else:
        rows = [row for emission in model.emissions for row in _rows(draft, emission)]
        # Under the table of ratings it stands already.
        told = any(rating.percent is not None for rating in model.reliability.values())
        reading = "" if told else f" {words('reliability.percent_note')}"
        yield Paragraph((words("uncertainty.intro") + reading,))
        yield with_provisional_note(draft, _intervals(draft, rows))
        yield Paragraph((" ".join(_limits(draft)),))
        yield from ranking(draft)


def is_given(draft: Draft) -> bool:
    return any(variable.uncertainty for variable in _behind(draft))


def _behind(draft: Draft) -> list[Variable]:
    model = draft.model
    return [model.variables[name] for name in behind(model, [v.name for v in model.emissions])]


def _unmapped(draft: Draft) -> list[str]:
    """The elements behind the emissions that are rated with a class alone."""
    ratings = draft.model.reliability
    roles = {v.role for v in _behind(draft) if not v.uncertainty}
    return [
        draft.words(f"reliability.{role}")
        for role, rating in ratings.items()
        if role in roles and rating.grade and rating.percent is None
    ]


def _assessment(draft: Draft, emission: Variable) -> Assessment:
    return draft.analyses.assessment(emission.name, summed_dims(draft, emission))


@dataclass(eq=False)
class _Row:
    amounts: Amounts
    at: At
    over: Addends
    is_skewed: bool  # an input behind it states both ends

    @cached_property
    def value(self) -> float | None:
        return total(self.amounts, self.at, self.over)

    @cached_property
    def bounds(self) -> Bounds | None:
        return self.amounts.draft.analyses.bounds(self.amounts.variable.name, [*self.over], self.at)

    @cached_property
    def title(self) -> str:
        draft, variable = self.amounts.draft, self.amounts.variable
        members = draft.members({dim: m for dim, m in self.at.items() if dim != YEAR})
        if not members:
            return draft.label(variable)
        alone = sum(bool(set(v.dims) - {YEAR}) for v in draft.model.emissions) == 1
        return ", ".join(members if alone else [draft.label(variable), *members])

    def figures(self) -> list[Inlines]:
        amounts, bounds = self.amounts, self.bounds
        value = (total_amount(amounts, self.at, self.over),)
        if bounds is None or bounds.percent is None:
            return [value, _DASH, _DASH, _DASH]
        shown = {
            "percent": NumberText(self._sides(bounds))
            if self.is_skewed
            else format_number(bounds.percent, amounts.draft.lang, decimals=1),
            "low": amounts.bound(bounds.low, bounds.value),
            "high": amounts.bound(bounds.high, bounds.value),
        }
        return [value, *((Amount(n, cell=self._explained(k, bounds)),) for k, n in shown.items())]

    @property
    def sides(self) -> str:
        bounds = self.bounds
        return self._sides(bounds) if bounds and bounds.percent and not self.is_skewed else ""

    def _sides(self, bounds: Bounds) -> str:
        below, above = (
            format_number(_distance(end, bounds), self.amounts.draft.lang, significant=2)
            for end in (bounds.low, bounds.high)
        )
        return f"−{below} / +{above}"

    def _explained(self, key: str, bounds: Bounds) -> str | None:
        draft, variable = self.amounts.draft, self.amounts.variable
        if draft.explanations is None:
            return None
        words, lang = draft.words, draft.lang
        members = ", ".join(draft.members(self.at))
        used = total_step(self.amounts, self.at, self.over)
        alone = [
            (input_label(draft, part), part["alone"] or 0.0)
            for part in _assessment(draft, variable).contributions()
            if part["at"] == self.at
        ]
        squares = " + ".join(f"{figure(percent, lang)}²" for _, percent in alone)
        step = Working(
            words("uncertainty.percent_title"),
            members,
            variable.name,
            f"{self._sides(bounds)}%"
            if self.is_skewed
            else quantity(bounds.percent, PERCENT, lang),
            (f"√({squares})%",) if len(alone) > 1 and not self.is_skewed else (),
            (used,),
            tuple((label, f"±{quantity(u, PERCENT, lang)}") for label, u in alone),
        )
        if key != "percent":
            end = bounds.low if key == "low" else bounds.high
            upward = (key == "high") == (bounds.value > 0)
            value, sign = quantity(bounds.value, variable.unit, lang), "+" if upward else "−"
            factor = f"exp(−s²/2 {sign} {figure(1.96, lang)} × s)"
            spread = f"s² = ln(1 + ({figure(bounds.percent, lang)} / 200)²)"
            if self.is_skewed:
                factor = f"(1 {sign} {quantity(_distance(end, bounds), PERCENT, lang)})"
            step = Working(
                words(f"uncertainty.{key}"),
                members,
                variable.name,
                quantity(end, variable.unit, lang),
                (f"{value} × {factor}",),
                (used, step),
                () if self.is_skewed else ((words("uncertainty.where"), spread),),
            )
        return draft.explanations.id(step)


def _distance(end: float, bounds: Bounds) -> float:
    return 100 * abs(end / bounds.value - 1)


def _rows(draft: Draft, emission: Variable) -> list[_Row]:
    findings, amounts = _assessment(draft, emission), Amounts(draft, emission)
    draft.report.add(*(w for w in findings.warnings if w.code not in _TOLD_IN_THE_TEXT))
    over = {dim: draft.model.reported(dim) for dim in summed_dims(draft, emission)}
    rows = zip(findings.subject.rows, findings.spread.is_skewed.tolist(), strict=True)
    return [_Row(amounts.within(at), at, over, is_skewed) for at, is_skewed in rows]


def _intervals(draft: Draft, rows: list[_Row]) -> Table:
    words, model = draft.words, draft.model
    largest = set(sorted(rows, key=lambda row: -abs(row.value or 0))[:_MOST_ROWS])
    shown = [row for row in rows if row in largest]
    units = list(dict.fromkeys(row.amounts.heading for row in rows))
    header = [words("uncertainty.emission"), words("table.value")]
    header += [words(f"uncertainty.{key}") for key in ("percent", "low", "high")]
    lines: list[list[CsvCell]] = [[*header, words("table.unit")]]
    for row in rows:
        ends = [row.bounds.percent, row.bounds.low, row.bounds.high] if row.bounds else [None] * 3
        lines.append([row.title, row.value, *ends, row.amounts.heading])
    dated = any(YEAR in row.at for row in rows)
    caption = words("uncertainty.caption") + (f", {model.years[-1]}" if dated else "")
    caption += f" ({units[0]})" if len(units) == 1 and units[0] else ""
    caption += draft.summed_over(list(dict.fromkeys(d for row in rows for d in row.over)))
    sides = {row.sides for row in shown} - {""}
    notes = {
        words("uncertainty.bounds_note"): not all(row.is_skewed for row in shown),
        words("uncertainty.sides_note", sides=" ".join(sides)): len(sides) == 1,
        words("uncertainty.skewed_note"): any(row.is_skewed for row in shown),
        words("uncertainty.none_note"): any(row.bounds is None for row in shown),
        words("uncertainty.zero_note"): any(r.bounds and not r.bounds.value for r in shown),
        words("table.largest", shown=len(shown), count=len(rows)): len(shown) < len(rows),
    }
    body: list[list[Content]] = [
        [row.title + (f" ({unit})" if unit and units[1:] else ""), *row.figures()]
        for row in shown
        for unit in [row.amounts.heading]
    ]
    return listing(
        draft.generated("table", "uncertainty"),
        caption,
        header,
        body,
        numbers=range(1, 5),
        notes=[note for note, applies in notes.items() if applies],
        csv=lines,
    )


def _limits(draft: Draft) -> Iterator[str]:
    """What the intervals leave out."""
    model, words = draft.model, draft.words
    exact = dict.fromkeys(name for v in model.emissions for name in exact_inputs(model, v.name))
    if labels := [draft.label(model.variables[name]) for name in exact]:
        yield words("uncertainty.exact", inputs=some(words, labels))
    else:
        yield words("uncertainty.none_exact")
    if unmapped := _unmapped(draft):
        yield words("uncertainty.too_narrow", elements=some(words, unmapped))
    if model.reliability.keys() - {"activity", "factor"}:
        yield words("uncertainty.other_ratings")
