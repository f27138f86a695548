"""Reporting what is wrong with a table, without a flood."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from ...units import ReadError
from ..diagnostics import Diagnostic, Place, Report

MOST_OF_A_KIND = 10


class CappedReport:
    def __init__(self, report: Report) -> None:
        self.report = report
        self._errors_before = report.errors
        self._counts: Counter[str] = Counter()
        self._first_unshown: dict[str, Diagnostic] = {}

    @property
    def has_errors(self) -> bool:
        return self.report.errors > self._errors_before

    def add(self, code: str, describe: Callable[[], Diagnostic]) -> None:
        """`describe` may be slow: it is called at once, for the first few only."""
        self._counts[code] += 1
        if self._counts[code] <= MOST_OF_A_KIND:
            self.report.add(describe())
        elif code not in self._first_unshown:
            self._first_unshown[code] = describe()

    def show(self, diagnostic: Diagnostic) -> None:
        self.add(diagnostic.code, lambda: diagnostic)

    def unreadable(self, problem: ReadError, place: Place) -> None:
        self.show(Diagnostic(problem.code, problem.message, place, problem.hint))

    def close(self) -> None:
        for code, first in self._first_unshown.items():
            more = self._counts[code] - MOST_OF_A_KIND
            message = f"this table has {more} more of this kind, from here on"
            count = Diagnostic(code, message, first.place, severity=first.severity)
            self.report.add(count if more > 1 else first)


def short(text: str, most: int = 100) -> str:
    """For a message. The end of a long heading says the most."""
    text = " ".join(text.split())
    return text if len(text) <= most else f"…{text[-most:]}"
