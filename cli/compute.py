"""`emfact compute`."""

from __future__ import annotations

from collections.abc import Sequence

import click

from ..engine.evaluate.results import Result, chosen_variables, results, wanted_unit
from ..renderers.csv_text import records_as_csv
from ..units import Language
from . import options
from .loading import ModelLoader, pass_loader
from .options import example
from .terminal import show_json
from .value_table import value_table


@click.command(
    "compute",
    epilog=example(
        "emfact compute zinc-anodes-inland --unit t/year",
        'emfact compute zinc-anodes-inland --set "zinc_share=30%" --format csv',
    ),
)
@options.paths
@options.names()
@options.unit
@options.overrides
@options.output("text", "json", "csv")
@options.lang
@pass_loader
def command(
    loader: ModelLoader, names: Sequence[str], unit: str | None, output: str, lang: Language
) -> None:
    """Show the emissions of each reported year, or any other variable."""
    tables: list[str] = []
    records: list[Result] = []
    for model in loader.each():
        with loader.going_on():
            if output != "text":
                records += list(results(model, names, unit))
                continue
            for variable in chosen_variables(model, names):
                target = wanted_unit(model, variable, unit)
                tables.append(value_table(model, variable, target, lang))
    if tables:
        click.echo("\n\n".join(tables))
    elif output == "json" and (records or not loader.failed):
        show_json(records)
    elif output == "csv" and (records or not loader.failed):
        click.echo(records_as_csv(records), nl=False)
