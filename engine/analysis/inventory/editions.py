"""Which of several factsheets count: of each one, only the newest edition."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...diagnostics import Place, Report, Source, short_path
from ...model.model import Model
from ...model.variables import Origin
from ...spec.silence import is_silenced


@dataclass(frozen=True, slots=True)
class Superseded:
    model: Model
    by: Model

    def __str__(self) -> str:
        return f"{self.model.id} is left out: {self.by.id} is a newer edition"


def newest_editions(
    models: Sequence[Model], report: Report
) -> tuple[tuple[Model, ...], tuple[Superseded, ...]]:
    """Those that count, in the order given, and the others. Raises SpecError."""
    families: dict[str, list[Model]] = {}
    parents = {model.id: model.edition.of for model in models if model.edition}
    for model in models:
        names = [model.id]  # an edition may name the one before it, and that one the first
        while (parent := parents.get(names[-1], names[-1])) not in names:
            names.append(parent)
        families.setdefault(min(names[names.index(parent) :]), []).append(model)
    _refuse_shared_ids(models, report)
    report.raise_errors()
    newest = {name: _newest(name, family, report) for name, family in families.items()}
    report.raise_errors()
    superseded = tuple(
        Superseded(model, newest[name])
        for name, family in families.items()
        for model in family
        if model is not newest[name]
    )
    kept = set(newest.values())
    counted = tuple(model for model in models if model in kept)
    _warn_of_extensions(counted, report)
    return counted, superseded


def place_of(model: Model) -> Place:
    """Where a remark on a whole factsheet points."""
    return model.spec.id.place if model.spec.id else Place(Source.of(model.path))


def _refuse_shared_ids(models: Sequence[Model], report: Report) -> None:
    first: dict[str, Model] = {}
    for model in models:
        if (other := first.setdefault(model.id, model)) is not model:
            message = f"`{model.id}` is also the id of {short_path(other.path)}"
            hint = "give each its own `id`, and an `edition` if one replaces the other"
            report.error("duplicate-id", message, place_of(model), hint)


def _newest(name: str, family: list[Model], report: Report) -> Model:
    *older, newest = sorted(family, key=lambda model: model.edition.year if model.edition else 0)
    for model in older:
        if model.edition is None:
            message = f"`{newest.id}` is an edition of `{name}`, which does not give its own year"
            hint = "add `edition: {year: …}`, so that it is clear which is newer"
            report.error("ambiguous-edition", message, place_of(model), hint)
        elif newest.edition and model.edition.year == newest.edition.year:
            message = (
                f"`{model.id}` and `{newest.id}` are both the {model.edition.year} edition"
                f" of `{name}`"
            )
            report.error("ambiguous-edition", message, place_of(newest), "leave one of them out")
    return newest


def _warn_of_extensions(models: Sequence[Model], report: Report) -> None:
    by_file = {model.path.resolve(): model for model in models}
    heirs: dict[frozenset[Origin], Model] = {}
    for model in sorted(models, key=lambda model: model.id):
        link, edition = model.spec.extends, model.spec.edition
        if not link or is_silenced(model.spec, "extends-counted"):
            continue
        bases = [by_file.get(path.resolve()) for path in model.lineage[1:]]
        base = next(filter(None, bases), None)
        if edition and edition.of:
            # It may name an edition in between, which is not here to say what it is of.
            is_unlinked = base and base.edition and not bases[0] and edition.of != model.id
            if not is_unlinked:
                continue
        if base:
            message = f"`{model.id}` extends `{base.id}`, and both are counted"
            hint = f"if one replaces the other, give both `edition: {{of: {base.id}, year: …}}`"
            report.warning("extends-counted", message, link.place, hint)
            continue
        for emission in model.emissions:
            behind = (model.variables[name] for name in model.graph.upstream([emission.name]))
            if (other := heirs.setdefault(frozenset(v.origin for v in behind), model)) is not model:
                message = f"`{model.id}` and `{other.id}` both inherit and count `{emission.name}`"
                hint = f"remove it from one of them, with `{emission.name}: ~`"
                report.warning("extends-counted", message, link.place, hint)
