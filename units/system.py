"""The units of one spec: the built-in ones, its own, its substances and its length of a year."""

from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache

from .errors import ReadError, quote
from .number_reader import parse_number, split_quantity
from .own_units import OwnUnit, vocabulary_with
from .registry import measure
from .terms import Term
from .unit import Unit
from .unit_reader import read_unit
from .unknown_words import may_be_substance
from .vocabulary import Entry

_SECONDS_IN_A_DAY = 86400
_MOST_NESTED = 20


class UnitSystem:
    """Get one from `unit_system`."""

    def __init__(
        self, own: tuple[OwnUnit, ...], year_days: float, substances: tuple[str, ...], plain: bool
    ) -> None:
        if not 1 <= year_days <= 1000:
            raise ReadError("bad-unit", f"a year cannot be {year_days:g} days long")
        self.own, self.year_days, self.substances = own, year_days, substances
        words = vocabulary_with(own)
        named = tuple(name for name in substances if may_be_substance(name, words))
        self._vocabulary = replace(words, substances=named)
        self._typed = vocabulary_with(own, yielding=False) if plain else self._vocabulary
        self._parse = lru_cache(maxsize=4096)(self._read)
        self._measures: dict[Entry, Term] = {}

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return unit_system, (self.own, self.year_days, self.substances)

    def parse(self, text: str) -> Unit:
        """Read a unit, or raise a ReadError. An empty text, `-` and `1` are a pure number."""
        found = self._parse(text)
        if isinstance(found, ReadError):
            raise type(found)(found.code, found.message, found.hint)
        return found

    def with_year(self, days: float) -> "UnitSystem":
        return unit_system(self.own, days, self.substances)

    def for_headings(self, wanted: Unit | None) -> "UnitSystem":
        """In a table, `K` is kelvin and the `N` of `kg N` is part of the unit only where the
        spec asks for such a unit. Elsewhere they are ordinary words."""
        if wanted and any(term.yields for term, _ in wanted.powers):
            return self
        return _system(self.own, self.year_days, self.substances, True)

    def size(self, text: str, within: tuple[Entry, ...] = ()) -> tuple[Fraction, Unit]:
        """In base units, of `1000 kg`, and the unit that it is given in. Raises ReadError."""
        digits, beside = split_quantity(text)
        value, unit = parse_number(digits, None, yaml=True).value, self._unit(beside, within)
        if digits.endswith(".000"):
            message = f"{quote(digits)} can be {digits[:-4]} or {digits.replace('.', '')}"
            raise ReadError("ambiguous-number", message, "write it without the point")
        if not 1e-100 < value * unit.scale < 1e100:
            raise ReadError("bad-unit", f"{quote(text)} cannot be the size of a unit")
        if unit.is_temperature:
            message = "a temperature scale has a zero of its own, so a size does not describe it"
            raise ReadError("bad-unit", message, "give temperatures in °C, and differences in K")
        return Fraction(repr(value)) * Fraction(repr(unit.scale)), unit

    def _read(self, text: str) -> Unit | ReadError:
        """Refusals are remembered too: tables try each of their headings as a unit."""
        try:
            return self._unit(text, ())
        except ReadError as problem:
            return problem.with_traceback(None)

    def _unit(self, text: str, within: tuple[Entry, ...]) -> Unit:
        words = self._vocabulary if within else self._typed
        return Unit(read_unit(text, words, lambda entry: self._term(entry, within)))

    def _term(self, entry: Entry, within: tuple[Entry, ...]) -> Term:
        if not entry.size:
            return _term(entry, self.year_days)
        if entry in within or len(within) > _MOST_NESTED:
            message = f"the size of {quote(entry.unit)} rests on itself"
            raise ReadError("bad-unit", message, "give it in a built-in unit")
        if entry not in self._measures:
            size, unit = self.size(entry.size, (*within, entry))
            self._measures[entry] = Term(
                f"={entry.unit}", size, unit.dimension, entry.en, entry.nl, unit.involves_year, True
            )
        return self._measures[entry]


def unit_system(
    own: tuple[OwnUnit, ...] = (), year_days: float = 365.25, substances: tuple[str, ...] = ()
) -> UnitSystem:
    """Raises a ReadError if an own unit takes a name that has another meaning."""
    return _system(own, float(year_days), substances, False)


_system = lru_cache(maxsize=256)(UnitSystem)


@cache
def _term(entry: Entry, year_days: float) -> Term:
    if entry.counted:
        # The mark keeps a counted `length` or `time` apart from the physical one.
        name = f"#{entry.unit}"
        return Term(name, Fraction(1), ((name, 1),), entry.en, entry.nl, yields=entry.yields)
    size, dimension = measure(entry.unit)
    if dimension == (("year", 1),):
        seconds = size * Fraction(f"{year_days:.15g}") * _SECONDS_IN_A_DAY
        return Term(entry.unit, seconds, (("time", 1),), entry.en, entry.nl, involves_year=True)
    return Term(entry.unit, size, dimension, entry.en, entry.nl, yields=entry.yields)
