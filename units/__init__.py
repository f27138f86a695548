"""Numbers and units as Dutch and English authors write them."""

from .counted import Counted
from .errors import ReadError
from .notation import LANGUAGES, DecimalMark, Language
from .number_display import NumberText, format_number, format_typed, round_half_up
from .number_reader import Number, decimal_evidence, parse_number, split_quantity
from .system import UnitSystem, unit_system
from .unit import ONE, PERCENT, Unit, missing_factor

__all__ = [
    "LANGUAGES",
    "ONE",
    "PERCENT",
    "Counted",
    "DecimalMark",
    "Language",
    "Number",
    "NumberText",
    "ReadError",
    "Unit",
    "UnitSystem",
    "decimal_evidence",
    "format_number",
    "format_typed",
    "missing_factor",
    "parse_number",
    "round_half_up",
    "split_quantity",
    "unit_system",
]
