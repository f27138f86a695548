"""The cells of a workbook that are not text: what they hold, and how many digits they show."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ..grid import Stored, Suffixed, Unusable, unusable

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_SIMPLE = re.compile(r"[#,]*(0*)(?:\.(0*)#*)?(E[-+]0+)?", re.IGNORECASE)
_PLAIN_POWERS = range(-7, 16)


class Format(NamedTuple):
    width: int = 1  # of the whole part, filled with zeros
    decimals: int = 0
    scientific: bool = False
    percent: bool = False
    suffix: str = ""


@lru_cache(maxsize=512)
def read_format(code: str) -> Format:
    """From a format code of Excel, such as `#,##0.00` or `0.0 "kg"`."""
    literals: list[str] = []

    def lift(match: re.Match[str]) -> str:
        literals.append(match[1] or match[2] or "")
        return "\0"

    section = _LITERAL.sub(lift, code[:255]).partition(";")[0]
    last = max(map(section.rfind, "0#?l"))  # the `l` ends `General`
    suffix = "".join(literals[section.count("\0", 0, last + 1) : section.count("\0")]).strip()
    digits = re.sub(r"[\0 %]", "", section)
    if digits.partition(".")[0].endswith(",") or digits.endswith(","):
        return Format()  # shown in thousands, so its suffix is not the unit of what is stored
    if not (simple := _SIMPLE.fullmatch(digits)):
        return Format(percent="%" in section, suffix=suffix)
    width = 1 if "," in digits else len(simple[1])
    return Format(width, len(simple[2] or ""), bool(simple[3]), "%" in section, suffix)


@lru_cache(maxsize=512)
def is_date(code: str) -> bool:
    """Or a time, or a duration such as `[h]`."""
    first = _LITERAL.sub("", code[:255]).partition(";")[0].lower()
    return bool(re.search("[dmyhs]", first) or re.match(r"\[[hms]+\]", code.lower()))


def stored(value: float, shown: Format) -> str:
    """A format adds trailing zeros, but never hides a digit that is stored."""
    if not math.isfinite(value):
        return error_cell("#NUM!")
    text = f"{value:.15g}"  # all that a spreadsheet keeps
    if shown[:4] != (1, 0, False, False) or "e" in text:
        text = _digits(Decimal(text).scaleb(2 * shown.percent).normalize(), shown)
    if shown.percent or not shown.suffix:
        return Stored(text + "%" * shown.percent)
    cell = Suffixed(text)
    cell.suffix = shown.suffix
    return cell


def _digits(number: Decimal, shown: Format) -> str:
    _, digits, exponent = number.as_tuple()
    if shown.scientific or number.adjusted() not in _PLAIN_POWERS:
        decimals = max(len(digits) - 1, shown.decimals * shown.scientific)
        return f"{float(number):.{decimals}E}"
    text = f"{number:.{max(-int(exponent), shown.decimals)}f}"
    return text.zfill(shown.width) if text.isdigit() else text


def error_cell(text: str) -> Unusable:
    problem = f"this cell holds the error `{text}`"
    return unusable(text, "error-cell", problem, "mend its formula, or leave the cell empty")


def unsaved_cell() -> Unusable:
    problem = "this cell has a formula, but no stored result"
    hint = "open the workbook in Excel or LibreOffice, recalculate it and save it"
    return unusable("=…", "formula-without-result", problem, hint)


def date_cell(text: str) -> Unusable:
    problem = f"this cell holds a date or a time, `{text}`"
    hint = "a spreadsheet may have taken a number for a date; format it as a number and retype it"
    return unusable(text, "date-cell", problem, hint)
