"""`emfact inventory`."""

from __future__ import annotations

from collections.abc import Sequence

import click

from ..engine.analysis.inventory.records import (
    InventoryData,
    KeySourceRecord,
    TotalRecord,
    inventory_data,
)
from ..engine.analysis.inventory.sources import COMPARTMENTS
from ..engine.analysis.inventory.totals import UNIT, Inventory, take_inventory
from ..engine.diagnostics import suggest
from ..renderers.csv_text import CsvCell, csv_text
from ..units import Language, format_number
from .common import (
    ModelLoader,
    example,
    format_option,
    language_option,
    override_options,
    paths_argument,
    specs,
)
from .terminal import grid, show_diagnostics, show_json, styled

_WORDS = {
    "year": ("jaar", "year"),
    "total": ("totaal", "total"),
    "surface_water": ("oppervlaktewater", "surface water"),
    "sewer": ("riool", "sewer"),
    "soil": ("bodem", "soil"),
    "air": ("lucht", "air"),
    "not_stated": ("niet vermeld", "not stated"),
    "net_load": ("netto belasting", "net load"),
    "unit": ("kg/jaar", UNIT),
    "group": (
        "een groep, niet op te tellen bij haar leden",
        "a group, not to be added to its members",
    ),
    "missing": ("ontbreekt", "missing"),
    "lacking": ("onvolledig: geen cijfer van", "incomplete: no figure from"),
    "unsplit": ("onvolledig: alleen binnen een groep in", "incomplete: only within a group in"),
    "key": ("sleutelbronnen in", "key sources in"),
    "partial": ("van een onvolledig totaal", "of an incomplete total"),
    "others": ("overige", "others"),
}


@click.command(
    "inventory",
    epilog=example("emfact inventory --bundled", "emfact inventory factsheets --year 2013"),
)
@paths_argument
@click.option("--year", type=int, metavar="YEAR", help="Only this year.")
@click.option("--substance", metavar="NAME", help="Only this substance.")
@override_options
@format_option("text", "json", "csv")
@language_option
def command(
    paths: Sequence[str],
    with_bundled: bool,
    year: int | None,
    substance: str | None,
    overrides: Sequence[str],
    scenario: str | None,
    output: str,
    lang: Language,
) -> None:
    """Add up factsheets by substance, compartment and year, and rank the key sources."""
    inventory = take_inventory(ModelLoader(overrides, scenario).all(specs(paths, with_bundled)))
    show_diagnostics(inventory.warnings)
    repeated = [each for each in inventory.left_out if each.reason == "repeats"]
    notices = [f"{m.id}: {m.notice.get(lang)}" for m in inventory.models if m.notice]
    for remark in (*inventory.superseded, *repeated, *notices):
        click.echo(f"note: {remark}", err=True)
    if not inventory.totals:
        click.echo("error: there is no emission with a substance, a mass and a year", err=True)
        raise click.exceptions.Exit(1)
    data = _narrowed(inventory_data(inventory), year, substance)
    if output == "json":
        show_json(data)
    elif output == "csv":
        click.echo(_as_csv(data["totals"]), nl=False)
    else:
        click.echo(_as_text(data, inventory, lang))


def _narrowed(data: InventoryData, year: int | None, substance: str | None) -> InventoryData:
    years = dict.fromkeys(total["year"] for total in data["totals"])
    substances = dict.fromkeys(total["substance"] for total in data["totals"])
    for field, wanted, known in (("year", year, years), ("substance", substance, substances)):
        if wanted is not None and wanted not in known:
            hint = suggest(str(wanted), known)
            message = f"no factsheet has `{wanted}`" + (f"; {hint}" if hint else "")
            raise click.BadParameter(message, param_hint=f"--{field}")

    def is_wanted(record: TotalRecord | KeySourceRecord) -> bool:
        return year in (None, record["year"]) and substance in (None, record["substance"])

    data["totals"] = list(filter(is_wanted, data["totals"]))
    data["key_sources"] = list(filter(is_wanted, data["key_sources"]))
    return data


def _as_csv(totals: Sequence[TotalRecord]) -> str:
    header = ["substance", "is_group", "year", "value", "unit", *COMPARTMENTS, "net_load"]
    rows: list[list[CsvCell]] = [
        [
            *(t["substance"], str(t["is_group"]).lower(), t["year"], t["value"], t["unit"]),
            *map(t["compartments"].get, COMPARTMENTS),
            *(t["net_load"], str(t["complete"]).lower()),
            *(", ".join(t["lacking"]), ", ".join(t["unsplit"])),
        ]
        for t in totals
    ]
    return csv_text([[*header, "complete", "lacking", "unsplit"], *rows])


def _as_text(data: InventoryData, inventory: Inventory, lang: Language) -> str:
    words = {key: nl if lang == "nl" else en for key, (nl, en) in _WORDS.items()}
    sections: list[str] = []
    for name in dict.fromkeys(total["substance"] for total in data["totals"]):
        label = inventory.groups.substances[name].label
        heading = styled(name) + (f", {label.get(lang)}" if label else "") + f" ({words['unit']})"
        heading += f": {words['group']}" if name in data["groups"] else ""
        totals = [total for total in data["totals"] if total["substance"] == name]
        ranked = [source for source in data["key_sources"] if source["substance"] == name]
        lines = [heading, *_totals(totals, words, lang), *_key_sources(ranked, words, lang)]
        sections.append("\n".join(lines))
    return "\n\n".join(sections)


def _totals(totals: Sequence[TotalRecord], words: dict[str, str], lang: Language) -> list[str]:
    def figure(value: float | None, absent: str = "") -> str:
        return absent if value is None else str(format_number(value, lang))

    parts = [part for part in COMPARTMENTS if any(part in t["compartments"] for t in totals)]
    rows = [[words[key] for key in ("year", "total", *parts, "net_load")]]
    remarks = [""]
    for total in totals:
        amounts = (figure(total["compartments"].get(part)) for part in parts)
        gross = figure(total["value"], words["missing"])
        net = figure(total["net_load"], "" if total["value"] is None else words["not_stated"])
        rows.append([str(total["year"]), gross, *amounts, net])
        gaps = [(key, total[key]) for key in ("lacking", "unsplit") if total[key]]
        remarks.append("; ".join(f"{words[key]} {_some(ids)}" for key, ids in gaps))
    lines = grid(rows, 1, "  ").split("\n")
    width = max(map(len, lines))
    return [f"{a:<{width}}  {b}".rstrip() for a, b in zip(lines, remarks, strict=True)]


def _key_sources(
    ranked: Sequence[KeySourceRecord], words: dict[str, str], lang: Language
) -> list[str]:
    """Of the last year whose total is complete, or else of the last year."""
    keys = [source for source in ranked if source["key"]]
    if not keys:
        return []
    complete, year = max((source["complete"], source["year"]) for source in keys)

    def row(name: str, sources: Sequence[KeySourceRecord]) -> list[str]:
        value, share = sum(s["value"] for s in sources), sum(s["share"] for s in sources)
        percent = format_number(100 * share, lang, decimals=1)
        return [name, str(format_number(value, lang)), f"{percent}%"]

    rows = [row(source["factsheet"], [source]) for source in keys if source["year"] == year]
    if rest := [source for source in ranked if source["year"] == year and not source["key"]]:
        rows.append(row(f"{words['others']} ({len(rest)})", rest))
    heading = f"  {words['key']} {year}" + ("" if complete else f", {words['partial']}")
    return [f"{heading}:", grid(rows, 1, "    ")]


def _some(ids: Sequence[str]) -> str:
    return ", ".join(ids[:3]) + (f" (+{len(ids) - 3})" if len(ids) > 3 else "")
