"""What opens when a figure on a web page is clicked."""

from __future__ import annotations

import json
from dataclasses import dataclass

from ...engine.model.cells import Cell
from ...engine.model.model import Model
from ...units import Language
from ..provenance import SiteExplanations
from ..provenance.words import words


@dataclass(frozen=True, slots=True)
class Working:
    """A step for a figure that is no cell of the model, such as a total."""

    title: str
    members: str
    name: str  # of the variable behind it
    result: str
    lines: tuple[str, ...]  # each equal to the result
    uses: tuple[Cell | Working, ...]
    facts: tuple[tuple[str, str], ...] = ()


class Explanations:
    """Ask for the `id` of each figure on the page, and then for the `json`."""

    def __init__(self, model: Model, lang: Language) -> None:
        self._site, self._kind = SiteExplanations(model, lang), words(lang)("dialog.formula")
        self._numbers: dict[Cell | Working, int] = {}

    def id(self, step: Cell | Working) -> str:
        if step not in self._numbers:
            self._numbers[step] = len(self._numbers)
            for used in step.uses if isinstance(step, Working) else ():
                self.id(used)
        return str(self._numbers[step])

    def json(self) -> str:
        """The site's steps with the workings among them, each at the position of its id."""
        moved = {int(self._site.id(s)): n for s, n in self._numbers.items() if isinstance(s, Cell)}
        data = json.loads(self._site.json())
        shift = len(self._numbers) - len(moved)
        texts: dict[str, int] = {text: n for n, text in enumerate(data["texts"])}

        def kept(*pieces: str) -> list[int]:
            return [texts.setdefault(piece, len(texts)) for piece in pieces]

        rows: dict[int, list[object]] = {
            moved.get(n, n + shift): [*step, [moved.get(used, used + shift) for used in uses]]
            for n, (*step, uses) in enumerate(data["steps"])
        }
        for step, number in self._numbers.items():
            if isinstance(step, Working):
                rows[number] = [
                    kept(step.title, step.members, step.name, "", self._kind, step.result),
                    kept(*step.lines),
                    [kept(*fact) for fact in step.facts],
                    [self._numbers[used] for used in step.uses],
                ]
        data |= {"texts": list(texts), "steps": [rows[number] for number in range(len(rows))]}
        return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
