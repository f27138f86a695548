"""Which emission cells of a set of factsheets make up the total of each substance and year."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...diagnostics import Diagnostic, Report, listing
from ...model.cells import Cell
from ...model.model import Model
from .counting import WhatCounts, what_counts
from .groups import Groups
from .sources import EmissionSource, LeftOut, Reason, warn, yearly_sum

UNIT = "kg/year"
_HINTS: dict[Reason, str] = {
    "no-substance": "add `substance: …`, or name the dimension of its substances `substance`",
    "no-year": "give the factsheet `years`, and the emission a unit such as kg/year",
    "not-a-mass": "totals are in kg/year of the substance itself",
}
# A group and its members may rest on factors that were rounded apart.
_GROUP_SLACK = 1.1


@dataclass(frozen=True, slots=True)
class CountedCell:
    model: Model
    cell: Cell
    factor: float  # from the variable's unit to kg/year


@dataclass(frozen=True, eq=False)
class Total:
    """One substance in one year. It has no cells where no factsheet has that year."""

    substance: str
    year: int
    sources: tuple[EmissionSource, ...]  # of a group: its members, where a factsheet has only those
    lacking: tuple[str, ...]  # ids of the factsheets that emit it, and have no figure this year
    unsplit: tuple[str, ...]  # ids of those that have some of it only within a group

    @property
    def complete(self) -> bool:
        return not (self.lacking or self.unsplit)

    @cached_property
    def cells(self) -> tuple[CountedCell, ...]:
        """A cell without a year dimension counts in each reported year."""
        return tuple(
            CountedCell(source.model, cell, source.factor)
            for source in self.sources
            if source.factor is not None
            for cell in source.cells(self.year)
        )


@dataclass(frozen=True, eq=False)
class Inventory(WhatCounts):
    years: tuple[int, ...]
    totals: Mapping[tuple[str, int], Total]  # never to be added over substances
    warnings: tuple[Diagnostic, ...]


def take_inventory(models: Sequence[Model]) -> Inventory:
    """Raises SpecError where it is unclear what counts, as for two factsheets with one id."""
    report = Report()
    found = what_counts(models, report)
    groups, sources, left_out = found.groups, found.sources, list(found.left_out)
    reported: dict[Model, dict[str, list[EmissionSource]]] = {model: {} for model in found.models}
    for source in sources:
        if reason := source.unfit:
            left_out.append(LeftOut(source, reason))
            warn(source, "not-counted", str(left_out[-1]), _HINTS[reason], report)
        if source.substance is not None:
            reported[source.model].setdefault(source.substance, []).append(source)
    fit = [source for source in sources if not source.unfit]
    names = dict.fromkeys(source.substance for source in fit if source.substance)
    groups.warn_of_synonyms(names, report)
    names |= dict.fromkeys(group for name in names for group in groups.containing(name))
    years = tuple(sorted({year for source in fit for year in source.years}))
    totals = {
        (total.substance, total.year): total
        for name in names
        for total in _totals(name, years, reported, groups)
    }
    for emitted in reported.values():
        _warn_of_small_groups(emitted, groups, report)
    found = replace(found, left_out=tuple(left_out))
    return Inventory(**vars(found), years=years, totals=totals, warnings=report.diagnostics)


def _totals(
    name: str,
    years: Sequence[int],
    reported: Mapping[Model, Mapping[str, list[EmissionSource]]],
    groups: Groups,
) -> list[Total]:
    sources: list[EmissionSource] = []
    unsplit: list[str] = []
    for model, emitted in reported.items():
        parts, hides_more = groups.cover(name, emitted)
        sources += [source for part in parts for source in emitted[part]]
        unsplit += [model.id] if hides_more else []
    has = {source: frozenset(() if source.unfit else source.years) for source in sources}
    return [
        Total(
            name,
            year,
            tuple(source for source in sources if year in has[source]),
            tuple(dict.fromkeys(s.model.id for s in sources if year not in has[s])),
            tuple(unsplit),
        )
        for year in years
    ]


def _warn_of_small_groups(
    emitted: Mapping[str, list[EmissionSource]], groups: Groups, report: Report
) -> None:
    """A factsheet's group stands for its members, which is wrong if they come to more."""
    fit = {name: own for name, own in emitted.items() if not any(s.unfit for s in own)}
    for name in filter(groups.is_group, fit):
        members, _ = groups.cover(name, [other for other in fit if other != name])
        first = fit[name][0]
        parts = [source for member in members for source in fit[member]]
        if not parts:
            continue
        too_much = yearly_sum(parts) > _GROUP_SLACK * abs(yearly_sum(fit[name]))
        if years := [year for year, over in zip(first.years, too_much, strict=True) if over]:
            message = (
                f"the members of `{name}` in {first.model.id} add up to more than the group,"
                f" in {listing(years)}"
            )
            hint = "the group's total counts this figure alone, so it must hold all members"
            warn(first, "group-below-members", message, hint, report)
