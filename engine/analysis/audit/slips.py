"""The slips that a hand makes in a number."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ...model.cells import Entry
from .verdicts import FLOAT_NOISE, Finding

Slip = Literal["decimal-mark", "swapped-digits", "wrong-digit"]

MOST_DIGITS = 12


class Neighbour(NamedTuple):
    value: float
    half_step: float
    slip: Slip


def neighbours(entry: Entry) -> Iterator[Neighbour]:
    """What may have been meant by a figure that is one slip off, the most telling slips first."""
    number, half = entry.number, entry.half_step
    if number is None or not half or abs(entry.value) / half > 10**MOST_DIGITS:
        return
    for shift in (-1, 1, -2, 2, -3, 3) if entry.value else ():
        yield Neighbour(entry.value * 10.0**shift, half * 10.0**shift, "decimal-mark")
    step = 2 * half if entry.value >= 0 else -2 * half
    digits = str(round(entry.value / step)).zfill(number.decimals + 1)
    for n in range(len(digits) - 1):
        if digits[n] != digits[n + 1]:
            swapped = digits[:n] + digits[n + 1] + digits[n] + digits[n + 2 :]
            yield Neighbour(int(swapped) * step, half, "swapped-digits")
    for n, typed in enumerate(digits):
        for digit in "0123456789".replace(typed, ""):
            yield Neighbour(int(digits[:n] + digit + digits[n + 1 :]) * step, half, "wrong-digit")


def slip_between(typed: Entry, meant: float, *, rounded: bool) -> Slip | None:
    """With `rounded`, `meant` has more digits than were ever to be typed."""
    for value, half_step, slip in neighbours(typed):
        if abs(value - meant) <= half_step * rounded + FLOAT_NOISE * abs(value):
            return slip
    return None


def misprint_of(finding: Finding) -> Slip | None:
    """The slip that would turn the computed figure into the printed one."""
    if finding.verdict != "differs" or finding.computed is None:
        return None
    return slip_between(finding.printed, finding.computed, rounded=True)
