"""A spec's own counted things, such as anodes or roofs."""

import re
import unicodedata
from dataclasses import dataclass

from .errors import ReadError, quote
from .notation import plain, visible
from .vocabulary import Entry, Meaning, Vocabulary, built_in, forms

_NAME = re.compile(r"[^\W\d_][\w .'-]{0,59}")
_WITH_EXPONENT = re.compile(r"(.+?)(?:-?[0-9]|⁻?[¹²³])")


@dataclass(frozen=True, slots=True)
class Counted:
    """A thing that is counted. It is a dimension of its own, known by `name`."""

    name: str
    en: tuple[str, ...] = ()
    """The singular, and optionally the plural."""
    nl: tuple[str, ...] = ()


def vocabulary_with(things: tuple[Counted, ...]) -> Vocabulary:
    if not things:
        return built_in()
    vocabulary = Vocabulary(dict(built_in().words))
    declared = [_declare(thing, vocabulary) for thing in things]
    # Guessed plurals come last, so that they never take a word that something else has.
    for entry, singulars in declared:
        for word in singulars:
            for plural in (_english_plural(word), word + "s", word + "'s", word + "en", word + "n"):
                if vocabulary.find(plural) is None:
                    vocabulary.words[plural] = (entry,)
    return vocabulary


def _declare(thing: Counted, vocabulary: Vocabulary) -> tuple[Entry, list[str]]:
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
    return entry, [name, english[0], dutch[0]]


def _checked(word: str) -> str:
    cleaned = unicodedata.normalize("NFC", " ".join(plain(visible(word)).split()))
    if cleaned != "€" and not (_NAME.fullmatch(cleaned) and cleaned[0].isalpha()):
        raise ReadError(
            "bad-unit",
            f"{quote(word)} cannot be the name of a counted thing",
            "use a word that starts with a letter, such as `anode` or `mooring_place`",
        )
    return cleaned


def _counted_entry(meaning: Meaning | None) -> Entry | None:
    if isinstance(meaning, tuple) and len(meaning) == 1 and meaning[0].counted:
        return meaning[0]
    return None


def _refuse_taken(word: str, entry: Entry, vocabulary: Vocabulary) -> None:
    if other := _counted_entry(vocabulary.find(word)):
        if other.unit != entry.unit:
            raise ReadError(
                "bad-unit",
                f"{quote(word)} cannot name {quote(entry.unit)}: it names {quote(other.unit)}",
                f"choose another word, or use {quote(other.unit)} itself",
            )
    elif all(_is_reserved(part, vocabulary) for part in re.split(r"[ .]|-(?![0-9])", word) if part):
        raise ReadError(
            "bad-unit",
            f"{quote(word)} cannot be a counted thing: it already has a meaning in units",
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
