"""The workbook's own words, in Dutch and English."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ...units import Language, format_number


@cache
def phrases() -> dict[str, dict[str, str]]:
    """By dotted key, then by language."""
    groups = tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))
    return {f"{group}.{key}": both for group in groups for key, both in groups[group].items()}


@dataclass(frozen=True, slots=True)
class Words:
    lang: Language

    def __call__(self, key: str, /, **fields: object) -> str:
        return phrases()[key][self.lang].format(**fields)

    def get(self, key: str) -> str | None:
        return self(key) if key in phrases() else None

    def number(self, value: float) -> str:
        """With all its digits and no more."""
        mantissa = f"{abs(value):.14e}".partition("e")[0]
        digits = len(mantissa.replace(".", "").rstrip("0"))
        return str(format_number(value, self.lang, significant=digits, grouping=False))
