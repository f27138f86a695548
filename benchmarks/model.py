"""The made-up model: years × 3 coatings × 10 substances, as a spec and as the peers' JSON.

emission[year, substance] = sum over coatings of ships × area × share × leaching
"""

import json
import random
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

COATINGS = ("coal_tar", "bitumen", "epoxy")
SUBSTANCES = (
    "naphthalene",
    "anthracene",
    "phenanthrene",
    "fluoranthene",
    "fluorene",
    "pyrene",
    "chrysene",
    "acenaphthene",
    "copper",
    "zinc",
)
# Half of the 95% interval, in percent. All are lognormal. Ships are independent between years and
# leaching between all its cells, so one draw takes 30 + 1 + 30 random numbers.
UNCERTAINTY = {"ships": 10, "area": 25, "leaching": 50}


@dataclass(frozen=True)
class Figures:
    id: str
    years: list[int]
    ships: list[int]  # by year
    area: int  # m²/ship
    share: list[list[int]]  # %, by year and coating
    leaching: list[list[float]]  # mg/(m²·day), by coating and substance

    def total(self) -> float:
        """Of all years and substances, in kg."""
        daily = sum(
            ships * self.area * share / 100 * sum(rates)
            for ships, shares in zip(self.ships, self.share, strict=True)
            for share, rates in zip(shares, self.leaching, strict=True)
        )
        return daily * 365.25 / 1e6


def made_up(count: int, years: int = 30) -> list[Figures]:
    return [_figures(seed, years) for seed in range(count)]


def write_specs(folder: Path, models: Iterable[Figures], more: str = "") -> Path:
    """A tree of factsheets. `more` is added to each spec."""
    for figures in models:
        write_spec(folder / figures.id, _spec(figures) + more)
    return folder


def write_spec(folder: Path, text: str) -> Path:
    folder.mkdir(parents=True)
    (folder / "factsheet.yaml").write_text(text, encoding="utf-8")
    return folder


def write_json(path: Path, models: Iterable[Figures]) -> Path:
    common = {"coatings": COATINGS, "substances": SUBSTANCES, "uncertainty": UNCERTAINTY}
    path.write_text(json.dumps([asdict(m) | common for m in models]), encoding="utf-8")
    return path


def _figures(seed: int, years: int) -> Figures:
    chance = random.Random(seed)
    pairs = [(chance.randint(5, 45), chance.randint(5, 45)) for _ in range(years)]
    return Figures(
        id=f"made-up-{seed:03}",
        years=list(range(1990, 1990 + years)),
        ships=[chance.randint(4000, 7000) for _ in range(years)],
        area=chance.randint(200, 900),
        share=[[first, second, 100 - first - second] for first, second in pairs],
        leaching=[[chance.randint(1, 999) / 100 for _ in SUBSTANCES] for _ in COATINGS],
    )


def _pasted(
    header: Sequence[str], labels: Iterable[object], rows: Iterable[Sequence[float]]
) -> str:
    lines = [header, *([label, *row] for label, row in zip(labels, rows, strict=True))]
    return "\n".join("      " + " | ".join(map(str, line)) for line in lines)


def _spec(figures: Figures) -> str:
    years = figures.years
    ships = ", ".join(f"{year}: {n}" for year, n in zip(years, figures.ships, strict=True))
    by_substance = zip(*figures.leaching, strict=True)
    return f"""\
format: 1
title: {{nl: Verzonnen coating {figures.id[-3:]}, en: Made-up coating {figures.id[-3:]}}}
years: [{years[0]}..{years[-1]}]
dimensions:
  coating:
    coal_tar: {{nl: Koolteer, en: Coal tar}}
    bitumen: Bitumen
    epoxy: Epoxy
  substance: [{", ".join(SUBSTANCES)}]
variables:
  ships:
    label: {{nl: Actieve schepen, en: Active ships}}
    role: activity
    unit: ship
    over: [year]
    values: {{{ships}}}
    uncertainty: {UNCERTAINTY["ships"]}%
    assumed: &made_up {{nl: Verzonnen., en: Made up.}}
  area:
    label: {{nl: Nat oppervlak per schip, en: Wet surface per ship}}
    value: {figures.area} m2/ship
    uncertainty: {UNCERTAINTY["area"]}%
    assumed: *made_up
  share:
    label: {{nl: Aandeel van de coating, en: Share of the coating}}
    unit: "%"
    over: [year, coating]
    table: |
{_pasted(["year", *COATINGS], years, figures.share)}
    assumed: *made_up
  leaching:
    label: {{nl: Uitloging, en: Leaching rate}}
    role: factor
    unit: mg/m2/day
    over: [substance, coating]
    table: |
{_pasted(["substance", *COATINGS], SUBSTANCES, by_substance)}
    uncertainty: {{percent: {UNCERTAINTY["leaching"]}%, independent: [substance, coating]}}
    assumed: *made_up
  coated_area:
    label: {{nl: Nat oppervlak per coating, en: Wet surface by coating}}
    unit: m2
    formula: ships * area * share
  emission:
    label: {{nl: Emissie, en: Emission}}
    role: emission
    unit: kg/year
    formula: sum(coated_area * leaching, over=coating)
checks:
  - formula: sum(share, over=coating) == 100%
    reason: {{nl: Elk schip heeft één coating., en: Every ship has one coating.}}
compartments: {{surface_water: 100%}}
"""
