"""Ways to write a new figure among the ones that are there."""

from __future__ import annotations

from decimal import Decimal

from ...units import UnitSystem, parse_number
from ..model.cells import Entry
from ..model.schema.spec import VariableSpec
from ..model.variables import Input, Variable


def spellings(
    entry: Entry, variable: Variable, given: VariableSpec, old: Entry | None, units: UnitSystem
) -> list[str]:
    """Best first. The caller takes the first that reads back as the same value."""
    if entry.number is None:
        return [entry.text]
    assert isinstance(variable.definition, Input)
    others = [e for e in variable.definition.listed.values() if e.number]
    model = old if old and old.number and not old.is_default else next(iter(others), None)
    if entry.scale != 1 and not given.unit:  # the figure carries the variable's unit, which stays
        converted = parse_number(f"{entry.value:.15g}", ".")
        entry = Entry("number", converted.text, entry.place, converted)
    assert entry.number is not None
    unit = entry.typed_unit
    if not unit or units.parse(unit) == variable.unit:
        shows_unit = model and model.typed_unit and model.scale == 1
        unit = (
            model.typed_unit if model and shows_unit else "" if given.unit else str(variable.unit)
        )
    digits = f"{Decimal(repr(entry.number.value)):.{entry.number.decimals}f}"
    if entry.number.scientific:
        digits = f"{entry.number.value:.{max(entry.number.significant - 1, 0)}E}"
    commas = any(
        e.number and e.number.decimals and e.text.rfind(",") > e.text.rfind(".") for e in others
    )
    marks = ",." if given.decimal == "," or (commas and given.decimal is None) else ".,"
    as_typed = [entry.text] if not any(c in entry.text for c in marks[1]) else []
    # A fourth decimal tells 1.247 from a thousand and more.
    forms = [
        *as_typed,
        *(d.replace(".", m) for d in (digits, digits + "0" * ("." in digits)) for m in marks),
    ]
    beside = "" if not unit else unit if unit == "%" else f" {unit}"
    return [form + beside for form in dict.fromkeys(forms)]
