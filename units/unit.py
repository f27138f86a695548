"""Units and their algebra. Sizes come from pint once; nothing here calls it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from .notation import Language
from .reduction import cancel, reduce_powers
from .terms import TEN, Dimension, Exponent, Powers, Term, dimension_of, merged, raised, size_of
from .unit_display import format_powers

# Caches are keyed on powers, not on units: equal units may differ in order and spelling.
_cached = lru_cache(maxsize=4096)


@dataclass(frozen=True, eq=False, repr=False)
class Unit:
    """A product of powers of terms. Equality ignores their order and spelling; display does not."""

    powers: Powers = ()

    def __mul__(self, other: "Unit") -> "Unit":
        return _product(self.powers, other.powers, 1)

    def __truediv__(self, other: "Unit") -> "Unit":
        return _product(self.powers, other.powers, -1)

    def __pow__(self, exponent: Fraction | int) -> "Unit":
        return _product((), self.powers, exponent)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Unit) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __reduce__(self) -> tuple[type["Unit"], tuple[Powers]]:
        return Unit, (self.powers,)

    def __str__(self) -> str:
        return self.format()

    def __repr__(self) -> str:
        return f"Unit({self.format()!r})"

    @cached_property
    def _identity(self) -> frozenset[tuple[str, Fraction, Exponent]]:
        return frozenset((term.name, term.size, power) for term, power in merged(self.powers))

    @cached_property
    def scale(self) -> float:
        """The size in kg, m, s and mol. A ReadError if no float can hold it, as for km^1000."""
        return size_of(self.powers)

    @cached_property
    def dimension(self) -> Dimension:
        return dimension_of(self.powers)

    @property
    def is_number(self) -> bool:
        """Without dimension, whatever the scale: 1, % and mg/kg."""
        return not self.dimension

    @property
    def is_ratio(self) -> bool:
        """Exactly one of %, ‰, ppm and ppb."""
        if len(self.powers) != 1:
            return False
        term, exponent = self.powers[0]
        return exponent == 1 and not term.dimension and term != TEN

    @property
    def involves_year(self) -> bool:
        """Whether a term's size depends on the length of a year."""
        return any(term.involves_year for term, _ in self.powers)

    def converts_to(self, other: "Unit") -> bool:
        return self.dimension == other.dimension

    def factor_to(self, other: "Unit") -> float:
        """What a value in this unit is multiplied by to be in `other`."""
        if not self.converts_to(other):
            raise ValueError(f"`{str(self) or 1}` cannot be converted to `{str(other) or 1}`")
        return (self / other).scale

    def reduced(self) -> "Unit":
        """Without what cancels across the slash. The scale may change: see `factor_to`."""
        return _reduced(self.powers)

    def format(self, lang: Language = "en") -> str:
        return format_powers(self.powers, lang)

    def format_for(self, value: float, lang: Language = "en") -> str:
        """The unit as it follows `value` in a sentence: `3 years`, `3 × 1000 ships`."""
        multiplied = any(term == TEN and exponent > 0 for term, exponent in self.powers)
        text = format_powers(self.powers, lang, plural=multiplied or abs(value) != 1)
        return f"× {text}" if multiplied else text


ONE = Unit()
PERCENT = Unit(((Term("percent", Fraction(1, 100), (), ("%", "%"), ("%", "%")), 1),))


def missing_factor(have: Unit, want: Unit) -> Unit:
    """What `have` lacks to have the dimension of `want`: kg/L, for L/m² wanted as kg/m²."""
    return Unit(cancel(tuple(power for power in (want / have).powers if power[0].dimension)))


@_cached
def _product(left: Powers, right: Powers, exponent: Exponent) -> Unit:
    return Unit(merged(left + raised(right, exponent)))


@_cached
def _reduced(powers: Powers) -> Unit:
    return Unit(reduce_powers(powers))
