"""Round and write numbers as a Dutch or English spreadsheet would."""

import math
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from .notation import Language, superscript

_DEFAULT_DIGITS = 6
_PLAIN_FROM = Decimal("1e-4")
_PLAIN_BELOW = Decimal("1e9")
# No float has a digit further than this from the decimal mark.
_FURTHEST_PLACE = 340
_CONTEXT = Context(prec=2 * _FURTHEST_PLACE, rounding=ROUND_HALF_UP)
_MARKS = {"nl": str.maketrans(".,-", ",.−"), "en": str.maketrans("-", "−")}


@dataclass(frozen=True, slots=True)
class NumberText:
    """A number for display. The parts are apart so that a writer can typeset the power."""

    mantissa: str
    exponent: int | None = None
    times: str = "×"

    def __str__(self) -> str:
        if self.exponent is None:
            return self.mantissa
        return f"{self.mantissa}{self.times}10{superscript(self.exponent)}"


def round_half_up(value: float, decimals: int) -> float:
    """Round halves away from zero, judged on 15 digits: 2.675 gives 2.68."""
    if not math.isfinite(value):
        return value
    rounded = float(_to_decimals(_fifteen_digits(value), decimals))
    return rounded if math.isfinite(rounded) else value


def format_number(
    value: float,
    lang: Language,
    *,
    decimals: int | None = None,
    significant: int | None = None,
    scientific: bool | None = None,
    grouping: bool = True,
) -> NumberText:
    """Write a finite number.

    `decimals` wins over `significant`. It counts in the mantissa only under `scientific=True`:
    asking for no decimals must not turn 1 234 567 890 into 1×10⁹.
    """
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot be shown as a number")
    times = "·" if lang == "nl" else "×"
    if decimals is None and significant is None and not scientific and _is_ordinary(value):
        return NumberText(
            format(value, ",.6g" if grouping else ".6g").translate(_MARKS[lang]), None, times
        )
    exact = _fifteen_digits(value)
    if scientific and decimals is not None and exact:
        decimals, significant = None, max(decimals, 0) + 1
    number = _rounded(exact, decimals, significant)
    if scientific is None:
        scientific = not _PLAIN_FROM <= number.copy_abs() < _PLAIN_BELOW
    exponent = None
    if scientific and number:
        if significant is None and (decimals is None or number.copy_abs() >= _PLAIN_BELOW):
            number = _to_significant(exact, _DEFAULT_DIGITS).normalize(_CONTEXT)
        exponent = number.adjusted()
        number = number.scaleb(-exponent, _CONTEXT)
    mantissa = format(number, ",f" if grouping else "f").translate(_MARKS[lang])
    return NumberText(mantissa, exponent, times)


def _is_ordinary(value: float) -> bool:
    """Neither very large or small, nor near a half: Python's quicker rounding then agrees."""
    return 1e-3 < abs(value) < 999_999 and not f"{abs(value):.11e}".startswith("500000", 7)


def _fifteen_digits(value: float) -> Decimal:
    return Decimal(f"{value:.15g}")


def _rounded(number: Decimal, decimals: int | None, significant: int | None) -> Decimal:
    if decimals is not None:
        return _to_decimals(number, decimals)
    if not number:
        return Decimal(0)
    if significant is not None:
        return _to_significant(number, max(significant, 1))
    places = max(_DEFAULT_DIGITS - 1 - number.adjusted(), 0)
    return _to_decimals(number, places).normalize(_CONTEXT)


def _to_decimals(number: Decimal, decimals: int) -> Decimal:
    decimals = max(-_FURTHEST_PLACE, min(decimals, _FURTHEST_PLACE))
    rounded = number.quantize(Decimal(f"1e{-decimals}"), context=_CONTEXT)
    return rounded if rounded else rounded.copy_abs()


def _to_significant(number: Decimal, digits: int) -> Decimal:
    rounded = _to_decimals(number, digits - 1 - number.adjusted())
    # 9.99 to two digits gives 10.0, which is a digit too many.
    return _to_decimals(rounded, digits - 1 - rounded.adjusted())
