"""Whether a stated unit agrees with the spec's."""

from __future__ import annotations

import math

from ....units import ONE, Unit
from .statement import Standing, Stated


def agrees(stated: Stated, wanted: Unit) -> bool | None:
    """A heading may leave out what is counted and what the figures are per: `(kg)` agrees with
    kg/ship/year. It may not differ in size. None if the two cannot be compared."""
    unit = stated.unit
    if stated.is_count:
        return _above(_measures(wanted)) == ONE and not _tens(wanted)
    if unit.is_temperature and wanted.is_temperature and not unit.converts_to(wanted):
        return False
    if wanted.substances:
        if not unit.substances <= wanted.substances or _names_another(stated, wanted):
            return False
        if unit.substances == wanted.substances and unit.unnamed.converts_to(wanted.unnamed):
            return unit.converts_to(wanted) and _same_size(unit, wanted)
        unit, wanted = unit.unnamed, wanted.unnamed
    if unit.converts_to(wanted):
        return _same_size(unit, wanted)
    has, needs = _measures(unit), _measures(wanted)
    ours, theirs = _counts(unit), _counts(wanted)
    is_sure = stated.standing == Standing.SURE
    if is_sure and ours and theirs and not ours <= theirs and has.converts_to(needs):
        return False
    has, needs = has * _multiplier(unit), needs * _multiplier(wanted)
    if _above(_measures(unit)) == ONE:  # `x 1 000`, `per dag`: it says nothing of the rest
        if _below(unit) == ONE:
            return _tens(unit) == _tens(_above(wanted))
        has *= _above(_measures(wanted)) if _above(needs).dimension else ONE
    pairs = [(has, needs), (_yearly(has), _yearly(needs))]
    if _below(has) == ONE:
        pairs.append((has, _above(needs)))
    comparable = [(a, b) for a, b in pairs if a.converts_to(b)]
    return any(_same_size(a, b) for a, b in comparable) if comparable else None


def agreeing_unit(stated: Stated, wanted: Unit) -> str:
    """What the spec would have to say, to agree."""
    unit = stated.unit
    if _names_another(stated, wanted):
        return stated.text
    if _measures(unit) == ONE and not _counts(unit):
        return str(unit * wanted / _multiplier(wanted)) if unit != ONE else ""
    if not unit.converts_to(wanted) and unit.converts_to(_above(wanted)):
        unit *= _below(wanted)
    return str(unit)


def is_related(stated: Stated, wanted: Unit) -> bool:
    """Whether it could be meant for figures in this unit at all."""
    if not stated.spelling:
        return _measures(wanted) != ONE
    above = _above(_measures(stated.unit.unnamed))
    alike = (
        above != ONE
        and bool(stated.unit.dimension)
        and above.converts_to(_above(_measures(wanted.unnamed)))
    )
    return alike or has_multiplier(stated)


def convertible(unit: Unit, wanted: Unit) -> Unit | None:
    """`unit`, with or without the `per year` that goes without saying, if it then converts."""
    per_year = Unit(tuple(power for power in wanted.powers if power not in _yearly(wanted).powers))
    readings = [unit, _yearly(unit) * per_year] if _above(unit) != ONE else [unit]
    return next((reading for reading in readings if reading.converts_to(wanted)), None)


def without_fraction(unit: Unit) -> tuple[str, str | None]:
    """For figures in 0.1 mm: the variable's unit `mm`, and the file's `0.1 mm`."""
    if _tens(unit) >= 0 or _below(_measures(unit)) != ONE or _counts(unit):
        return str(unit), None
    whole = without_multiplier(unit)
    return str(whole), f"{10 ** _tens(unit):.{-int(_tens(unit))}f} {whole}"


def without_multiplier(unit: Unit) -> Unit:
    return unit / _multiplier(unit)


def has_size(stated: Stated) -> bool:
    return _measures(stated.unit) != ONE or has_multiplier(stated)


def is_time(stated: Stated) -> bool:
    return [base for base, _ in stated.unit.dimension] == ["time"]


def has_multiplier(stated: Stated) -> bool:
    return bool(_tens(stated.unit))


def _names_another(stated: Stated, wanted: Unit) -> bool:
    """`kg P`, where the spec has `kg N` and knows no P."""
    return bool(wanted.substances) and not stated.unit.substances and stated.unknown[:1].isupper()


def _same_size(one: Unit, other: Unit) -> bool:
    return math.isclose(one.factor_to(other), 1.0, rel_tol=1e-9)


def _is_counted(unit: Unit) -> bool:
    return any(base.startswith("#") for base, _ in unit.dimension)


def _factors(unit: Unit) -> list[Unit]:
    return [Unit((power,)) for power in unit.powers]


def _multiplier(unit: Unit) -> Unit:
    return Unit(tuple(power for power in unit.powers if power[0].name == "10"))


def _tens(unit: Unit) -> float:
    return float(sum(exponent for _, exponent in _multiplier(unit).powers))


def _measures(unit: Unit) -> Unit:
    kept = (f for f in _factors(unit) if not _is_counted(f) and not _tens(f))
    return Unit(tuple(factor.powers[0] for factor in kept))


def _counts(unit: Unit) -> set[object]:
    """Pieces stand for anything."""
    return {part for part in unit.dimension if part[0].startswith("#") and part[0] != "#piece"}


def _above(unit: Unit) -> Unit:
    return Unit(tuple(power for power in unit.powers if power[1] > 0))


def _below(unit: Unit) -> Unit:
    return Unit(tuple(power for power in unit.powers if power[1] < 0))


def _yearly(unit: Unit) -> Unit:
    """In a table of years, `per year` goes without saying."""
    return Unit(tuple(p for p in unit.powers if not (p[0].name == "year" and p[1] == -1)))
