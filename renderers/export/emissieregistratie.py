"""Emissieregistratie's columns: a row for each factsheet, substance, compartment, year and area."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import fsum

import numpy as np

from ...engine.analysis.allocation.locator import Locator
from ...engine.analysis.emission_rows import Emissions
from ...engine.analysis.inventory.sources import NOT_STATED, EmissionSource, LeftOut
from ...engine.model.cells import Array
from ...engine.model.model import Model
from .metadata import exported_groups, metadata, registry_name, remarks
from .table import Block, Column, Field, RegionTexts, Table, Texts

_COLUMNS = (
    *map(Column, ("Dataset", "Stofcode", "Stof", "Compartiment", "Sector", "Subsector")),
    *map(Column, ("Emissieoorzaak", "Brontype", "Code_gebied", "Gebied")),
    Column("Jaar", "integer"),
    Column("Emissie", "number"),
    Column("Eenheid"),
)
_LEVEL = "Emissieoorzaak"  # Brontype is the level of aggregation, and each row is of one cause
_COMPARTMENTS = {
    "surface_water": "Oppervlaktewater",
    "sewer": "Riool",
    "soil": "Bodem",
    "air": "Lucht",
    NOT_STATED: "Niet vermeld",
}


def registry_table(emissions: Emissions, dataset: str | None = None) -> Table:
    sources = [source for source in emissions.sources if not source.unfit]
    unfit = (LeftOut(source, source.unfit) for source in emissions.sources if source.unfit)
    left_out = [*emissions.left_out, *unfit]
    groups = [
        f"`{registry_name(emissions, group)}` is a group: do not add it to its members"
        for group in exported_groups(emissions, sources)
    ]
    regions = RegionTexts()
    return Table(
        "Emissies",
        _COLUMNS,
        lambda: _blocks(emissions, sources, regions, dataset),
        metadata(emissions, sources, left_out, "nl"),
        [*remarks(emissions, left_out), *groups],
    )


def _blocks(
    emissions: Emissions,
    sources: Sequence[EmissionSource],
    regions: RegionTexts,
    dataset: str | None,
) -> Iterator[Block]:
    together: dict[tuple[Model, str], list[EmissionSource]] = {}
    for source in sources:
        together.setdefault((source.model, source.substance or ""), []).append(source)
    for (model, substance), own in together.items():
        head = (
            dataset or model.id,
            emissions.groups.substances[substance].code,
            registry_name(emissions, substance),
        )
        cause = _cause(model)
        parts: dict[tuple[str, int | None], dict[Locator | None, list[float]]] = {}
        for amount in (amount for source in own for amount in emissions.amounts(source)):
            by_locator = parts.setdefault((amount.compartment, amount.year), {})
            by_locator.setdefault(amount.locator, []).append(amount.value)
        for (compartment, year), by_locator in parts.items():
            sums = {locator: fsum(values) for locator, values in by_locator.items()}
            area, values = _by_area(sums, year, regions)
            fields = (*head, _COMPARTMENTS[compartment], *cause, *area, year, values, "kg")
            yield Block(len(values), fields)


def _cause(model: Model) -> list[str | None]:
    """Sector, Subsector, Emissieoorzaak and Brontype."""
    given = model.spec.registry
    typed = (given.sector, given.subsector, given.cause, given.source_type) if given else ()
    sector, subsector, cause, source_type = [t and str(t) for t in typed] or [None] * 4
    return [sector, subsector, cause or model.title.get("nl"), source_type or _LEVEL]


def _by_area(
    sums: dict[Locator | None, float], year: int | None, regions: RegionTexts
) -> tuple[tuple[Field, Field], Array]:
    located = {locator: amount for locator, amount in sums.items() if locator}
    if not located:
        return (None, None), np.array([sums[None]])
    codes, names = regions.of(*located)
    values = np.zeros(len(codes.items))
    for locator, amount in located.items():
        rows = _positions(locator, codes) if len(located) > 1 else slice(None)
        values[rows] += amount * locator.shares(year)
    return (codes, names), values


def _positions(locator: Locator, codes: Texts) -> list[int]:
    positions = {code: n for n, code in enumerate(codes.items)}
    return [positions[code] for code in locator.regions]
