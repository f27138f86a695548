"""A spec's own units: things that it counts, such as anodes, and measures with a size."""

import re
import unicodedata
from dataclasses import dataclass

from .errors import ReadError, quote
from .notation import plain, visible
from .unknown_words import declaration
from .vocabulary import Ambiguous, Entry, Meaning, Vocabulary, built_in, entry_of, forms

_NAME = re.compile(r"[^\W\d_][\w .'-]{0,59}")
_WITH_EXPONENT = re.compile(r"(.+?)(?:-?[0-9]|⁻?[¹²³])")


@dataclass(frozen=True, slots=True)
class OwnUnit:
    """Without a `size` it is a thing that is counted: a dimension of its own, known by `name`."""

    name: str
    en: tuple[str, ...] = ()
    """The singular, and optionally the plural."""
    nl: tuple[str, ...] = ()
    size: str = ""


def vocabulary_with(own: tuple[OwnUnit, ...], *, yielding: bool = True) -> Vocabulary:
    """`yielding`: with the built-in words that give way to a spec's own."""
    words = built_in().words
    late = {word: meaning for word, meaning in words.items() if _yields(meaning)}
    vocabulary = Vocabulary({word: words[word] for word in words if word not in late})
    declared = [(_measure if unit.size else _thing)(unit, vocabulary) for unit in own]
    # Guessed plurals come last, so that they never take a word that something else has.
    for entry, plurals in declared:
        for plural in plurals:
            meaning = vocabulary.find(plural)
            if meaning is None or (entry.size and isinstance(meaning, Ambiguous)):
                vocabulary.words[plural] = (entry,)
    if yielding:
        vocabulary.words.update({w: m for w, m in late.items() if vocabulary.find(w) is None})
    return vocabulary


def _yields(meaning: Meaning) -> bool:
    return (entry := entry_of(meaning)) is not None and entry.yields


def _measure(unit: OwnUnit, vocabulary: Vocabulary) -> tuple[Entry, list[str]]:
    name = _checked(unit.name)
    en, nl = [_checked(word) for word in unit.en], [_checked(word) for word in unit.nl]
    english = forms(en[:2] or [name])
    entry = Entry(name, english, forms(nl[:2]) if nl else english, size=unit.size)
    for word in dict.fromkeys([name, *en, *nl]):
        if not isinstance(vocabulary.find(word), Ambiguous):
            _refuse_taken(word, entry, vocabulary)
        vocabulary.words[word] = (entry,)
    return entry, [_english_plural(word) for word in (name, english[0]) if word.islower()]


def _thing(thing: OwnUnit, vocabulary: Vocabulary) -> tuple[Entry, list[str]]:
    name = _checked(thing.name)
    en, nl = [_checked(word) for word in thing.en], [_checked(word) for word in thing.nl]
    known = _counted_entry(vocabulary.find(name))
    english = forms(en[:2]) if en else known.en if known else (name, name)
    if len(en) == 1 or not (en or known):
        plural = _english_plural(english[0])
        other = _counted_entry(vocabulary.find(plural))
        if vocabulary.find(plural) is None or (known and other and other.unit == known.unit):
            english = english[0], plural
    dutch = forms(nl[:2]) if nl else known.nl if known else english
    entry = Entry(known.unit if known else name, english, dutch, counted=True)
    for word in (name, *english, *en, *nl):
        _refuse_taken(word, entry, vocabulary)
        vocabulary.words[word] = (entry,)
    return entry, [
        plural
        for word in (name, english[0], dutch[0])
        for plural in (_english_plural(word), word + "s", word + "'s", word + "en", word + "n")
    ]


def _checked(word: str) -> str:
    cleaned = unicodedata.normalize("NFC", " ".join(plain(visible(word)).split()))
    if cleaned != "€" and not (_NAME.fullmatch(cleaned) and cleaned[0].isalpha()):
        raise ReadError(
            "bad-unit",
            f"{quote(word)} cannot be the name of a unit",
            f"a size has a key of its own: {quote(f'{{size: {cleaned}}}')}"
            if cleaned[:1].isdigit()
            else "use a word that starts with a letter, such as `anode` or `mooring_place`",
        )
    return cleaned


def _counted_entry(meaning: Meaning | None) -> Entry | None:
    return entry if (entry := entry_of(meaning)) and entry.counted else None


def _refuse_taken(word: str, entry: Entry, vocabulary: Vocabulary) -> None:
    meaning = vocabulary.find(word)
    if not entry.size and isinstance(meaning, Ambiguous) and meaning.size:
        raise ReadError(
            "bad-unit",
            f"{quote(word)} cannot be a counted thing: it is {meaning.readings}",
            f"give it a size, as in {declaration(word, meaning.size)}",
        )
    if not entry.size and (other := _counted_entry(meaning)):
        if other.unit != entry.unit:
            raise ReadError(
                "bad-unit",
                f"{quote(word)} cannot name {quote(entry.unit)}: it names {quote(other.unit)}",
                f"choose another word, or use {quote(other.unit)} itself",
            )
    elif all(_is_reserved(part, vocabulary) for part in re.split(r"[ .]|-(?![0-9])", word) if part):
        raise ReadError(
            "bad-unit",
            f"{quote(word)} cannot be declared: it already has a meaning in units",
            "remove it from `units`, or choose another name",
        )


def _is_reserved(word: str, vocabulary: Vocabulary) -> bool:
    if raised := _WITH_EXPONENT.fullmatch(word):
        word = raised[1]
    return word.lower() in ("per", "x") or vocabulary.find(word) is not None


def _english_plural(word: str) -> str:
    if not word[-1].islower():
        return word
    if word.endswith(("s", "x", "z", "ch", "sh")):
        return word + "es"
    if re.search(r"[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + "s"
