"""Putting prose and generated content together."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ...engine.analysis.explain.source_parts import cited_keys
from ...engine.diagnostics import Diagnostic, Report, Severity, warning
from ...engine.model.model import Model
from ...engine.spec.silence import unsilenced
from ...units import LANGUAGES, Language
from ..document import Bibliography, Blocks, Document, Heading
from ..provenance.site import SiteExplanations
from ..wording import wording
from ..wording.overrides import house_wording
from . import front
from .draft import ChangesSince, Draft, PictureForm
from .numbering import finish
from .prose.files import LANGUAGE_NAMES, SECTIONS, Prose, read_prose
from .prose.rendering import render_default, render_passage
from .prose.review import review_prose
from .sections import APPENDICES, CONTENT, routes, summary


@dataclass(frozen=True, slots=True)
class Composed:
    document: Document
    warnings: tuple[Diagnostic, ...]


def compose(
    model: Model,
    lang: Language,
    *,
    templates: Path | None = None,
    pictures: Collection[PictureForm] = ("png", "svg"),
    explained: bool = True,
    since: ChangesSince | None = None,
) -> Composed:
    """`pictures` are the forms in which charts are drawn. `explained` lets a web page open each
    figure's explanation. Raises SpecError."""
    explanations = SiteExplanations(model, lang) if explained else None
    words = house_wording(lang, templates)
    draft = Draft(model, lang, words, pictures, explanations=explanations, since=since)
    prose = read_prose(model, lang, draft.report)
    document = Document(
        model.id,
        lang,
        draft.text(model.title),
        draft.words("front.subtitle"),
        blocks=_blocks(draft, prose, templates),
        notices=tuple(front.notices(draft)),
        facts=front.facts(draft),
        explanations=explanations and explanations.json(),
        colophon=draft.colophon,
    )
    draft.report.add(*_untranslated_prose(prose, lang, "warning"), *_untranslated_texts(draft))
    draft.report.raise_errors()
    return Composed(document, once_per_place(unsilenced(model.spec, draft.report.diagnostics)))


def check_prose(model: Model, strict: bool = False) -> list[Diagnostic]:
    """Every fault in the prose of both languages. `strict` also wants each section in both."""
    report, cited = Report(), {model.recomputes}
    for lang in LANGUAGES:
        draft = Draft(model, lang, wording(lang), checking=True, report=report)
        prose = read_prose(model, lang, report)
        _blocks(draft, prose, None)
        cited |= draft.cited | draft.lost
        report.add(*_untranslated_prose(prose, lang, "error") if strict else ())
    report.add(*_uncited(model, cited), *review_prose(model))
    return list(once_per_place(unsilenced(model.spec, report.diagnostics)))


def _blocks(draft: Draft, prose: Prose, templates: Path | None) -> Blocks:
    """All text is run first, so that generated content knows what has been placed already."""
    draft.report.add(*draft.model.text_faults)
    draft.written = set(prose.sections)
    texts: dict[str, Blocks] = {}
    for key in filter(prose.sections.__contains__, SECTIONS):
        draft.section = key
        texts[key] = render_passage(draft, prose.sections[key])
    draft.blank, draft.section = {key for key in texts if not texts[key]}, ""
    annexes = [(p.title, render_passage(draft, p)) for p in prose.appendices.values()]
    if routes.reaches_no_water(draft) and not draft.refers_to("section:routes"):
        texts.setdefault("routes", ())
    for key in SECTIONS:
        if key not in texts and key not in ("summary", "references"):
            draft.section = key
            texts[key] = render_default(draft, key, templates)
    draft.section = ""
    for key, content in CONTENT.items():
        texts[key] += tuple(content(draft))
    appendices = [_headed(draft, title, title, blocks) for title, blocks in annexes if blocks]
    for key, content in APPENDICES.items():
        if blocks := tuple(content(draft)):
            appendices.append(_headed(draft, key, draft.words(f"sections.{key}"), blocks))
    if "references" not in texts:
        texts["references"] = render_default(draft, "references", templates)
    if draft.cited or draft.model.recomputes:
        texts["references"] += (Bibliography(()),)
    sections = [
        _headed(draft, key, draft.words(f"sections.{key}"), texts[key])
        for key in SECTIONS
        if key != "summary" and texts[key]
    ]
    opening = texts["summary"] if "summary" in texts else tuple(summary.content(draft))
    if opening:  # an appendix of that title keeps the name
        anchor = draft.place("section", ["summary"])
        opening = (Heading(1, "", (draft.words("sections.summary"),), anchor), *opening)
    return finish(draft, opening, sections, appendices)


def _headed(draft: Draft, name: str, title: str, blocks: Blocks) -> Blocks:
    return (Heading(1, "", (title,), draft.place("section", [], name)), *blocks)


def _untranslated_prose(prose: Prose, lang: Language, severity: Severity) -> Iterator[Diagnostic]:
    for name in dict.fromkeys(passage.source.name for passage in prose.fallbacks):
        first, *rest = (p.heading for p in prose.fallbacks if p.source.name == name)
        subject = f"this section and {len(rest)} more lack" if rest else "this section lacks"
        message = f"{subject} a translation into {LANGUAGE_NAMES[lang]}"
        hint = f"write it in text/{lang}.md"
        yield Diagnostic("missing-translation", message, first, hint, severity=severity)


def _untranslated_texts(draft: Draft) -> Iterator[Diagnostic]:
    if places := sorted(draft.untranslated, key=lambda place: (place.source.name, place.line)):
        subject = f"this text and {len(places) - 1} more lack" if places[1:] else "this text lacks"
        message = f"{subject} a translation into {LANGUAGE_NAMES[draft.lang]}"
        hint = "the other language stands in; `emfact check --strict` lists each one"
        yield warning("missing-translation", message, places[0], hint)


def _uncited(model: Model, cited: Collection[str | None]) -> Iterator[Diagnostic]:
    """An inherited reference is the other spec's concern."""
    sources = [(c, v) for v in model.own for c in (v.source, v.published and v.published.source)]
    named = {key for source, owner in sources for key in cited_keys(model, source, owner)}
    for key in model.spec.references or ():
        own = key.source.path and key.source.path.resolve() == model.path.resolve()
        if own and key not in cited and key not in named:
            message = f"nothing cites `{key}`, so the documents leave it out"
            hint = f'name it in a `source`, or write {{{{ cite("{key}") }}}} in the prose'
            yield warning("uncited-reference", message, key.place, hint)


def once_per_place(diagnostics: Iterable[Diagnostic]) -> tuple[Diagnostic, ...]:
    """Each language reads the files anew, and so finds the faults of shared text again."""
    return tuple({(d.file, d.line, d.column, d.message): d for d in diagnostics}.values())
