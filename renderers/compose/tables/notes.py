"""What stands under a table: the key to its marks, remarks and sources."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....engine.cells import Cell
from ....engine.variables import Input, Variable
from ...document import Inlines, Styled
from ..amounts import MARKS
from ..choice import Choice
from ..draft import Draft
from ..phrases import joined, sentence


def mark_notes(choice: Choice, cells: Sequence[Cell], *, reasons: bool = True) -> list[Inlines]:
    draft = choice.draft
    marked = {
        (kind, cell.variable): None
        for cell in cells
        for kind in choice.amounts[cell.variable].marks(cell)
    }
    notes = {
        (Styled("sup", (MARKS[kind],)), f" {_explained(choice, kind, name, reasons)}"): None
        for kind, name in sorted(marked, key=lambda pair: list(MARKS).index(pair[0]))
    }
    entries = filter(None, map(draft.model.entry, cells))
    if typed := dict.fromkeys(entry.text for entry in entries if entry.kind == "nothing"):
        return [*notes, (draft.words("table.nothing_note", mark=", ".join(typed)),)]
    return [*notes]


def _explained(choice: Choice, kind: str, name: str, reasons: bool) -> str:
    draft, variable = choice.draft, choice.amounts[name].variable
    if kind == "filled" and isinstance(variable.definition, Input):
        return draft.words(f"mark_notes.{variable.definition.fill}")
    if kind != "assumed" or not variable.assumed:
        return draft.words(f"mark_notes.{kind}")
    if not reasons:
        return draft.words("mark_notes.assumed_briefly")
    key = "mark_notes.assumed_of" if len(choice.variables) > 1 else "mark_notes.assumed"
    label = draft.label(variable)
    return draft.words(key, label=label, reason=sentence(draft.text(variable.assumed)))


def gap_note(draft: Draft) -> Inlines:
    return (draft.words("table.missing_note", mark=draft.words("table.missing")),)


def remarks(choice: Choice, *, named: bool = False) -> Iterator[Inlines]:
    draft = choice.draft
    for variable in choice.variables:
        if variable.note:
            owner = f"{draft.label(variable)}: " if named or len(choice.variables) > 1 else ""
            yield (owner + sentence(draft.text(variable.note)),)


def source_notes(choice: Choice) -> list[Inlines]:
    draft, owners = choice.draft, dict[object, list[Variable]]()
    for variable in choice.variables:
        if variable.source or variable.used_from:
            key = (variable.source and variable.source.get(draft.lang), variable.used_from)
            owners.setdefault(key, []).append(variable)
    return [
        draft.words.inlines(
            "table.source_note" if len(group) == len(choice.variables) else "table.source_of",
            label="; ".join(map(draft.label, group)),
            source=origin(draft, group[0]),
        )
        for group in owners.values()
    ]


def origin(draft: Draft, variable: Variable) -> Inlines:
    source = draft.source(variable.source) if variable.source else ()
    borrowed = (
        (draft.words("inputs.borrowed", id=variable.used_from),) if variable.used_from else ()
    )
    return joined([source, borrowed], "; ")
