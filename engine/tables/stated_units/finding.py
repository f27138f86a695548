"""Where in a heading, a row's name or a line of text a unit is stated."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from ....units import UnitSystem
from ....units.vocabulary import Ambiguous, Meaning, built_in
from ..labels import YEAR_WORDS, fold, is_total, is_unit_heading
from .agreement import has_multiplier, has_size, is_time, without_multiplier
from .statement import NUMBER_WORD, Standing, Stated, multiplied, understand

Kind = Literal["heading", "name", "line"]

_BRACKETS = re.compile(r"(?<!/)(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\])(?![^\W\d])")
_CLAUSES = re.compile(r"[;|]|\.\s+(?=[A-Z][a-z])|\s[-–—]\s")
_TOKEN = re.compile(
    r"(?P<times>(?:\b[x×]|[×*])\s?)?"
    r"(?P<number>['’‘]?[0-9]+(?:[ .,][0-9]{3})*"
    r"(?:[.,][0-9]+|\^-?[0-9]|[eE][0-9]|[²³⁶⁹]|(?<=\b10)[ −-][1-9]\b(?![.,][0-9]))?)"
    r"|[^\W\d_][^\W_]*|[%‰]",
    re.IGNORECASE,
)
_POWER = re.compile(r"['’‘]?000|1[ .,0]*0|0[.,]0*1|10(?:\^-?[0-9]|[²³⁶⁹]|[ −-][1-9])|1[eE][0-9]")
_BOUND = r"tot|to|t/m|dan|than|over|above|below|under|boven|onder|vanaf|from|max\.?|min\.?"
_BOUND_BEFORE = re.compile(rf"(?:\b(?:{_BOUND})|[<>≤≥=]|[0-9] ?[-–]|[0-9] (?:en|and))$", re.I)
_BOUND_AFTER = re.compile(r" ?\S+ (?:of|en|or|and) (?:meer|minder|more|less|over)\b| ?%", re.I)
_INTRODUCED = re.compile(r"(?:\b(?:in|eenheid:|unit:))$", re.IGNORECASE)
_DATED = re.compile(r"[ ,]+(?:in |van |from )?(?:19|20)[0-9]{2}(?: ?[-–] ?[0-9]{4})?$|[ .,*]+$")
_MERE_LETTERS = frozenset("adjsuy")  # units of time, but far more often the mark of a footnote
_LIKE_A_UNIT = re.compile(r"[a-zµ°]\S*|[kMGTP][a-z]*(?:toe|bbl|btu)|\S+/\S+", re.ASCII)
_NO_UNIT = re.compile(  # words that qualify a figure
    r"net(?:to)?|bruto|gross|voorlopig|provisional|mean|average|all|alle|(?:ge|be)\w{4,}|\w{4,}ed|."
)
_ALSO_UNITS = re.compile(r"[kMG][gt][A-Z]|Mkg$|(?i:kt|[km]eur|square|cubic|kubieke|vierkante)$")
_ABBREVIATION = re.compile(  # `t.o.v.` and `t/m juni`, but not `t.d.s.` or `t/m kade`
    r"[a-z]\.[a-z]\.[tvw]\b|[mt]\.[mnw]\.|t/m (?:\w*[0-9](?:\w| \w)|[Qq][1-4]|\w+dag|(?i:week"
    r"|kwartaal|heden|eind|jan|feb|maa|mrt|apr|mei|ju[nl]|aug|sep|okt|nov|dec))"
)
_WORD_JOINT = re.compile(r"_|(?<=[a-z]{3})(?=[A-Z][a-z])|(?<=[a-z])(?=Per[A-Z])|(?<=Per)(?=[A-Z])")
_PREFIXED = re.compile(
    r"\b(peta|tera|giga|mega|kilo|hecto|deci|centi|milli|micro|nano) (\w+)", re.I
)
_PERIOD = re.compile("day|dag|week|month|maand|year|jaar", re.IGNORECASE)
_FORMER = re.compile(r"\b(?:was|were|formerly|previously|voorheen|vroeger|eerder)\b", re.I)
_LEGEND = re.compile(r"[#\s]*(\S+)\s*[=:]\s+(.*)", re.DOTALL)


@lru_cache(maxsize=4096)
def in_heading(text: str, units: UnitSystem) -> list[Stated]:
    return [] if fold(text) in YEAR_WORDS else _in_text(text, "heading", units)


@lru_cache(maxsize=65536)
def in_name(text: str, units: UnitSystem) -> list[Stated]:
    """Of a row, in which `Trucks, 10 ton` is a class."""
    return _in_text(text, "name", units)


def in_line(cells: Sequence[str], units: UnitSystem) -> list[Stated]:
    """Above or below the table. A key such as `Unit of measure` declares it."""
    parts = [part.strip("#* ") for cell in cells for part in re.split(r"\||: |;", cell)]
    parts = list(filter(None, parts))
    for key, value in pairwise(parts):
        if is_unit_heading(key):
            return [understand(value.rstrip("."), Standing.DECLARED, units)]
    return _in_text(" ".join(filter(None, cells)), "line", units)


def legend(cells: Sequence[str]) -> tuple[str, str] | None:
    """`RD = precipitation in 0.1 mm` is about what is called RD."""
    filled = list(filter(None, cells))
    if match := _LEGEND.fullmatch(", ".join(filled)):
        return match[1], match[2]
    return (filled[0], filled[1]) if len(filled) == 2 else None


def _in_text(text: str, kind: Kind, units: UnitSystem) -> list[Stated]:
    text = " ".join(text[-600:].split())
    if " " not in text:  # `emissie_ton`, `EmissieTon`
        text = _WORD_JOINT.sub(" ", text) if kind == "heading" else text.replace("_", " ")
    text = _PREFIXED.sub(_joined, text)
    is_sentence = kind == "line" and text.endswith(".") and text.count(" ") > 4
    found: list[Stated] = []
    for match in _BRACKETS.finditer(text):
        closes = not text[match.end() :].strip(" *.")
        stated = _in_brackets((match[1] or match[2] or "").strip(), closes, kind, units)
        if stated and is_sentence and not closes:
            if not stated.unknown or has_multiplier(stated):
                found.append(replace(stated, standing=Standing.PASSING))
        elif stated:
            found.append(stated)
    is_settled = any(stated.standing > Standing.PASSING for stated in found[-1:])
    for clause in _CLAUSES.split(_BRACKETS.sub("", text)):
        if not (phrase := _phrase(clause.strip(), kind, units)):
            continue
        stated, is_plain = phrase
        multiplies = has_multiplier(stated) or NUMBER_WORD.search(stated.text)
        rivals = [other for other in found if is_plain and _differs(stated, other)]
        is_new = is_plain and not any(other.unit.converts_to(stated.unit) for other in found)
        if not (multiplies or rivals or is_new) and (is_settled or (is_sentence and not is_plain)):
            continue
        if is_new:  # `Zinc in kg (depth in m)`
            found = [_at_most_likely(s) if _is_aside(s) else s for s in found]
        is_overruled = is_settled and not (rivals and all(map(_is_aside, rivals)))
        remark = (is_sentence and stated.unknown) or (is_overruled and not stated.is_multiplier)
        found.append(replace(stated, standing=Standing.PASSING) if remark else stated)
    return _with_asides_settled(found)


def _with_asides_settled(found: Sequence[Stated]) -> list[Stated]:
    """An aside that differs from another statement only gives a warning."""
    asides = [s for s in found if _is_aside(s) and any(_differs(s, other) for other in found)]
    # Unless it tells of the past, an aside may just as well be the one that is meant.
    current = [aside for aside in asides if not _FORMER.search(aside.text)]
    asides += [s for s in found if s not in asides and any(_differs(a, s) for a in current)]
    others = [stated for stated in found if stated not in asides]
    return [*(replace(s, standing=Standing.PASSING) for s in asides), *multiplied(others)]


def _joined(parts: re.Match[str]) -> str:
    """`Mega ton` is no ton."""
    word = "".join(parts.groups()).lower()
    return word if _meaning(word) else parts[0]


def _is_aside(stated: Stated) -> bool:
    """`(was in kg)` gives way to another unit in the same text."""
    return not stated.unknown and " in " in stated.text


def _at_most_likely(stated: Stated) -> Stated:
    return replace(stated, standing=min(stated.standing, Standing.LIKELY))


def _differs(one: Stated, other: Stated) -> bool:
    return has_size(one) and one.unit.converts_to(other.unit) and one.unit.scale != other.unit.scale


def _in_brackets(text: str, closes: bool, kind: Kind, units: UnitSystem) -> Stated | None:
    if text in _MERE_LETTERS or re.fullmatch(r"[A-Z]\.|[0-9]{0,3}|[0-9.,]+ ?%.*", text):
        return None  # a footnote, the province of `Bergen (L.)`, or a share
    if kind == "name" and re.match(r"10{1,2} (?![0-9])", text):
        return None
    is_sure = closes and kind != "line" and (text == "%" or (kind == "heading" and len(text) > 1))
    stated = understand(text, Standing.LIKELY, units)
    if not stated.unknown:
        counts = stated.is_count or stated.spelling
        if has_size(stated) or (counts and closes and kind != "line"):
            return replace(stated, standing=Standing.SURE) if is_sure else stated
        return None
    if len(text) == 1:
        return None
    like_a_unit = is_sure and _LIKE_A_UNIT.fullmatch(text) and not _NO_UNIT.fullmatch(text)
    if (like_a_unit and not is_total(text)) or _phrase(f"in {text}", kind, units):
        return stated
    return None


def _phrase(text: str, kind: Kind, units: UnitSystem) -> tuple[Stated, bool] | None:
    """From where a unit starts to the end, and whether `in` or `x` announces it."""
    text = _DATED.sub("", text)
    starts = sorted(_starts(text, kind), key=lambda start: not start[1])
    for start, is_plain in starts[:4]:
        stated = understand(text[start:], Standing.LIKELY, units)
        multiplies = has_multiplier(stated) or NUMBER_WORD.match(stated.text)
        if not is_plain and not multiplies and stated.unknown and is_time(stated):
            continue  # `Year of delivery`
        if not has_size(stated) and not multiplies and (stated.spelling or not is_plain):
            continue
        if not is_plain and not _speaks_for_itself(text[:start], stated, kind):
            stated = replace(stated, standing=Standing.PASSING)
        return stated, is_plain
    return None


def _speaks_for_itself(before: str, stated: Stated, kind: Kind) -> bool:
    """Whether a unit that nothing announces is more likely that than a name or a class."""
    is_set_apart = not before or before.endswith(", ")
    if stated.text.lower().startswith("per "):
        return False
    if stated.text[0].isdigit():
        measures = has_size(replace(stated, unit=without_multiplier(stated.unit)))
        after_a_name = measures and not re.search(r"\b(?:van|met|of|with) $", before)
        return not before or (kind != "name" and (is_set_apart or after_a_name))
    if NUMBER_WORD.match(stated.text):
        return True
    if _PERIOD.fullmatch(stated.text) and not is_set_apart:  # `Hours working day`
        return False
    if len(stated.text) == 1 and stated.text != "%":
        return is_set_apart and kind != "name"
    return kind == "heading" or (not stated.unknown and (kind == "line" or not before))


def _starts(text: str, kind: Kind) -> Iterator[tuple[int, bool]]:
    """Where a unit may start. After another number it is part of a class: `5 tot 10 mln euro`."""
    in_class = False
    for token in _TOKEN.finditer(text):
        word, start = token[0], token.start()
        before, after = text[:start].rstrip(), text[token.end() :]
        is_plain = bool(token["times"] or _INTRODUCED.search(before))
        if number := token["number"]:
            is_bound = _BOUND_BEFORE.search(before) or _BOUND_AFTER.match(after)
            is_year = re.fullmatch("(19|20)[0-9]{2}", number)
            is_small = kind == "name" and number in ("10", "100") and not is_plain
            in_class = bool(is_bound or is_small or not (is_plain or _POWER.fullmatch(number)))
            in_class &= bool(is_bound or not is_year)
            following = _TOKEN.match(after.lstrip())
            is_unit = following and _meaning(following[0]) is not None
            alone = token["times"] or (len(number) > 3 and not following) or number[0] in "'’‘"
            multiplies = (is_unit and not is_year) or (alone and _POWER.fullmatch(number))
            if in_class or not (multiplies or re.match("-?tallen|['’]?s\\b", after)):
                continue
        elif not (multiplies := NUMBER_WORD.match(text, start)):
            meaning = _meaning(word)
            in_class &= meaning is not None
            is_rate = after.startswith(("/", " per ")) and not re.match(
                r"(?:t/m|a/d)\b", text[start:]
            )
            if _ABBREVIATION.match(text, start):
                continue
            if meaning is None or in_class or (word in _MERE_LETTERS and not is_rate):
                continue
            if isinstance(meaning, Ambiguous) and not (is_plain or is_rate or kind == "heading"):
                continue
            if isinstance(meaning, tuple) and meaning[-1].counted and not is_rate:
                continue
            if re.search(r"(?:\b(?:per|het|the|of)|/)$", before, re.IGNORECASE) or (
                len(word) == 1 and word.isalpha() and after and not (is_plain or is_rate)
            ):
                continue
        if not in_class:
            per = before.lower().endswith(" per") or before.lower() == "per"
            yield len(before) - 3 if per else start, is_plain and not per


def _meaning(word: str) -> Meaning | None:
    """In the built-in vocabulary, which is far quicker to ask than the reader of units."""
    find = built_in().find
    return find("kg" if _ALSO_UNITS.match(word) else word) or find(word.rstrip("23²³"))
