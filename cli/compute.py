"""`emfact compute`."""

from __future__ import annotations

from collections.abc import Sequence

import click

from ..engine.diagnostics import SpecError
from ..engine.evaluate.results import Result, chosen_variables, results, wanted_unit
from ..renderers.csv_text import records_as_csv
from ..units import Language
from .common import (
    ModelLoader,
    example,
    format_option,
    language_option,
    override_options,
    paths_argument,
    specs,
    unit_option,
)
from .terminal import show_json
from .value_table import value_table


@click.command(
    "compute",
    epilog=example(
        "emfact compute zinc-anodes-inland --unit t/year",
        'emfact compute zinc-anodes-inland --set "zinc_share=30%" --format csv',
    ),
)
@paths_argument
@click.option(
    "--var", "names", multiple=True, metavar="NAME", help="Show this variable. Repeatable."
)
@unit_option
@override_options
@format_option("text", "json", "csv")
@language_option
def command(
    paths: Sequence[str],
    with_bundled: bool,
    names: Sequence[str],
    unit: str | None,
    overrides: Sequence[str],
    scenario: str | None,
    output: str,
    lang: Language,
) -> None:
    """Show the emissions of each reported year, or any other variable."""
    loader = ModelLoader(overrides, scenario)
    tables: list[str] = []
    records: list[Result] = []
    for model in loader.each(specs(paths, with_bundled)):
        try:
            if output != "text":
                records += list(results(model, names, unit))
                continue
            for variable in chosen_variables(model, names):
                target = wanted_unit(model, variable, unit)
                tables.append(value_table(model, variable, target, lang))
        except SpecError as refused:
            loader.refuse(refused)
    if tables:
        click.echo("\n\n".join(tables))
    elif output == "json" and (records or not loader.failed):
        show_json(records)
    elif output == "csv" and (records or not loader.failed):
        click.echo(records_as_csv(records), nl=False)
    loader.finish()
