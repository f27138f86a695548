"""Intervals and the ranked inputs, for the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..engine.analysis.uncertainty.assessment import Assessment
from ..engine.analysis.uncertainty.records import Contribution, Interval, mean_shares
from ..engine.analysis.uncertainty.sampling import MonteCarlo
from ..engine.diagnostics import listing
from ..units import format_number
from .terminal import grid, styled, wrapped

MOST_RANKED = 10
MOST_EXACT = 20
_ABSENT = "n/a"


def report(results: Sequence[Assessment], each_cell: bool) -> str:
    blocks = ["\n".join(_block(assessment, each_cell)) for assessment in results]
    return "\n\n".join([*blocks, _method(results[0].settings if results else None)])


def _method(settings: MonteCarlo | None) -> str:
    how = "error propagation"
    if settings:
        how = (
            f"Monte Carlo: {settings.draws} draws, seed {settings.seed},"
            f" {settings.distribution} by default"
        )
    return f"± is half of the 95% interval, by {how}."


def _block(assessment: Assessment, each_cell: bool) -> Iterator[str]:
    subject, trend = assessment.subject, assessment.trend
    title = f"{subject.factsheet}: {subject.variable}" if subject.factsheet else "Totals"
    about = f", change from {trend.years[0]} to {trend.years[1]}" if trend else ""
    yield styled(title) + about + (f" ({subject.unit})" if subject.unit else "")
    yield from _ratings(assessment)
    yield from _table(assessment)
    bounded = (record for record in assessment.intervals if record["low"] is not None)
    if exact := sorted({name for record in bounded for name in record["exact"]}):
        yield wrapped(f"Counted as exact, for want of an uncertainty: {listing(exact, MOST_EXACT)}")
    if ranked := list(assessment.contributions()):
        yield ""
        yield from _per_cell(assessment, ranked) if each_cell else _overall(ranked)


def _ratings(assessment: Assessment) -> Iterator[str]:
    for model in assessment.sources.plans:
        ratings: list[str] = []
        for element, rating in model.reliability.items():
            percent = "" if rating.percent is None else f"{rating.percent:g}%"
            if rating.grade:
                ratings.append(f"{element} class {rating.grade}" + (percent and f" ({percent})"))
            elif element in ("activity", "factor"):
                ratings.append(f"{element} {percent}")
        if ratings:
            whose = "" if assessment.subject.factsheet else f" of {model.id}"
            yield wrapped(f"Reliability{whose}: {', '.join(ratings)}")


def _table(assessment: Assessment) -> Iterator[str]:
    records = assessment.intervals
    dims = list(records[0]["at"])
    notes = dict.fromkeys(record["note"] for record in records if record["note"])
    marks = {note: f"[{number}]" for number, note in enumerate(notes, 1)}
    heads = ["change", "± points"] if assessment.trend else ["value", "± %"]
    rows = [[*dims, *heads, "low", "high", ""]]
    for record in records:
        mark = marks[record["note"]] if record["note"] else ""
        rows.append([*map(str, record["at"].values()), *_figures(record), mark])
    yield grid(rows, len(dims), "  ")
    yield from (wrapped(f"{mark} {note}") for note, mark in marks.items())


def _figures(record: Interval) -> list[str]:
    value, low, high = record["value"], record["low"], record["high"]
    if "points" in record:
        return [_tenths(figure) for figure in (value, record["points"], low, high)]
    shown = "missing" if value is None else str(format_number(value, "en"))
    return [shown, _tenths(record.get("percent")), _bound(low, record), _bound(high, record)]


def _tenths(figure: float | None) -> str:
    return _ABSENT if figure is None else str(format_number(figure, "en", decimals=1))


def _bound(figure: float | None, record: Interval) -> str:
    if figure is None:
        return _ABSENT
    percent = record.get("percent")
    digits = None if percent is not None and percent < 1 else 4
    return str(format_number(figure, "en", significant=digits, apart_from=record["value"]))


def _input(contribution: Contribution) -> str:
    name = contribution["input"]
    return name if contribution["factsheet"] else f"{contribution['input_factsheet']}: {name}"


def _overall(ranked: Sequence[Contribution]) -> Iterator[str]:
    cells = sum(contribution["rank"] == 1 for contribution in ranked)
    shares = mean_shares(ranked)
    mean = f", averaged over {cells} rows" if cells > 1 else ""
    yield f"  What to improve first (share of the variance{mean})"
    top = enumerate(shares[:MOST_RANKED], 1)
    yield grid([[f"{n}.", _input(c), f"{_tenths(share)}%"] for n, (c, share) in top], 2, "  ")
    if len(shares) > MOST_RANKED:
        yield f"  and {len(shares) - MOST_RANKED} more: see --contributions"


def _per_cell(assessment: Assessment, ranked: Sequence[Contribution]) -> Iterator[str]:
    dims = list(ranked[0]["at"])
    alone = "alone, ± points" if assessment.trend else "alone, ± %"
    rows = [[*dims, "rank", "input", "% of variance", alone]]
    for c in ranked:
        members = [str(member) if c["rank"] == 1 else "" for member in c["at"].values()]
        rows.append([*members, str(c["rank"]), _input(c), _tenths(c["share"]), _tenths(c["alone"])])
    yield grid(rows, len(dims) + 2, "  ")
