"""Say what is wrong with a word that is not a unit."""

import re
from difflib import get_close_matches

from .errors import ReadError, quote
from .vocabulary import Ambiguous, Vocabulary

# Tungsten and magnesium.
_ELEMENTS_AND_UNITS = ("W", "Mg")
_MASS_THEN_FORMULA = re.compile(r"(?:[nµumk]?g|ton|mol)([A-Z]\w*)")
_SUBSTANCE = re.compile(r"[^ /·*()\[\]]+")


def is_element(word: str) -> bool:
    """Whether a word that is in the vocabulary is a substance when it follows a mass."""
    return word in _ELEMENTS_AND_UNITS


def substance_error(unit: str, start: int) -> ReadError:
    found = _SUBSTANCE.match(unit, start)
    substance = found[0] if found else unit[start:]
    if substance in ("ds", "dw"):
        message = f"{quote(substance)} in {quote(unit)} is not a unit: it means dry matter"
        return ReadError("substance-in-unit", message, "leave it out, and say so in the label")
    return ReadError(
        "substance-in-unit",
        f"{quote(substance)} in {quote(unit)} is not a unit: it looks like a substance",
        "leave it out of the unit, and name the substance in `substance`"
        + ("; a thing that is counted is declared under `units`" if substance.islower() else ""),
    )


def unknown_word(
    unit: str, start: int, word: str, vocabulary: Vocabulary, *, after_mass: bool, first: bool
) -> ReadError:
    """`after_mass` says that the word directly follows a mass, as in `kg zink`."""
    likely = _likely_unit(word, vocabulary)
    capital = word[0].isupper()
    if after_mass and (capital or not likely or len(word) <= 3):
        return substance_error(unit, start)
    if not first and capital and not likely and unit[start - 1] in " (":
        return substance_error(unit, start)
    if not likely and (glued := _MASS_THEN_FORMULA.fullmatch(word)):
        return substance_error(unit, start + glued.start(1))
    where = "" if word == unit else f" in {quote(unit)}"
    declare = f"declare it: {quote(f'units: [{word}]')}"
    return ReadError(
        "unknown-unit",
        f"unknown unit {quote(word)}{where}",
        f"did you mean {likely}? If it is a thing that you count, {declare}"
        if likely
        else f"if it is a thing that you count, {declare}",
    )


def _likely_unit(word: str, vocabulary: Vocabulary) -> str | None:
    known = [
        name for name, meaning in vocabulary.words.items() if not isinstance(meaning, Ambiguous)
    ]
    matches = [name for name in known if name.lower() == word.lower()]
    if not matches and not _MASS_THEN_FORMULA.fullmatch(word):
        matches = get_close_matches(word.lower(), known, n=1, cutoff=0.75)
    return " or ".join(map(quote, matches[:2])) or None
