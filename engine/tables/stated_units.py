"""Units that a table states in its headings, and whether they agree with the spec."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ...units import ONE, ForeignUnitError, ReadError, Unit, UnitSystem
from .labels import YEAR_WORDS, fold, split_brackets

_COUNT = re.compile(r"\b(?:aantal(?:len)?|number|count|absoluut|abs\b\.?)(?: of)?(?!\w)", re.I)
_LEAD = re.compile(r"^(?:in|eenheid:?|unit:?)\s+", re.IGNORECASE)
_SAID = re.compile(
    r"(?:\b(?:in|eenheid:|unit:)\s+|,\s+|(?=(?:\b[x×]|\*)\s?1[\s.,]?00)|(?=\b(?:mln|mld)\b))"
    r"([^()]{1,40})$",
    re.IGNORECASE,
)
_LAST_WORD = re.compile(r"(?<!\bper)(?<!\bhet)(?<!\bof)(?<![0-9]) ([^\W\d]\S*)$", re.IGNORECASE)
_MERE_LETTERS = frozenset("adjsuy")  # units of time, but far more often the mark of a footnote
_IN_BRACKETS = re.compile(r"\(([^()]{1,60})\)|\[([^\[\]]{1,60})\]")
_NO_MULTIPLIER = re.compile(r"[0-9]{1,3}")
_PLURALS = re.compile(r"\b(duizend|miljoen|miljard|thousand|million)(?:en|tallen|s)\b", re.I)
_CAPITAL_TIMES = re.compile(r"^X(?=\s?1)")
_THOUSANDS = re.compile(r"^(?:['’‘]000s?|000['’]?s|1[ .,]?000(?:-?tallen|['’]?s))(?!\w)")
_PERCENT = re.compile(r"^% |[^\W\d] ?%$")
_MOST_WORDS = 8


@dataclass(frozen=True, slots=True)
class Stated:
    text: str  # as the table has it
    spelling: str  # the part that is a unit
    unit: Unit
    sure: bool  # else it may be ordinary words, and counts only where it plainly compares
    is_count: bool = False  # `aantal`, which fits any counted thing
    drops_substance: bool = False  # `spelling` is without the `P` of `kg P`


def in_heading(heading: str, units: UnitSystem, *, alone: bool = False) -> Stated | None:
    """`alone`: the cell may be in a row or column of units."""
    bracketed = split_brackets(heading)[1]
    if bracketed and (
        stated := _read(bracketed, units, sure=len(bracketed) > 1 or bracketed == "%")
    ):
        return stated
    if alone and (stated := _read(heading, units, sure=True)):
        return stated
    if _PERCENT.search(heading) and not _in_words(heading, units):
        return _read("%", units, sure=False)
    return None if fold(heading) in YEAR_WORDS else _in_words(heading, units)


def in_title(title: str, units: UnitSystem) -> Stated | None:
    return _in_words(title, units)


def in_topic(text: str, units: UnitSystem) -> Stated | None:
    """Place names have brackets too: the `L.` of `Bergen (L.)` is no litre."""
    has_unit = text.endswith((")", "]")) and not text.endswith(".)")
    bracketed = split_brackets(text)[1] if has_unit else None
    if bracketed:
        return _read(bracketed, units, sure=bracketed == "%")
    # After a comma or a number it is more often a class: `Trucks, 10 ton`, `1 tot 5 mln euro`.
    said = _SAID.search(text[-300:].replace(", ", " "))
    if said and said.string[: said.start()].rstrip()[-1:].isdigit():
        return None
    if not said and not ("/" in text and text[0].isalpha()):
        return None
    stated = _read(said[1] if said else text, units, sure=False, whole=True)
    return stated if stated and _has_size(stated) else None


def _has_size(stated: Stated) -> bool:
    return _measures(stated.unit) != ONE or has_multiplier(stated)


def _in_words(text: str, units: UnitSystem) -> Stated | None:
    text = text[-300:].strip(". ")
    candidates = [a or b for a, b in reversed(_IN_BRACKETS.findall(text))]
    bare = _IN_BRACKETS.sub("", text).strip()
    if said := _SAID.search(bare):
        candidates += [said[1], said[1].rpartition(" in ")[2]]
    if (last := _LAST_WORD.search(bare)) and len(last[1]) > 1:
        candidates.append(last[1])
    if " " not in bare:  # `emissie_ton`
        candidates.append(bare.partition("_")[2].replace("_", " "))
    found = [_read(candidate, units, sure=False) for candidate in candidates]
    found.append(_read(bare, units, sure=False, whole=True))
    return next((s for s in found if s and _has_size(s)), None)


def _read(text: str, units: UnitSystem, *, sure: bool, whole: bool = False) -> Stated | None:
    cleaned, counts = _COUNT.subn("", _PLURALS.sub(r"\1", _LEAD.sub("", text.strip())))
    cleaned = _THOUSANDS.sub("1000", _CAPITAL_TIMES.sub("x", cleaned.strip(" ,")))
    if not cleaned:
        return Stated(text, "", ONE, sure, is_count=True) if counts else None
    drops_substance = False
    for spelling in _readings(cleaned):
        if whole and spelling != cleaned:
            break
        if spelling in ("-", "—") or _NO_MULTIPLIER.fullmatch(spelling):
            continue
        if spelling in _MERE_LETTERS and not sure:
            continue
        try:
            unit = units.parse(spelling)
        except ReadError as problem:
            drops_substance |= problem.code == "substance-in-unit"
            continue
        return Stated(text, spelling, unit, sure and spelling == cleaned, False, drops_substance)
    return None


def _readings(text: str) -> Iterator[str]:
    """All of it, then without a word such as the `N` of `kg N/jaar`, then ever less of it."""
    yield text
    words = list(re.finditer(r"[^\s/,;]+", text))[:_MOST_WORDS]
    for word in words[1:]:
        if not word[0].isdigit():
            yield (text[: word.start()].rstrip(" ,;") + text[word.end() :]).strip()
    for word, following in reversed(list(pairwise(words))):
        if not following[0].isdigit():
            yield text[: word.end()]


def doubt(heading: str, units: UnitSystem) -> ReadError | None:
    """Why a unit such as `(Mg)` cannot be held against the spec."""
    try:
        units.parse(split_brackets(heading)[1] or "")
    except ReadError as problem:
        if problem.code == "ambiguous-unit" or isinstance(problem, ForeignUnitError):
            return ReadError("ambiguous-unit", problem.message)
    return None


def agrees(stated: Stated, wanted: Unit) -> bool:
    """A heading may leave out what is counted and what the figures are per: `(kg)` agrees with
    kg/ship/year. It may not differ in size."""
    unit = stated.unit
    if unit.is_temperature and wanted.is_temperature and not unit.converts_to(wanted):
        return False
    if wanted.substances:
        is_other = not unit.substances <= wanted.substances
        if is_other or (stated.drops_substance and not unit.substances):
            return False
        if unit.substances == wanted.substances and unit.unnamed.converts_to(wanted.unnamed):
            return unit.converts_to(wanted) and _same_size(unit, wanted)
        unit, wanted = unit.unnamed, wanted.unnamed
    if stated.is_count:
        return _above(_measures(wanted)) == ONE and not _tens(wanted)
    if unit.converts_to(wanted):
        return _same_size(unit, wanted)
    has, needs = _measures(unit), _measures(wanted)
    ours, theirs = _counts(unit), _counts(wanted)
    if stated.sure and ours and theirs and not ours <= theirs and has.converts_to(needs):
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
    return any(_same_size(a, b) for a, b in comparable) if comparable else not stated.sure


def agreeing_unit(stated: Stated, wanted: Unit) -> str:
    """What the spec would have to say, to agree."""
    unit = stated.unit
    if stated.drops_substance and wanted.substances:
        return stated.text
    if _measures(unit) == ONE and not _counts(unit):
        return str(unit * wanted / _multiplier(wanted)) if unit != ONE else ""
    if not unit.converts_to(wanted) and unit.converts_to(_above(wanted)):
        unit *= _below(wanted)
    return str(unit)


def has_multiplier(stated: Stated) -> bool:
    return bool(_tens(stated.unit))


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
