"""`emfact uncertainty`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, cast, get_args

import click

from ..engine import limits
from ..engine.analysis.inventory.totals import take_inventory
from ..engine.analysis.uncertainty import (
    Assessment,
    MonteCarlo,
    assess,
    total_subject,
    variable_subjects,
)
from ..engine.diagnostics import SpecError
from ..engine.model.variables import Distribution
from ..renderers.csv_text import records_as_csv
from .common import (
    ModelLoader,
    example,
    format_option,
    override_options,
    paths_argument,
    specs,
    unit_option,
)
from .terminal import show_diagnostics, show_json
from .uncertainty_report import report

_DEFAULT = MonteCarlo()


@click.command(
    "uncertainty",
    epilog=example(
        "emfact uncertainty zinc-anodes-inland --method monte-carlo",
        "emfact uncertainty --bundled --totals --trend 1990 2014",
    ),
)
@paths_argument
@click.option(
    "--method",
    type=click.Choice(["propagation", "monte-carlo"], case_sensitive=False),
    help="By default propagation, or monte-carlo with one of the next three options.",
)
@click.option(
    "--draws",
    type=click.IntRange(limits.FEWEST_DRAWS, limits.DRAWS),
    metavar="N",
    help=f"How many draws; by default {_DEFAULT.draws}.",
)
@click.option(
    "--seed",
    type=int,
    metavar="N",
    help=f"The same seed gives the same draws; by default {_DEFAULT.seed}.",
)
@click.option(
    "--distribution",
    type=click.Choice(get_args(Distribution), case_sensitive=False),
    help=f"For variables that name none; by default {_DEFAULT.distribution}.",
)
@click.option(
    "--var", "names", multiple=True, metavar="NAME", help="Show this variable. Repeatable."
)
@click.option("--totals", is_flag=True, help="Add up each substance over the factsheets.")
@click.option(
    "--trend", type=(int, int), metavar="YEAR YEAR", help="Show the change between two years."
)
@click.option("--contributions", is_flag=True, help="Rank the inputs for each cell.")
@unit_option
@override_options
@format_option("text", "json", "csv")
def command(
    paths: Sequence[str],
    with_bundled: bool,
    method: str | None,
    names: Sequence[str],
    totals: bool,
    trend: tuple[int, int] | None,
    contributions: bool,
    unit: str | None,
    overrides: Sequence[str],
    scenario: str | None,
    output: str,
    **drawing: Any,
) -> None:
    """Give the 95% interval of each emission, and the inputs to improve first."""
    if totals and names:
        raise click.UsageError("--totals adds up emissions, so it does not go with --var.")
    if trend and trend[0] == trend[1]:
        raise click.UsageError("--trend needs two different years.")
    settings, loader = _settings(method, drawing), ModelLoader(overrides, scenario)
    found = specs(paths, with_bundled)
    if totals:
        inventory = take_inventory(loader.all(found))
        show_diagnostics(inventory.warnings)
        for older in inventory.superseded:
            click.echo(f"note: {older}", err=True)
        results = [assess(total_subject(inventory, unit), settings, trend)]
    else:
        results = list(_each(loader, found, names, unit, settings, trend))
    show_diagnostics(dict.fromkeys(w for assessment in results for w in assessment.warnings))
    if results or not loader.failed:
        _show(results, output, contributions)
    loader.finish()


def _settings(method: str | None, drawing: dict[str, Any]) -> MonteCarlo | None:
    given = {name: value for name, value in drawing.items() if value is not None}
    if method == "propagation" and given:
        unused = ", ".join(f"--{name}" for name in given)
        click.echo(f"note: propagation draws nothing, so it does not use {unused}", err=True)
    return MonteCarlo(**given) if method == "monte-carlo" or (given and not method) else None


def _each(
    loader: ModelLoader,
    paths: Sequence[Path],
    names: Sequence[str],
    unit: str | None,
    settings: MonteCarlo | None,
    trend: tuple[int, int] | None,
) -> Iterator[Assessment]:
    for model in loader.each(paths):
        try:
            for subject in variable_subjects(model, names, unit):
                yield assess(subject, settings, trend)
        except SpecError as refused:
            loader.refuse(refused)


def _show(results: Sequence[Assessment], output: str, contributions: bool) -> None:
    if output == "text":
        click.echo(report(results, contributions))
        return
    records = [r for f in results for r in (f.contributions() if contributions else f.intervals)]
    if output == "json":
        show_json(records)
    else:
        rows = [{field: _flat(value) for field, value in record.items()} for record in records]
        click.echo(records_as_csv(rows), nl=False)


def _flat(value: Any) -> object:
    """A list goes into one CSV cell."""
    return "; ".join(map(str, cast(list[object], value))) if isinstance(value, list) else value
