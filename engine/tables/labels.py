"""What the text of a cell can mean: a year, a member, a heading or a figure."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ...units import ReadError, unit_system
from ..diagnostics import listing, suggest
from ..model.cells import YEAR, Dimension, Member
from ..spec.figures import gap_kind, read_years
from ..spec.members import by_number
from .grid import Stored, Unusable

YEAR_WORDS = frozenset(
    {"year", "years", "jaar", "jaren", "jaartal", "periode", "perioden", "period", "periods"}
)
UNIT_WORDS = frozenset({"unit", "units", "eenheid", "eenheden"})
VALUE_WORDS = frozenset({"value", "values", "waarde", "waarden", "obs value", "numeriekewaarde"})
FLAG_WORDS = frozenset(
    {"flag", "flags", "flag codes", "flag and footnotes", "obs flag", "obs status", "vlag"}
)
ASIDE_WORDS = frozenset(
    {"id", "nr", "nr.", "#", "code", "note", "notes", "comment", "remark", "remarks", "source"}
    | {"opmerking", "opmerkingen", "toelichting", "bron"}
)

_BRACKETED = re.compile(r"(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\])\s*\**$")
_YEAR = re.compile(
    r"(?:(?:last|latest|laatste) (?:\w+ )?\w*(?:year|jaar) \(|Y)?"
    r"([12][0-9]{3}(?:\s*\.\.\s*[0-9]{4})?)(?:JJ00|[.,]00?|(?<=\([0-9]{4})\))?\s*"
    r"(?:(\*{1,3}|\(?(?:(?:nader )?voorlopig(?:e cijfers)?|provisional|preliminary|p)\)?)"
    r"|\(?(?:definitief|final)\)?)?",
    re.IGNORECASE,
)
_GROUPED_YEAR = re.compile(r"([12])[\s.,]([0-9]{3})(?:E\+0?3)?")
_MONTHS = "jan|feb|maa|mrt|mar|apr|mei|may|jun|jul|aug|sep|okt|oct|nov|dec"
_PART_YEAR = re.compile(
    rf"[12][0-9]{{3}}[ -]?(?:(?:KW|MM|HJ|Q|M|K)[0-9]{{1,2}}|(?:{_MONTHS})[a-z]*"
    r"|[1-4](?:e|st|nd|rd|th) (?:kwartaal|halfjaar|quarter|half year))\s*\**",
    re.IGNORECASE,
)
_SPAN = re.compile(r"([12][0-9]{3})\s*(?:[-–—/]|t/m)\s*'?([0-9]{4}|[0-9]{2})\**")
_FIGURE = re.compile(
    r"[-+−–<>≤≥~±]?\s?[.,]?[0-9][0-9\s.,'’]*+(?:[eE][-+−]?[0-9]+|[x×·*]\s?10\S+)?"
    r"\**\s?(?:(?:[^\W\d]|[%‰€])\S*)?"
)
# With leading zeros; a source category such as `1A3bi` or `1.A.3.d`; a numbered heading.
_CODE = re.compile(
    r"0[0-9]+|(?:[1-9]|11)(?:[A-DF-L](?:[0-9]\S*)?|E(?:[0-9][a-z]\S*)?|D[a-f][0-9]?[a-z]?"
    r"|\.[A-L](?:[.0-9]\S*)?)|[0-9]+\.\s+[A-Z][a-z]{2}.*"
)
_FLAGS = re.compile("[bcdefinprsuz]{1,4}")  # Eurostat's
_FLAGGED = re.compile(r"(:|.*[0-9](?=[\s(]))\s*\(?@?([A-Za-z]{1,4})\)?")
_UNIT_HEADING = re.compile(
    r"(?:(?:measurement )?units?(?: (?:of )?measure(?:ment)?)?|uom|(?:meet)?eenhe(?:id|den))"
    r"(?: ?(?:code|label|name|naam|omschrijving))?"
)
_MULTIPLE = re.compile(r"1(?:[\s.,]?000)+\s?[^\W\d].*")
_TOTAL = re.compile(r"(?:sub|eind|grand )?(?:totaal|totalen?|totals?|som|sum)(?:\W.*)?")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Blind to case, padding, and the difference between `_` and a space."""
    plain = unicodedata.normalize("NFKC", text).casefold().replace("’", "'").replace("_", " ")
    return " ".join(plain.split())


def split_brackets(heading: str) -> tuple[str, str | None]:
    """`Lengte (km)` is `Lengte` and `km`."""
    tail = heading[-120:]
    if not (match := _BRACKETED.search(tail)):
        return heading, None
    name = heading[: len(heading) - len(tail) + match.start()]
    return name.strip(), (match[1] or match[2] or "").strip()


class Spellings(NamedTuple):
    """Ever looser ways to name a heading such as StatLine's `Topic/Subject (unit)`."""

    full: str
    without_topics: str
    without_unit: str
    subject: str


@lru_cache(maxsize=4096)
def spellings(heading: str) -> Spellings:
    name = split_brackets(heading)[0]
    subject = name.rpartition("/")[2].strip()
    if fold(subject) in YEAR_WORDS:  # `kg/jaar`
        subject = name
    return Spellings(heading, subject + heading[len(name) :], name, subject)


def is_unit(text: str) -> bool:
    try:
        return bool(unit_system().parse(text).powers)
    except ReadError:
        return False


def is_unit_heading(text: str) -> bool:
    """`Unit of measure` or `EENHEID_CODE`, but not `Activity unit`."""
    return _UNIT_HEADING.fullmatch(fold(text).rstrip(":")) is not None


def is_year(text: str) -> bool:
    return _YEAR.fullmatch(text) is not None


def is_part_year(text: str) -> bool:
    return _PART_YEAR.fullmatch(text) is not None


@lru_cache(maxsize=1024)
def is_period(text: str) -> bool:
    """Whether it looks like one. `1247` is more likely a figure."""
    dated = "18" <= text[:2] <= "21" or text[:1] in "YLl"
    return dated and any(p.fullmatch(text) for p in (_YEAR, _PART_YEAR, _SPAN))


def is_total(text: str) -> bool:
    return _TOTAL.fullmatch(fold(text)) is not None


def is_gap(text: str) -> bool:
    """`C` and `NR` alone are more often names."""
    if text[:1] == ":":
        text = split_flags(text)[0]
    return text not in ("C", "NR") and gap_kind(text) is not None


def split_flags(text: str) -> tuple[str, str]:
    """`12.5 bp` is `12.5` and `bp`, if the table has flags at all."""
    match = _FLAGGED.fullmatch(text) if len(text) < 60 else None
    return (
        (match[1], match[2]) if match and (match[1] == ":" or are_flags(match[2])) else (text, "")
    )


def are_flags(text: str) -> bool:
    letters = text.strip("()")
    return _FLAGS.fullmatch(letters) is not None and (len(letters) == 1 or not is_unit(letters))


def is_figure(text: str) -> bool:
    """Whether it looks like a number, which is all that the layout goes by."""
    if isinstance(text, Unusable):
        return text.code != "date-cell"
    if text.isdecimal() and text[0] != "0":
        return True
    if _CODE.fullmatch(text) or _MULTIPLE.fullmatch(text):
        return False
    return isinstance(text, Stored) or _FIGURE.fullmatch(text) is not None


class Label(NamedTuple):
    members: tuple[Member, ...]  # several for a range of years
    provisional: bool = False


@lru_cache(maxsize=1024)
def year_label(text: str) -> Label | None:
    match = _YEAR.fullmatch(text)
    try:
        return Label(tuple(read_years(match[1])), bool(match[2])) if match else None
    except ReadError:
        return None


class Members:
    """Finds the members of one dimension by name or label."""

    def __init__(self, dimension: Dimension) -> None:
        self.dimension = dimension
        self.name = dimension.name
        self.is_year = dimension.name == YEAR
        self.is_open = not self.is_year and not dimension.members
        label = dimension.label
        titles = (dimension.name, label and label.nl, label and label.en)
        self.titles = YEAR_WORDS if self.is_year else frozenset(fold(t) for t in titles if t)
        names = [] if self.is_year else [(str(member), member) for member in dimension.members]
        labels = [
            (words, member)
            for member, text in dimension.labels.items()
            for words in (text.nl, text.en)
            if words
        ]
        # Exact spellings come first: `Co` and `CO` may both be members.
        self._exact = _index(labels) | _index(names)
        self._folded = _index((fold(words), member) for words, member in names + labels)
        self._found: dict[str, Label | None] = {}

    def find(self, text: str) -> Label | None:
        if text not in self._found:
            self._found[text] = self._find(text)
        return self._found[text]

    def _find(self, text: str) -> Label | None:
        if not text or isinstance(text, Unusable):
            return None
        if self.is_year:
            # A number format that was set on the whole sheet groups the years too.
            grouped = _GROUPED_YEAR.fullmatch(text)
            return year_label(grouped[1] + grouped[2] if grouped else text)
        if self.is_open:
            return Label((str(text),))
        if text not in self._exact and (numbered := by_number(text, self.dimension)):
            return Label(numbered)
        as_typed = self._meant(text)
        members = as_typed or self._meant(text.rstrip("* "))
        return Label(members, provisional=not as_typed) if len(members) == 1 else None

    def _meant(self, text: str) -> tuple[Member, ...]:
        return self._exact.get(text) or self._folded.get(fold(text), ())

    def find_heading(self, text: str) -> Label | None:
        """A heading may carry a unit, and topics before the member."""
        full, _, name, last = spellings(text)
        if self.is_open:
            return self.find(name if name and is_unit(text[len(name) :]) else full)
        # `2019/2020` is no topic and year.
        return self.find(full) or self.find(name) or (None if self.is_year else self.find(last))

    def resembles(self, text: str) -> bool:
        """Whether it may be a member with a slip of the pen."""
        word = fold(text)[:100]
        near = [known for known in self._folded if abs(len(known) - len(word)) <= 1]
        return bool(difflib.get_close_matches(word, near[:2000], 1, 0.85))

    def refusal(self, text: str) -> ReadError:
        """Why `find` found nothing."""
        if isinstance(text, Unusable):
            return ReadError(text.code, text.problem, text.hint)
        if self.is_year:
            return _year_refusal(text)
        if several := self._meant(text):
            message = f"`{text}` could be any of {listing(several)}"
            return ReadError("ambiguous-member", message, "write the member's own name")
        settle = f"add it to `{self.name}` under `dimensions`, as a member or as a member's label"
        guess = suggest(text, self._exact)
        hint = f"{guess}{'' if guess.endswith('?') else '.'} Or {settle}" if guess else settle
        return ReadError("unknown-member", f"`{text}` is not a member of `{self.name}`", hint)


def _index(pairs: Iterable[tuple[str, Member]]) -> dict[str, tuple[Member, ...]]:
    index: dict[str, tuple[Member, ...]] = {}
    for words, member in pairs:
        if member not in (known := index.get(words, ())):
            index[words] = (*known, member)
    return index


def _year_refusal(text: str) -> ReadError:
    hint = "write a year as `2010` and a range as `2001..2005`"
    if match := _YEAR.fullmatch(text):
        try:
            read_years(match[1])
        except ReadError as problem:
            return problem
    if (span := _SPAN.fullmatch(text)) and len(span[2]) == 4:
        hint = f"if the figure holds for each of these years, write `{span[1]}..{span[2]}`"
    if is_part_year(text):
        return ReadError("bad-year", f"`{text}` is only part of a year", "give whole years")
    return ReadError("bad-year", f"`{text}` is not a year", hint)
