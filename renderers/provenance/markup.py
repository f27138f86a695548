"""Users' text within Markdown."""

from __future__ import annotations

import re

from ..writers.common import clean

_MARKUP = re.compile(r"[\\`*\[\]<>|$~&#!]|(?<![^\W_])_|_(?![^\W_])")


def text(words: str) -> str:
    """For anywhere but the start of a line."""
    return _MARKUP.sub(r"\\\g<0>", clean(words))


def code(words: str) -> str:
    fence = "`" * max([1, *(len(run) + 1 for run in re.findall("`+", words))])
    space = " " if len(fence) > 1 else ""
    return f"{fence}{space}{clean(words)}{space}{fence}"
