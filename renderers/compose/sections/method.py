"""The method: the formula of each emission."""

from __future__ import annotations

from collections.abc import Iterable

from ...document import Block
from ..draft import Draft
from .remainder import equations


def content(draft: Draft) -> Iterable[Block]:
    return equations(draft, draft.model.emissions)
