"""Reading the wording, with a house style's changes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ...engine.diagnostics import Place, Report, refusal, suggest
from ...engine.files.reading import read_source
from ...engine.model.schema.nodes import Map, Scalar, Tree
from ...engine.spec.reader import read_tree
from ...units import Language
from ..document import Inline, Inlines
from ..sandbox import file_within

_FIELD = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True, slots=True)
class Wording:
    phrases: Mapping[str, str]  # by dotted key; `{name}` is filled in

    def __call__(self, key: str, /, **fields: object) -> str:
        return _FIELD.sub(lambda field: str(fields.get(field[1], field[0])), self.phrases[key])

    def inlines(self, key: str, /, **fields: str | Inlines) -> Inlines:
        """A phrase whose fields hold links or figures."""
        content: list[Inline] = []
        for n, part in enumerate(_FIELD.split(self.phrases[key])):
            filling = fields[part] if n % 2 else part
            content += (filling,) if isinstance(filling, str) else filling
        return tuple(filter(None, content))

    def series(self, items: Sequence[str]) -> str:
        """`a, b and c`."""
        if len(items) < 2:
            return "".join(items)
        return f"{', '.join(items[:-1])} {self('operators.and')} {items[-1]}"


def wording(lang: Language, templates: Path | None = None) -> Wording:
    """Raises SpecError for a fault in the house style's file."""
    phrases = _built_in(lang)
    path = templates and file_within(templates, f"wording/{lang}.yaml")
    return Wording({**phrases, **_changes(path, phrases)} if path else phrases)


@cache
def _built_in(lang: Language) -> Mapping[str, str]:
    return {key: str(phrase) for key, phrase in _read(Path(__file__).with_name(f"{lang}.yaml"))}


def _changes(path: Path, originals: Mapping[str, str]) -> dict[str, str]:
    report = Report()
    changes = dict(_read(path))
    for key, phrase in changes.items():
        if key not in originals:
            message = f"the wording has no key `{key}`"
            report.error("unknown-key", message, phrase.place, suggest(key, originals))
            continue
        fields = _FIELD.findall(originals[key])
        for field in _FIELD.findall(phrase):
            if field not in fields:
                message = f"`{key}` has no field `{field}`"
                report.error("unknown-key", message, phrase.place, suggest(field, fields))
    report.raise_errors()
    return {key: str(phrase) for key, phrase in changes.items()}


def _read(path: Path) -> Iterator[tuple[str, Scalar]]:
    report, source = Report(), read_source(path)
    tree = read_tree(source, report)
    report.raise_errors()
    if not isinstance(tree, Map):
        raise refusal("wrong-type", "wording is a mapping of keys to text", Place(source))
    return _flatten(tree, ())


def _flatten(tree: Tree, keys: tuple[str, ...]) -> Iterator[tuple[str, Scalar]]:
    if isinstance(tree, Scalar):
        yield ".".join(keys), tree
    elif isinstance(tree, Map):
        for key, child in tree.items():
            yield from _flatten(child, (*keys, key))
    else:
        raise refusal("wrong-type", "expected text, not a list", tree.place)
