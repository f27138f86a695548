"""What went wrong, and where."""

from __future__ import annotations

import difflib
import os
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import Literal

from ...units import ReadError

Severity = Literal["error", "warning"]


@dataclass(eq=False)
class Source:
    """A file that was read, or text from the command line (which has no path)."""

    name: str
    text: str = field(default="", repr=False)
    path: Path | None = None

    @classmethod
    def of(cls, path: Path, text: str = "") -> Source:
        return cls(short_path(path), text, path)

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self.lines[:-1]), initial=0))

    def offset(self, line: int) -> int:
        return self._line_starts[line - 1]

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset in the text."""
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1


@dataclass(slots=True, unsafe_hash=True)  # never changed; `frozen` triples the cost of making one
class Place:
    """Lines and columns count from 1. In a workbook they are the cell's row and column."""

    source: Source
    line: int = 1
    column: int = 1
    length: int = 1
    sheet: str | None = None
    cell: str | None = None  # "C5", for a cell of a data file

    def __str__(self) -> str:
        if self.sheet is not None:
            return f"{self.source.name}, sheet {self.sheet}, cell {self.cell}"
        where = f"{self.source.name}:{self.line}:{self.column}"
        return f"{where} (cell {self.cell})" if self.cell else where


@dataclass(frozen=True, slots=True)
class Mark:
    """An underlined stretch of source, with a remark."""

    place: Place
    label: str = ""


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
        from .excerpts import render

        return render(self)


class SpecError(Exception):
    """A faulty spec, data file or request. Holds every diagnostic that was found."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.diagnostics))


def refusal(code: str, message: str, place: Place, hint: str | None = None) -> SpecError:
    return SpecError([Diagnostic(code, message, place, hint)])


def misread(problem: ReadError, place: Place) -> SpecError:
    return refusal(problem.code, problem.message, place, problem.hint)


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
        self.add(Diagnostic(code, message, place, hint, severity="warning"))

    def unreadable(self, problem: ReadError, place: Place) -> None:
        self.error(problem.code, problem.message, place, problem.hint)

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


def short_path(path: Path) -> str:
    """Relative to the current folder where the file lies below it."""
    absolute = Path(os.path.normpath(path.absolute()))
    here = Path.cwd()
    return str(absolute.relative_to(here) if absolute.is_relative_to(here) else absolute)
