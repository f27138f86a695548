"""What the words of one statement of a unit mean."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from ....units import ONE, ReadError, Unit, UnitSystem


class Standing(IntEnum):
    """How plainly a text is about the unit of the figures."""

    PASSING = 0  # a remark, or a name: it can only give a warning
    LIKELY = 1  # it counts if it is of the same kind as the spec's unit
    DECLARED = 2  # of the table as a whole: `Unit of measure: …`
    SURE = 3  # of these very figures


@dataclass(frozen=True, slots=True)
class Stated:
    text: str  # as the table has it
    standing: Standing
    unit: Unit = ONE  # of the words that are understood
    spelling: str = ""  # of `unit`; empty if no word gives one
    unknown: str = ""  # the other words
    is_sized: bool = True  # False if those may change the size, as a word before the unit may
    is_count: bool = False  # `aantal`, which fits any counted thing

    @property
    def is_multiplier(self) -> bool:
        return bool(self.unit.powers) and all(term.name == "10" for term, _ in self.unit.powers)


_NUMBER_WORDS = {
    "10^-1": "tenths?|tienden?",
    "10^-2": "hundredths?|honderdsten?",
    "10^-3": "thousandths?|duizendsten?",
    "10^2": "hundreds?|honderd(?:en|tallen)?",
    "10^4": "ten thousands?|tens of thousands|tienduizend(?:en)?",
    "10^5": "honderdduizend(?:en)?",
    "1000": r"thousands|duizend(?:en|tallen)|th(?:s|sd|ous)\b\.?|dzd\b\.?",
    "mln": r"millions|miljoenen|(?:mio|mln)\b\.?|mill\.",
    "mld": r"miljarden|milliards?|mld\b\.?",
}
NUMBER_WORD = re.compile(  # those of doubtful size too
    rf"\b(?:{'|'.join(_NUMBER_WORDS.values())}|thousand|\w*duizend|million|\w*miljoen|miljard"
    r"|mn|bl?n|mrd|[bt]r?ill?[ij]o[a-z]+|dozens?|dozijn|lakhs?|crores?|tens|tientallen)(?!\w)",
    re.IGNORECASE,
)
_PLAINER = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"^(?:in|eenheid:?|unit:?)\s+|\b(?:metri(?:c|sche)|uitgedrukt in)\s|[*:]+$", ""),
        (r"(?:^|(?<=\s))(?:['’‘]000s?|000['’]?s|1[ .,]?000(?:-?tallen|['’]?s))(?!\w)", "1000"),
        *((rf"\b(?:{words})(?!\w)", plain) for plain, words in _NUMBER_WORDS.items()),
        (r"\b(10\^-?[0-9]|1000|mln|mld|thousand|million) (?:of|van)(?: an?| een)? ", r"\1 "),
        *((rf"(?<![0-9.,])0[.,]{'0' * n}1(?![0-9])", f"10^-{n + 1}") for n in range(4)),
        (r"\b(?:square|vierkante) ([a-z]+)", r"\1²"),
        (r"\b(?:cubic|kubieke) ([a-z]+)", r"\1³"),
        (r"^x(?=\s?1)", "x"),
        (r"^([x×] ?10) ([1-9])\b(?![.,][0-9])", r"\1^\2"),  # a power that lost its superscript
        (r"^([x×] ?10)[−-]([1-9])\b(?![.,][0-9])", r"\1^-\2"),
        (r"\bkt\b", "kt"),
        (r"\b(?-i:Mkg)\b", "mln kg"),
        (r"\b(?-i:([kMG]?[gt]|[kM]?ton)(?=[A-Z][A-Za-z]*[0-9]|[CNP]\b))", r"\1 "),  # `MtCO2e`
        (r"\bk(?:€|eur\b)", "1000 euro"),
        (r"\b(?-i:M)(?:€|eur\b)", "mln euro"),
        # At the end it would land below a slash.
        (r"^(.+?)(?<!per)[ ,]+(?:[x×*] ?(1[0-9 .,]*0|mln)|(thousand|duizend|million|miljoen|mln))$",
         r"\2\3 \1"),
    )
]  # fmt: skip
_COUNT = re.compile(r"\b(?:aantal(?:len)?|number|count|absoluut|abs\b\.?)(?: of)?(?!\w)", re.I)
# A share of anything is a percentage, but a rate is more.
_SHARE = re.compile(r"(?:%|percent(?:age)?|procent)(?: (?!per\b)[^/]*)?", re.IGNORECASE)
# Eurostat's and SDMX's, which are joined by `_`.
_CODES = {
    **{"THS": "1000", "MIO": "mln", "NR": "number", "PC": "%", "PER": "persons", "T": "t"},
    **{"HAB": "per inhabitant", "M2": "m2", "M3": "m3", "KM2": "km2", "HA": "ha", "GWH": "GWh"},
}
_BRACKETED = re.compile(r"(.*[^\s/])\s+[(\[]([^()\[\]]+)[)\]]")
_NO_MULTIPLIER = re.compile(r"[0-9]{1,3}|[-—]")
_SLASH = re.compile(r"/|\bper\b", re.IGNORECASE)
_WORD = re.compile(r"[0-9]+(?: [0-9]{3})+|[^\s,;]+")
_MOST_WORDS = 12


def understand(text: str, standing: Standing, units: UnitSystem) -> Stated:
    """All of `text` is taken to be about a unit."""
    plain = " ".join(text.split())[:200]
    if bracketed := _BRACKETED.fullmatch(plain):
        parts = [understand(part, standing, units) for part in bracketed.groups()]
        return replace(_with_brackets(*parts), text=text)
    if standing >= Standing.DECLARED and plain.isupper() and _CODES.keys() & plain.split("_"):
        plain = " ".join(_CODES.get(code, code) for code in plain.split("_"))
    for pattern, replacement in _PLAINER:
        plain = pattern.sub(replacement, plain)
    if _SHARE.fullmatch(plain) and not NUMBER_WORD.search(plain):
        plain = "%"
    plain, counts = _COUNT.subn("", plain)
    if not (plain := plain.strip(" ,")) or plain in ("1", "-", "—"):
        return Stated(text, standing, is_count=bool(counts))
    if (unit := _parsed(plain, units)) is not None:
        return Stated(text, standing, unit, plain)
    name, _, after = plain.rpartition(" in ")
    is_name = name and not NUMBER_WORD.search(name) and not re.search("[0-9]{3}", name)
    if is_name and not _in_part(name, name, standing, units).spelling:  # `Massa in kg`
        return replace(understand(after, min(standing, Standing.LIKELY), units), text=text)
    return _in_part(text, plain, standing, units)


def _parsed(text: str, units: UnitSystem) -> Unit | None:
    try:
        return None if _NO_MULTIPLIER.fullmatch(text) else units.parse(text)
    except ReadError:
        return None


def _in_part(text: str, plain: str, standing: Standing, units: UnitSystem) -> Stated:
    """The units that each side of a slash starts with, so that `tonnes dry matter/ha` keeps its
    hectare."""
    sides = [_WORD.findall(side) for side in _SLASH.split(plain)[:4]]
    first = sides[0][:_MOST_WORDS]
    start = next((n for n in range(len(first)) if _run(first[n:], units)), len(first))
    unknown, sides[0] = first[:start], sides[0][start:]
    known: list[str] = []
    for words in sides:
        length = _run(words, units)
        known.append(" ".join(words[:length]))
        unknown += words[length:]
    spelling = "/".join([known[0], *filter(None, known[1:])])
    if not spelling or (unit := _parsed(spelling, units)) is None:
        return Stated(text, standing, unknown=plain, is_sized=False)
    if not start and len(unknown) == 1 and unknown[0] in units.substances:
        return Stated(text, min(standing, Standing.LIKELY), unit, spelling)
    left = " ".join(unknown) or plain
    is_sized = not start and not NUMBER_WORD.search(left) and not re.search(r"\b1[ .,]?000", left)
    return Stated(text, standing, unit, spelling, left, is_sized)


def _run(words: Sequence[str], units: UnitSystem) -> int:
    """How many words from the start are a unit."""
    lengths = range(min(len(words), 4), 0, -1)
    return next((n for n in lengths if _parsed(" ".join(words[:n]), units) is not None), 0)


def _with_brackets(name: Stated, bracketed: Stated) -> Stated:
    """`Thousand tonnes (kt)`, `kg (x 1 000)` or `Lading (ton)`."""
    one, *other = multiplied([name, bracketed])
    if not other:
        return one
    if not any(term.dimension and term.dimension[0][0][0] != "#" for term, _ in name.unit.powers):
        if not name.spelling or bracketed.spelling or bracketed.is_count:
            doubtful = NUMBER_WORD.search(name.text)
            return replace(bracketed, unknown=name.text, is_sized=False) if doubtful else bracketed
    elif name.unit.converts_to(bracketed.unit) and name.unit.scale == bracketed.unit.scale:
        return replace(name, unknown=name.unknown or bracketed.unknown)
    return replace(name, unknown=f"{name.unknown} ({bracketed.text})".strip())


def multiplied(statements: Sequence[Stated]) -> list[Stated]:
    """A multiplier that stands apart goes with the unit: `(kg)` beside `x 1 000`."""
    bare = [stated for stated in statements if stated.is_multiplier]
    others = [s for s in statements if s not in bare and not (bare and s.is_count)]
    known = [stated for stated in others if stated.spelling] or others
    if len({stated.unit for stated in bare}) != 1 or len({stated.unit for stated in known}) != 1:
        return [*bare, *others]
    times, stated = bare[0], min(known, key=lambda stated: (not stated.unknown, -stated.standing))
    if any(term.name == "10" and exponent > 0 for term, exponent in stated.unit.powers):
        return [*bare, *others]  # it may be said twice
    unit = times.unit * stated.unit
    return [
        Stated(
            f"{times.text} {stated.text}",
            max(times.standing, stated.standing) if times.standing else Standing.PASSING,
            unit,
            str(unit),
            f"{times.unknown} {stated.unknown}".strip(),
            times.is_sized and stated.is_sized,
        ),
        *(other for other in others if other not in known),
    ]
