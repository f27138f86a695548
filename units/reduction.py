"""Cancel what cancels across the slash, to give an inferred unit a natural form."""

from fractions import Fraction
from itertools import combinations

from .terms import TEN, Power, Powers, decades, dimension_of, merged

# Enough for mm·ha/L and kW·h/MJ.
_LARGEST_GROUP = 4
# The search for groups grows with the fourth power of this.
_MOST_TERMS = 16


def reduce_powers(powers: Powers) -> Powers:
    powers = merged(power for power in powers if power[0] != TEN)
    measures = tuple(power for power in powers if power[0].dimension)
    return _leading_ratio(powers) + cancel(measures)


def cancel(powers: Powers) -> Powers:
    while len(powers) <= _MOST_TERMS:
        if group := _group_without_dimension(powers):
            powers = tuple(power for power in powers if power not in group)
        elif overlap := _overlap(powers):
            powers = merged(powers + overlap)
        else:
            break
    return powers if dimension_of(powers) else ()


def _leading_ratio(powers: Powers) -> Powers:
    """A ratio stays where it has nothing to be a share of: `%` and `%/year`, but not `%·kg`."""
    above = [term for term, exponent in powers if exponent > 0]
    ratio_below = any(exponent < 0 and not term.dimension for term, exponent in powers)
    if not above or ratio_below or any(term.dimension for term in above):
        return ()
    return ((min(above, key=lambda term: term.size), 1),)


def _group_without_dimension(powers: Powers) -> Powers:
    for count in range(2, _LARGEST_GROUP + 1):
        if groups := [group for group in combinations(powers, count) if not dimension_of(group)]:
            return min(groups, key=_unlikeness)
    return ()


def _unlikeness(group: Powers) -> tuple[float, float]:
    """In g/kg times ton, the ton goes with the kg: the nearest in size, else the larger."""
    size = round(sum(decades(power) for power in group), 6)
    return abs(size), -size


def _overlap(powers: Powers) -> Powers:
    """The powers that cancel part of a pair such as m²/km. A litre is never split for L/m²."""
    for first, second in combinations(powers, 2):
        if len(first[0].dimension) != 1 or len(second[0].dimension) != 1:
            continue
        ((base, one),), ((other_base, other),) = dimension_of([first]), dimension_of([second])
        if base == other_base and one * other < 0:
            shared = min(abs(one), abs(other))
            parts = (
                _undo(first, Fraction(shared, abs(one))),
                _undo(second, Fraction(shared, abs(other))),
            )
            if all(exponent.denominator == 1 for _, exponent in parts):
                return parts
    return ()


def _undo(power: Power, share: Fraction) -> Power:
    return power[0], -power[1] * share
