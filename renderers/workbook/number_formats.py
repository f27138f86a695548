"""Excel's number formats. A file stores them in English; Excel shows them in its own language."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ...engine.cells import Entry
from ...engine.variables import Variable
from ...units import PERCENT, Unit

GENERAL = "General"
_DIGITS = 4
_GROUPED_FROM = 10_000
_MOST_DECIMALS = 12
_PLAIN_FROM, _PLAIN_BELOW = 1e-4, 1e10


def computed_format(values: Iterable[float], unit: Unit, shown_as: Variable | None = None) -> str:
    """One format for a row of the engine's values."""
    sizes = [abs(value) for value in values if value and not math.isnan(value)]
    smallest, largest = min(sizes, default=1.0), max(sizes, default=1.0)
    decimals = shown_as.decimals if shown_as else None
    digits = shown_as.significant if shown_as else None
    suffix = "%" if unit == PERCENT else ""
    if largest >= _PLAIN_BELOW or (decimals is None and smallest < _PLAIN_FROM):
        return f"0{_decimals((digits or _DIGITS) - 1)}E+00{suffix}"
    if decimals is None:
        decimals = (digits or _DIGITS) - 1 - math.floor(math.log10(smallest))
        exact = (n for n in range(decimals) if all(_has_decimals(size, n) for size in sizes))
        if digits is None and (needed := next(exact, None)) is not None:
            # Short figures stay short, with room for the digits that an edit may bring.
            if not needed and not suffix:
                return GENERAL
            return f"#,##0{_decimals(max(needed, 1))}{'#' * (decimals - needed)}{suffix}"
    return f"#,##0{_decimals(decimals)}{suffix}"


def typed_format(entry: Entry | None, unit: Unit) -> str:
    """At least the digits that were typed, and room for those that a user may type instead."""
    number = entry.number if entry and entry.scale == 1 else None
    decimals = number.decimals if number and not number.scientific else 0
    if unit == PERCENT:
        code = f"0{_decimals(max(decimals, 1))}######%"
    elif number and number.scientific:
        code = f"0{_decimals(max(number.significant - 1, 1))}####E+00"
    elif decimals:
        code = f"#,##0{_decimals(decimals)}####"
    else:
        code = "#,##0" if number and abs(number.value) >= _GROUPED_FROM else GENERAL
    return _or_mark(code, entry)


def printed_format(entry: Entry, unit: Unit, more: int = 0) -> str:
    """Exactly the digits that a publication prints, and `more`."""
    suffix = "%" if unit == PERCENT else ""
    if entry.number is None:
        code = computed_format([], unit)
        return code if more else _or_mark(code, entry)
    if entry.number.scientific:
        decimals = max(entry.number.significant - 1, entry.number.decimals)
        return f"0{_decimals(decimals + more)}E+00{suffix}"
    decimals = math.ceil(-math.log10(2 * entry.half_step) - 1e-9) if entry.half_step else 0
    return f"#,##0{_decimals(max(decimals, 0) + more)}{suffix}"


def _or_mark(code: str, entry: Entry | None) -> str:
    """`-` or `nvt` is a zero that shows as it was typed, so that every formula can count on it."""
    if entry is None or entry.kind != "nothing":
        return code
    mark = entry.text.replace('"', "")
    return f'{code};-{code};"{mark}"'


def _has_decimals(value: float, count: int) -> bool:
    return math.isclose(value, round(value, count), rel_tol=1e-12)


def _decimals(count: int) -> str:
    return "." + "0" * min(count, _MOST_DECIMALS) if count > 0 else ""
