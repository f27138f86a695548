"""The units of one spec: the built-in ones, its own counted things and its length of a year."""

from fractions import Fraction
from functools import cache, lru_cache

from .counted import Counted, vocabulary_with
from .errors import ReadError
from .registry import measure
from .terms import Term
from .unit import Unit
from .unit_reader import read_unit
from .vocabulary import Entry

_SECONDS_IN_A_DAY = 86400


class UnitSystem:
    """Get one from `unit_system`."""

    def __init__(self, counted: tuple[Counted, ...], year_days: float) -> None:
        if not 1 <= year_days <= 1000:
            raise ReadError("bad-unit", f"a year cannot be {year_days:g} days long")
        self.counted = counted
        self.year_days = year_days
        self._vocabulary = vocabulary_with(counted)
        self._parse = lru_cache(maxsize=4096)(self._read)

    def __reduce__(self) -> tuple[object, tuple[tuple[Counted, ...], float]]:
        return unit_system, (self.counted, self.year_days)

    def parse(self, text: str) -> Unit:
        """Read a unit, or raise a ReadError. An empty text, `-` and `1` are a pure number."""
        found = self._parse(text)
        if isinstance(found, ReadError):
            raise ReadError(found.code, found.message, found.hint)
        return found

    def _read(self, text: str) -> Unit | ReadError:
        """Refusals are remembered too: tables try each of their headings as a unit."""
        try:
            return Unit(
                read_unit(text, self._vocabulary, lambda entry: _term(entry, self.year_days))
            )
        except ReadError as problem:
            return problem.with_traceback(None)


def unit_system(counted: tuple[Counted, ...] = (), year_days: float = 365.25) -> UnitSystem:
    """Raises a ReadError if a counted thing takes a name that has another meaning."""
    return _system(counted, float(year_days))


_system = lru_cache(maxsize=256)(UnitSystem)


@cache
def _term(entry: Entry, year_days: float) -> Term:
    if entry.counted:
        # The mark keeps a counted `length` or `time` apart from the physical one.
        name = f"#{entry.unit}"
        return Term(name, Fraction(1), ((name, 1),), entry.en, entry.nl)
    size, dimension = measure(entry.unit)
    if dimension == (("year", 1),):
        seconds = size * Fraction(f"{year_days:.15g}") * _SECONDS_IN_A_DAY
        return Term(entry.unit, seconds, (("time", 1),), entry.en, entry.nl, involves_year=True)
    return Term(entry.unit, size, dimension, entry.en, entry.nl)
