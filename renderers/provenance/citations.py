"""The works that a source cites, for the documents."""

from __future__ import annotations

from ...engine.analysis.explain.source_parts import source_parts
from ...engine.model import Model
from ...engine.variables import Citation, Variable
from ...units import LANGUAGES

__all__ = ["cited_keys", "source_parts"]


def cited_keys(model: Model, citation: Citation | None, owner: Variable) -> list[str]:
    """In either language."""
    sides = [source_parts(model, citation, lang, owner) for lang in LANGUAGES] if citation else []
    return list(dict.fromkeys(part.key for parts in sides for part in parts if part.key))
