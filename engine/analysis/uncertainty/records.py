"""Results as plain data."""

from __future__ import annotations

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
