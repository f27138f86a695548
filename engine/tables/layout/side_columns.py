"""Columns that say something about the figures beside them: their unit, flag or limit."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import groupby

from ..labels import FLAG_WORDS, UNIT_WORDS, fold, is_period, is_unit_heading
from ..stated_units.statement import Stated
from .columns import Column, Table

_ON_UNITS = re.compile(r"eenhe(?:id|den)\b|\b(?:units?|uom)\b")
_LIMIT = r"(?:lo[dqr]|m?dl|rl|dg|rg)\b|detecti|rapportage|bepalings|reporting l|quantif|limit of"
_SIGN = re.compile(
    r"[<>≤≥]=?|(?:kleiner|groter) dan|(?:less|greater) than|bdl|not detected|niet aangetoond"
    rf"|(?:[<>≤≥]=?|below|under|onder|beneden|kleiner dan|less than) ?(?:the |de )?(?:{_LIMIT}).*",
    re.IGNORECASE,
)
_ON_LIMITS = re.compile(
    r"limi|grens|teken|sign|symbo|qualif|kwalif|flag|vlag|remark|opmerking|lo[dq]"
)
_BELOW = re.compile(r"(?:below|onder|<) ?(?:lo[dq]|detect|rapportage)")
_YES = frozenset({"1", "true", "yes", "y", "ja", "j", "waar", "x"})


def holds_units(column: Column, read: Callable[[str], Stated]) -> bool:
    if column.holds_multipliers:
        return True
    if any(map(is_period, column.headings)) or names_a_row_of_units(column, read):
        return False
    if column.is_called(UNIT_WORDS) or any(map(is_unit_heading, column.headings[-1:])):
        return column.is_text or column is not column.table.columns[-1]
    # StatLine leaves this column without a heading of its own.
    unheaded = not column.headings or not column.headings[-1]
    if not (unheaded or _ON_UNITS.search(fold(column.name))) or not column.is_text:
        return False
    return not column.holds_flags and _are_units(list(set(column.texts)), read)


def names_a_row_of_units(column: Column, read: Callable[[str], Stated]) -> bool:
    """As `Unit` does in the corner of a table."""
    table = column.table
    named = [n for n in table.levels if column.names_units(n) and len(table.levels) > 1]
    is_corner = any(is_row_of_units(table, level, read) for level in named)
    return is_corner and not _are_units(list(set(column.texts)), read)


def is_row_of_units(table: Table, level: int, read: Callable[[str], Stated]) -> bool:
    figures = [c for c in table.columns if c.has_figures and not c.is_periods]
    return _are_units([t for c in figures if (t := c.headings[level]) and "(" not in t], read)


def _are_units(texts: Sequence[str], read: Callable[[str], Stated]) -> bool:
    whole = [s for s in map(read, texts) if not s.unknown and (s.spelling or s.is_count)]
    return bool(whole) and 2 * len(whole) > len(texts)


def is_limit(column: Column, row: int) -> bool:
    """Whether this cell says that the figure beside it is no measurement."""
    text = column.cell(row)
    if text.lower() in _YES:
        return _BELOW.search(fold(column.name)) is not None
    return bool(text) and _SIGN.fullmatch(text) is not None


def is_plainly_a_limit(column: Column, row: int) -> bool:
    """A bare sign under a heading such as `Trend` may mean something else."""
    is_named = any(column.headings) and not _ON_LIMITS.search(fold(column.name))
    return not (is_named and column.cell(row)[0] in "<>≤≥" and len(column.cell(row)) < 3)


def flag_columns(value: Column, flags: Sequence[Column], figures: Sequence[Column]) -> list[Column]:
    """One without a name of its own is about the column on its left."""
    named = [column for column in flags if column.is_called(FLAG_WORDS)]
    return [c for c in flags if c not in named and c.index == value.index + 1] + beside(
        value, named, figures
    )


def limit_columns(columns: Sequence[Column], rows: Sequence[int]) -> list[Column]:
    possible = [c for c in columns if not c.has_figures or _BELOW.search(fold(c.name))]
    return [column for column in possible if any(is_limit(column, row) for row in rows)]


def beside(value: Column, sides: Sequence[Column], figures: Sequence[Column]) -> list[Column]:
    """Those of `sides` that are about this one of `figures`: by their heading, or else by where
    they stand. In doubt, those on both sides."""
    named = {side: [c for c in figures if is_about(side, c)] for side in sides}
    own = [side for side in sides if value in named[side]]
    others = [side for side in sides if not named[side]]
    if own or not others:
        return own
    ordered = sorted({*others, *figures, value}, key=lambda column: column.index)
    runs = [list(run) for _, run in groupby(ordered, lambda column: column in others)]
    at = next(n for n, run in enumerate(runs) if value in run)
    before, after = runs[at - 1] if at else [], runs[at + 1] if at + 1 < len(runs) else []
    leads, trails = ordered[0] in others, ordered[-1] in others
    return before if leads and not trails else after if trails and not leads else before + after


def is_about(side: Column, column: Column) -> bool:
    """As `Other activity units` is about `Other activity`."""
    words, subject = _words(side.name), _words(column.subject)
    return bool(subject) and any(column.headings) and subject < words


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", fold(text)))
