"""Reading a spec together with those that it extends and uses."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from .. import limits
from ..diagnostics import Mark, Place, Report, Source, SpecError, short_path
from ..files import read_source
from ..locate import SPEC_NAMES, find_spec
from .inherit import extend
from .nodes import Map, Scalar
from .reader import read_tree
from .schema import Spec
from .validate import validate


@dataclass(frozen=True, eq=False)
class Loaded:
    spec: Spec
    place: Place
    lineage: tuple[Path, ...]
    broken: frozenset[str]
    uses: Mapping[str, Loaded]

    @property
    def id(self) -> str:
        path = self.lineage[0]
        return str(
            self.spec.id or (path.resolve().parent.name if path.name in SPEC_NAMES else path.stem)
        )


def load_spec(path: Path, report: Report, text: str | None = None) -> Loaded | None:
    """`text` stands in for the file's content, to try an edit before it is saved."""
    try:
        return _Loader(report, path, text).spec(path, ())
    except SpecError as refused:
        report.add(*refused.diagnostics)
        return None


def folder_of(scalar: Scalar) -> Path:
    """Paths are relative to the file that they are typed in, also when inherited."""
    return scalar.source.path.parent if scalar.source.path else Path()


class _Loader:
    def __init__(self, report: Report, root: Path, text: str | None) -> None:
        self.report, self.root, self.text = report, root, text
        self.loaded: dict[Path, Loaded | None] = {}

    def spec(self, path: Path, links: tuple[Scalar, ...]) -> Loaded | None:
        if (key := path.resolve()) not in self.loaded:
            self.loaded[key] = self._spec(path, links)
        return self.loaded[key]

    def _spec(self, path: Path, links: tuple[Scalar, ...]) -> Loaded | None:
        tree, lineage = self.tree(path, links)
        if tree is None or (valid := validate(tree, self.report)) is None:
            return None
        uses: dict[str, Loaded] = {}
        named = valid.spec.uses or {}
        for alias, link in named.items():
            target = self.follow(link, links, path)
            if target and (used := self.spec(target, (*links, link))):
                uses[alias] = used
        if len(uses) < len(named):
            return None
        return Loaded(valid.spec, tree.place, lineage, valid.broken, uses)

    def tree(self, path: Path, links: tuple[Scalar, ...]) -> tuple[Map | None, tuple[Path, ...]]:
        if self.text is not None and path is self.root:
            source = Source.of(path, self.text)
        else:
            source = read_source(path, links[-1].place if links else None)
        tree = read_tree(source, self.report)
        if not isinstance(tree, Map):
            if tree is not None:
                message = "a spec is a mapping of keys, with at least `variables:`"
                self.report.error("bad-value", message, tree.place)
            return None, ()
        link = tree.find("extends")
        if not isinstance(link, Scalar) or link.is_null:
            return tree, (path,)
        target = self.follow(link, links, path)
        base, lineage = self.tree(target, (*links, link)) if target else (None, ())
        return (None if base is None else extend(base, tree, self.report)), (path, *lineage)

    def follow(self, link: Scalar, links: tuple[Scalar, ...], origin: Path) -> Path | None:
        try:
            target = find_spec(link, folder_of(link), link.place)
        except SpecError as refused:
            self.report.add(*refused.diagnostics)
            return None
        chain = (*links, link)
        files = [(step.source.path or origin).resolve() for step in chain]
        if target.resolve() in files:
            start = files.index(target.resolve())
            names = " → ".join(short_path(file) for file in (*files[start:], target))
            marks = [Mark(step.place) for step in chain[start:]]
            self.report.error("file-loop", f"specs form a loop: {names}", link.place, None, marks)
            return None
        if len(chain) > limits.SPEC_CHAIN:
            message = f"more than {limits.SPEC_CHAIN} specs build on one another here"
            self.report.error("limit", message, link.place)
            return None
        return target
