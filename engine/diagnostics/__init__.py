"""What went wrong, and where."""

from __future__ import annotations

import difflib
from collections.abc import Generator, Iterable, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from ...units import ReadError
from .excerpts import render
from .places import Mark, Place
from .places import Source as Source
from .places import short_path as short_path

Severity = Literal["error", "warning"]


@dataclass(frozen=True, slots=True)
class Diagnostic:
    code: str
    message: str
    place: Place
    hint: str | None = None
    marks: tuple[Mark, ...] = ()
    severity: Severity = "error"

    @property
    def file(self) -> str:
        return self.place.source.name

    @property
    def line(self) -> int:
        return self.place.line

    @property
    def column(self) -> int:
        return self.place.column

    def as_json(self) -> dict[str, str | int | None]:
        names = ("code", "severity", "message", "file", "line", "column", "hint")
        return {name: getattr(self, name) for name in names}

    def __str__(self) -> str:
        heading = f"{self.severity}[{self.code}]: {self.message}"
        return render(heading, self.place, self.marks, self.hint)


class SpecError(Exception):
    """A faulty spec, data file or request. Holds every diagnostic that was found."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.diagnostics))


def refusal(
    code: str, message: str, place: Place, hint: str | None = None, *marks: Mark
) -> SpecError:
    return SpecError([Diagnostic(code, message, place, hint, marks)])


def warning(code: str, message: str, place: Place, hint: str | None = None) -> Diagnostic:
    return Diagnostic(code, message, place, hint, severity="warning")


@contextmanager
def reading_at(place: Place) -> Generator[None]:
    """Turns a ReadError into a SpecError at this place."""
    try:
        yield
    except ReadError as problem:
        raise refusal(problem.code, problem.message, place, problem.hint) from None


def distinct(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """By their text: two readings of one file give places that do not compare equal."""
    return list({str(diagnostic): diagnostic for diagnostic in diagnostics}.values())


class Report:
    """Collects diagnostics, so that one run shows every error."""

    def __init__(self) -> None:
        self._found: dict[Diagnostic, None] = {}
        self.errors = 0  # counts repeats too, so that a caller can tell whether a step failed

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """In reading order within each file."""
        files = {name: n for n, name in enumerate(dict.fromkeys(d.file for d in self._found))}
        return tuple(sorted(self._found, key=lambda d: (files[d.file], d.line, d.column)))

    def add(self, *diagnostics: Diagnostic) -> None:
        for diagnostic in diagnostics:
            self._found[diagnostic] = None
            self.errors += diagnostic.severity == "error"

    def error(
        self,
        code: str,
        message: str,
        place: Place,
        hint: str | None = None,
        marks: Sequence[Mark] = (),
    ) -> None:
        self.add(Diagnostic(code, message, place, hint, tuple(marks)))

    def warning(self, code: str, message: str, place: Place, hint: str | None = None) -> None:
        self.add(warning(code, message, place, hint))

    def unreadable(self, problem: ReadError, place: Place) -> None:
        self.error(problem.code, problem.message, place, problem.hint)

    @contextmanager
    def catching(self) -> Generator[None]:
        """Adds the diagnostics of a SpecError, and goes on."""
        try:
            yield
        except SpecError as refused:
            self.add(*refused.diagnostics)

    def raise_errors(self) -> None:
        if self.errors:
            raise SpecError(self.diagnostics)


def suggest(word: str, choices: Iterable[object]) -> str | None:
    """A hint for a name that is not among the choices."""
    names = [str(choice) for choice in choices]
    folded = {name.casefold(): name for name in names}
    if close := difflib.get_close_matches(word.casefold()[:100], list(folded)[:2000], 1, 0.66):
        return f"did you mean `{folded[close[0]]}`?"
    return f"choose from {listing(names, 20)}" if 0 < len(names) <= 20 else None


def listing(names: Iterable[object], most: int = 6) -> str:
    quoted = [f"`{name}`" for name in names]
    more = f" and {len(quoted) - most} more" if len(quoted) > most else ""
    return ", ".join(quoted[:most]) + more
