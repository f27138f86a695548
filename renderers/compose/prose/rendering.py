"""Running an author's passage, or the template that stands in for one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

from jinja2 import Template

from ....engine.diagnostics import Place, Source, SpecError, refusal, suggest
from ...document import Blocks
from ...sandbox import Sandbox, calling_place, environment, line_of, render
from ..draft import Draft
from ..front import period, substances
from ..sections import available
from .calls import Calls
from .files import Passage
from .markdown import MarkdownReader
from .stand_ins import StandIns, literal

_BUILT_IN = Path(__file__).parents[2] / "templates"


def render_passage(draft: Draft, passage: Passage) -> Blocks:
    source = passage.source
    folder = source.path.parent if source.path else None
    # The padding keeps each call on the line that it has in the file.
    padded = Source(source.name, "\n" * passage.first + passage.text, source.path)
    try:
        template = environment([folder] if folder else []).template(padded)
    except SpecError as refused:
        _report(draft, refused)
        return ()
    return _blocks(draft, template, passage.heading, folder)


def render_default(draft: Draft, key: str, templates: Path | None) -> Blocks:
    sandbox = _sandbox(templates)
    try:
        template = sandbox.template(f"sections/{key}.md")
    except SpecError as refused:
        _report(draft, refused)
        return ()
    start = line_of(sandbox.sources[template.filename or ""], 1)
    return _blocks(draft, template, start, (templates or _BUILT_IN) / "sections")


@cache
def _sandbox(templates: Path | None) -> Sandbox:
    return environment([templates, _BUILT_IN] if templates else [_BUILT_IN])


def _blocks(draft: Draft, template: Template, start: Place, folder: Path | None) -> Blocks:
    reader = MarkdownReader(draft, StandIns(), start, folder)
    context = {**_facts(draft, start), **Calls(draft, reader, start).functions()}
    try:
        return reader.read(render(template, context))
    except SpecError as refused:
        _report(draft, refused, context)
        return ()


def _report(draft: Draft, refused: SpecError, known: Mapping[str, object] | None = None) -> None:
    draft.failed_calls.add("passage")
    for found in refused.diagnostics:
        if found.code == "template-undefined" and found.message.count("'") == 2 and known:
            name = found.message.split("'")[1]
            hint = f'write `value("{name}")`' if name in draft.model.variables else None
            found = replace(found, hint=hint or suggest(name, known))
        draft.report.add(found)


def _facts(draft: Draft, start: Place) -> dict[str, object]:
    model = draft.model

    def words(key: str, /, **fields: object) -> str:
        if key not in draft.words.phrases:
            message, place = f"the wording has no key `{key}`", calling_place() or start
            raise refusal("unknown-key", message, place, suggest(key, draft.words.phrases))
        return literal(draft.words(key, **fields))

    ends = {"first_year": model.years[0], "last_year": model.years[-1]} if model.years else {}
    return {
        **ends,
        "years": list(model.years),
        "lang": draft.lang,
        "title": literal(draft.text(model.title)),
        "period": literal(period(draft)),
        "substances": literal(substances(draft)),
        "has": available(draft),
        "words": words,
    }
