"""The words that may stand in a unit, read from names.toml."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeAlias


@dataclass(frozen=True, slots=True)
class Entry:
    """A unit under one of its names, before its size is looked up."""

    unit: str
    en: tuple[str, str]
    nl: tuple[str, str]
    counted: bool = False


@dataclass(frozen=True, slots=True)
class Ambiguous:
    readings: str
    hint: str


Meaning: TypeAlias = tuple[Entry, ...] | int | Ambiguous
"""A product of units, the exponent of a multiplier, or a refusal."""


@dataclass(frozen=True)
class Vocabulary:
    words: dict[str, Meaning]

    def find(self, word: str) -> Meaning | None:
        if word in self.words:
            return self.words[word]
        meaning = self.words.get(word.lower()) if len(word) >= 3 else None
        # A capital M on a symbol is mega: `Mmol` is not `mmol` at the start of a sentence.
        if word.startswith("M") and word[1:].lower() in self.words:
            return None
        return meaning

    @cached_property
    def phrases(self) -> re.Pattern[str]:
        """Matches the spellings that are more than a run of letters, such as `nautical mile`."""
        phrases = sorted((word for word in self.words if not word.isalpha()), key=len, reverse=True)
        return re.compile(
            "|".join(
                re.escape(phrase) + (r"(?![A-Za-z_])" if phrase[-1].isalpha() else "")
                for phrase in phrases
            )
        )


def forms(words: Sequence[str]) -> tuple[str, str]:
    """Singular and plural; one word serves as both."""
    return words[0], words[-1]


@cache
def built_in() -> Vocabulary:
    data = tomllib.loads(Path(__file__).with_name("names.toml").read_text(encoding="utf-8"))
    entries: dict[str, Entry] = {}
    for kind in ("measures", "counted"):
        for row in data[kind]:
            for word, entry in _spellings(row, data["prefixes"], kind == "counted"):
                entries.setdefault(word, entry)
    words: dict[str, Meaning] = {word: (entry,) for word, entry in entries.items()}
    for word, product in data["shorthands"].items():
        words[word] = tuple(entries[part] for part in product.split())
    words.update(data["multipliers"])
    for row in data["ambiguous"]:
        words.update(dict.fromkeys(row["words"], Ambiguous(row["readings"], row["hint"])))
    return Vocabulary(words)


def _spellings(
    row: dict[str, Any], prefixes: dict[str, str], counted: bool
) -> Iterator[tuple[str, Entry]]:
    symbol: str = row.get("symbol", "")
    entry = Entry(
        row["unit"], forms(row.get("en", [symbol])), forms(row.get("nl", [symbol])), counted
    )
    words: list[str] = [*entry.en, *entry.nl, *row.get("also", [])]
    for word in words:
        yield word, entry
    for letter in row.get("prefixes", "").split():
        shown = forms([letter + symbol])
        prefixed = Entry(prefixes[letter] + entry.unit, shown, shown)
        for word in words:
            if len(word) >= 3:
                yield prefixes[letter] + word, prefixed
            if word == symbol or len(word) == 1:
                yield letter + word, prefixed
                if letter == "µ":
                    yield "u" + word, prefixed
