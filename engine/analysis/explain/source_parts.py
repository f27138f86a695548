"""The works that a source cites. `a; 2002: b, table 2` has two parts, and each cites one."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from ....units import LANGUAGES, Language
from ...model.model import Model
from ...model.variables import Citation, Variable

_CELLS = re.compile(r"[^:]+: ")  # which figures the part is about, as `emfact set` writes it
_DATED = re.compile(r"\d{4}\b[^:;]*: ")
_AFTER_KEY = ",;: "


class SourcePart(NamedTuple):
    cells: str  # `2002 house: `, or nothing
    key: str | None
    detail: str


def source_parts(
    model: Model, citation: Citation, lang: Language, owner: Variable | None = None
) -> list[SourcePart]:
    """The `owner` tells whose references are meant, if it comes from a used spec."""
    prefix = owner.name[: owner.name.rfind(".") + 1] if owner and owner.used_from else ""
    keys = {key.removeprefix(prefix): key for key in model.references if key.startswith(prefix)}
    text = " ".join(citation.detail.get(lang).split()) if citation.detail else ""
    first, *later = (_part(piece, keys) for piece in text.split("; "))
    if citation.key is None:
        return [first, *later]
    # The sign after the first key is lost, so the words must show whether a new part starts.
    head = text.split("; ")[0]
    if _DATED.match(head) or (first.key and first.cells) or head.split(",")[0] in keys:
        return [SourcePart("", citation.key, ""), first, *later]
    return [SourcePart("", citation.key, head), *later]


def _part(text: str, keys: Mapping[str, str]) -> SourcePart:
    labelled = _CELLS.match(text)
    for cells in ("", labelled[0]) if labelled else ("",):
        rest = text.removeprefix(cells)
        if found := [k for k in keys if rest.startswith(k) and rest[len(k) :][:1] in _AFTER_KEY]:
            key = max(found, key=len)
            return SourcePart(cells, keys[key], rest[len(key) :].lstrip(_AFTER_KEY))
    return SourcePart("", None, text)


def cited_keys(model: Model, citation: Citation | None, owner: Variable) -> list[str]:
    """In either language."""
    sides = [source_parts(model, citation, lang, owner) for lang in LANGUAGES] if citation else []
    return list(dict.fromkeys(part.key for parts in sides for part in parts if part.key))
