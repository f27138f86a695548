"""From what a user names (a file, a folder, a tree or a bundled id) to spec files."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from .diagnostics import Place, Source, SpecError, refusal, suggest

SPEC_NAMES = ("factsheet.yaml", "factsheet.yml")
_SKIPPED = ("node_modules", "site-packages", "__pycache__")


def bundled() -> dict[str, Path]:
    return _shipped("factsheets")


def examples() -> dict[str, Path]:
    """Made up, and so no part of the bundled inventory."""
    return _shipped("examples")


def _shipped(folder: str) -> dict[str, Path]:
    return {path.parent.name: path for path in _below(Path(__file__).parents[1] / folder)}


def find_specs(names: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """Each spec once, in the order named. Raises SpecError."""
    found: dict[Path, Path] = {}
    for name in (os.fspath(given) for given in names):
        specs = _below(Path(name)) if os.path.isdir(name) else []  # noqa: PTH112 (never raises)
        for spec in specs or [find_spec(name)]:
            found.setdefault(spec.resolve(), spec)
    return list(found.values())


def find_spec(name: str | os.PathLike[str], base: Path = Path(), at: Place | None = None) -> Path:
    """A path relative to `base`, else a bundled id. Raises SpecError."""
    text = os.fspath(name)
    path = relative_to(base, text) if at else base / text
    for candidate in (path, *(path / spec for spec in SPEC_NAMES), Path(f"{path}.yaml")):
        if os.path.isfile(candidate):  # noqa: PTH113 (never raises)
            return candidate
    if text in (known := bundled()):
        return known[text]
    raise _not_found(text, path, at or Place(Source(text)))


def relative_to(folder: Path, typed: str) -> Path:
    """A path typed in a spec, which must work on another system too."""
    return Path(os.path.normpath(folder.absolute() / typed.strip().replace("\\", "/")))


def _not_found(text: str, path: Path, place: Place) -> SpecError:
    if not os.path.isdir(path):  # noqa: PTH112
        message = f"`{text}` is not a spec file, a factsheet folder or a bundled id"
        return refusal("file-not-found", message, place, suggest(text, bundled()))
    inside = [spec.parent for spec in _below(path)] or sorted(path.glob("*.y*ml"))
    hint = f"name one factsheet, such as `{inside[0]}`" if inside else "start one with `emfact new`"
    return refusal("file-not-found", f"`{text}` holds no {SPEC_NAMES[0]}", place, hint)


def _below(folder: Path) -> list[Path]:
    found: list[Path] = []
    for parent, folders, files in os.walk(folder):
        if name := next((name for name in SPEC_NAMES if name in files), None):
            found.append(Path(parent, name))
            folders.clear()
        folders[:] = sorted(f for f in folders if f[0] != "." and f not in _SKIPPED)
    return found
