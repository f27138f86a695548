"""Results as plain data."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NotRequired, TypedDict

from ...model.cells import Member


class RowKey(TypedDict):
    factsheet: str | None  # None for a total
    variable: str
    at: dict[str, Member]


class Interval(RowKey):
    """For a trend, `value`, `low` and `high` are the change in percent of the base year."""

    years: NotRequired[list[int]]  # of a trend
    value: float | None
    unit: str
    percent: NotRequired[float | None]  # half of the interval, in percent of the value
    points: NotRequired[float | None]  # the same for a trend, in percentage points
    low: float | None
    high: float | None
    complete: NotRequired[bool]  # of a total
    exact: list[str]  # inputs behind it that have no uncertainty
    failed_draws: NotRequired[int]  # under Monte Carlo: those that gave no number
    note: str | None  # why a figure is absent, or what it lacks


class Contribution(RowKey):
    rank: int
    input: str
    input_factsheet: str
    share: float  # of the variance, in percent
    alone: float | None  # the row's `percent` or `points` if all other inputs were exact


def mean_shares(contributions: Iterable[Contribution]) -> list[tuple[Contribution, float]]:
    """Each input's first contribution, with its share of the variance averaged over the rows that
    have any. The largest comes first."""
    by_input: dict[tuple[str, str], list[Contribution]] = {}
    rows = 0
    for each in contributions:
        by_input.setdefault((each["input_factsheet"], each["input"]), []).append(each)
        rows += each["rank"] == 1
    sums = [(own[0], sum(each["share"] for each in own)) for own in by_input.values()]
    sums.sort(key=lambda pair: -round(pair[1], 9))
    return [(first, total / rows) for first, total in sums]
