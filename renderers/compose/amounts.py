"""Figures as a document shows them. Each one that stands for a cell is made in `Amounts.of`."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...engine.cells import YEAR, Cell, Entry
from ...engine.check.tree import Cases, Constant, Convert
from ...engine.variables import Formula, Variable
from ...units import ONE, Language, NumberText, Unit, format_number, round_half_up
from ..document import Amount
from .draft import Draft

MARKS = {"provisional": "*", "filled": "†", "assumed": "‡", "overridden": "§"}
DIGITS = 3  # of a result below 100, where the spec names none
_CALENDAR_YEAR = re.compile(r"(19|20)\d\d")


@dataclass(frozen=True, slots=True)
class Display:
    """What a call asks for, over what the variable says."""

    unit: Unit | None = None
    decimals: int | None = None
    significant: int | None = None


@dataclass(eq=False)
class Amounts:
    """The figures of one variable. They have the same digits in prose and in every table."""

    draft: Draft
    variable: Variable
    display: Display = Display()

    @cached_property
    def unit(self) -> Unit:
        return self.display.unit or self.variable.unit

    @cached_property
    def heading(self) -> str:
        """The unit above many figures: `ships`, `× 1000 kg`."""
        return self.unit.format_for(2, self.draft.lang)

    def is_named_in(self, title: str) -> bool:
        """Whether the title has the unit already, as `Number of ships` does."""
        dimension, heading = self.unit.dimension, self.heading
        counted = len(dimension) == 1 and dimension[0][0].startswith("#")
        word = rf"{re.escape(heading)}\b"
        return f"({heading})" in title or (counted and bool(re.search(word, title, re.IGNORECASE)))

    def titled(self, title: str) -> str:
        """With the unit after it."""
        return (
            f"{title} ({self.heading})" if self.heading and not self.is_named_in(title) else title
        )

    @cached_property
    def factor(self) -> float:
        return self.variable.unit.factor_to(self.unit)

    def value(self, cell: Cell) -> float | None:
        value = self.draft.model.value(cell)
        return None if value is None else value * self.factor

    def of(self, cell: Cell) -> Amount:
        marks = "".join(MARKS[kind] for kind in self.marks(cell))
        explanations = self.draft.explanations
        return Amount(self._number(cell), marks=marks, cell=explanations and explanations.id(cell))

    def in_text(self, cell: Cell, *, with_unit: bool = True) -> Amount:
        amount, value = self.of(cell), self.value(cell)
        self.draft.marks_in_text.update(self.marks(cell))
        if not with_unit or value is None:
            return amount
        return replace(amount, unit=self.unit.format_for(value, self.draft.lang))

    def marks(self, cell: Cell) -> list[str]:
        model = self.draft.model
        entry = model.entry(cell)
        if self._is_overridden(cell, entry):
            return ["overridden"]
        if model.value(cell) is None:
            return []
        found = {
            "provisional": entry and entry.provisional,
            "filled": model.filled_from(cell),
            "assumed": self.variable.assumed,
        }
        return [kind for kind, applies in found.items() if applies]

    def result(self, value: float | None) -> NumberText:
        """A computed value in `unit`: a cell's, or a total."""
        lang = self.draft.lang
        if value is None or not math.isfinite(value):
            return NumberText(self.draft.words("table.missing"))
        decimals, significant = self._asked
        if decimals is not None or significant is not None:
            return format_number(value, lang, decimals=decimals, significant=significant)
        if self._common_decimals is not None:
            return format_number(value, lang, decimals=self._common_decimals)
        return rounded(value, lang)

    def beside(self, value: float) -> NumberText:
        """A bound: with the digits of the results, unless those would make it zero."""
        number = self.result(value)
        is_lost = value and not re.search("[1-9]", number.mantissa)
        return format_number(value, self.draft.lang, significant=2) if is_lost else number

    def _number(self, cell: Cell) -> NumberText:
        entry, value = self.draft.model.entry(cell), self.value(cell)
        if entry and entry.kind == "nothing":
            return NumberText(entry.text)
        if value is not None and self._asked == (None, None):
            if entry:
                return as_typed(entry, self.draft.lang, self.factor, self.unit)
            if self._is_typed_in_formula(cell):
                return format_number(value, self.draft.lang)
            if sources := self.draft.model.filled_from(cell):
                return self._filled(value, [source for source, _ in sources])
        return self.result(value)

    def _filled(self, value: float, sources: list[Cell]) -> NumberText:
        """The digits of its neighbours, and more where those would hide the interpolation."""
        if len({self.value(source) for source in sources}) == 1:
            return self._number(sources[0])
        entries = filter(None, map(self.draft.model.entry, sources))
        numbers = [entry.number for entry in entries if entry.number]
        if self.factor != 1 or any(number.scientific for number in numbers) or not value:
            return self.result(value)
        typed = max((number.decimals for number in numbers), default=0)
        decimals = _fewest_decimals([value], _decimals_for(value, DIGITS))
        return format_number(value, self.draft.lang, decimals=max(typed, decimals))

    def _is_overridden(self, cell: Cell, entry: Entry | None) -> bool:
        definition = self.variable.definition
        if isinstance(definition, Formula) and isinstance(tree := definition.tree, Cases):
            model, at = self.draft.model, self.draft.model.at(cell)
            choice = int(tree.choice[tuple(model.axes[d].positions[at[d]] for d in tree.dims)])
            return choice >= 0 and tree.branches[choice].overridden
        return bool(entry and entry.overridden)

    def _is_typed_in_formula(self, cell: Cell) -> bool:
        """Such as a compartment's share, or a formula's cell that was overridden."""
        definition = self.variable.definition
        tree = definition.tree if isinstance(definition, Formula) else None
        while isinstance(tree, Convert):
            tree = tree.operand
        return isinstance(tree, Constant) or self._is_overridden(cell, None)

    @cached_property
    def _asked(self) -> tuple[int | None, int | None]:
        display, variable = self.display, self.variable
        if display.decimals is not None or display.significant is not None:
            return display.decimals, display.significant
        # Decimals that suit kg would wipe out the same figure in tonnes.
        return variable.decimals if self.factor == 1 else None, variable.significant

    @cached_property
    def _common_decimals(self) -> int | None:
        """One count for all reported cells, unless their sizes lie too far apart for that."""
        model = self.draft.model
        values = model.values[self.variable.name]
        if YEAR in self.variable.dims:
            values = values[[model.axes[YEAR].positions[year] for year in model.years]]
        sizes = np.abs(values[np.isfinite(values) & (values != 0)]) * self.factor
        if not sizes.size or sizes.min() < 1e-4 or sizes.max() >= 1e9:
            return None
        for_largest = _decimals_for(float(sizes.max()), DIGITS)
        decimals = max(for_largest, _decimals_for(float(sizes.min()), DIGITS - 1))
        if decimals > for_largest + 1:
            return None
        return _fewest_decimals(np.unique(sizes)[:1000].tolist(), decimals)


def rounded(value: float, lang: Language) -> NumberText:
    """About three digits, and never fewer than the whole number."""
    if 100 <= abs(value) < 1e9:
        return format_number(value, lang, decimals=0)
    return format_number(value, lang, significant=DIGITS)


def as_typed(
    entry: Entry, lang: Language, factor: float = 1, unit: Unit | None = None
) -> NumberText:
    """With the digits that were typed, in the notation of the language."""
    number = entry.number
    if number is None:
        return NumberText(entry.text)
    if not math.isclose(entry.scale * factor, 1):
        digits = number.significant if number.significant > 6 else None
        return format_number(entry.value * factor, lang, significant=digits)
    if number.scientific:
        return format_number(number.value, lang, significant=number.significant, scientific=True)
    is_year = unit == ONE and _CALENDAR_YEAR.fullmatch(number.text)
    return format_number(
        number.value, lang, decimals=number.decimals, scientific=False, grouping=not is_year
    )


def _decimals_for(value: float, digits: int) -> int:
    return max(0, digits - 1 - math.floor(math.log10(abs(value))))


def _fewest_decimals(values: list[float], most: int) -> int:
    """1.5 needs one decimal: it is not shown as 1.50."""
    for decimals in range(most):
        if all(math.isclose(round_half_up(v, decimals), v, rel_tol=1e-12) for v in values):
            return decimals
    return most
