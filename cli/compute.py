"""`emfact compute`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..engine.diagnostics import Diagnostic, SpecError
from ..renderers.csv_text import records_as_csv
from ..units import Language
from . import options
from .loading import ModelLoader, pass_loader
from .options import example
from .pool import in_parallel
from .terminal import show_diagnostics, show_json

if TYPE_CHECKING:
    from ..engine.evaluate.results import Result

_PER_PROCESS = 32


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
    job = partial(_compute, loader, names, unit, lang if output == "text" else None)
    for diagnostics, own_tables, own_records in in_parallel(job, loader.specs(), _PER_PROCESS):
        show_diagnostics(diagnostics)
        loader.failed |= any(diagnostic.severity == "error" for diagnostic in diagnostics)
        tables += own_tables
        records += own_records
    if tables:
        click.echo("\n\n".join(tables))
    elif output == "json" and (records or not loader.failed):
        show_json(records)
    elif output == "csv" and (records or not loader.failed):
        click.echo(records_as_csv(records), nl=False)


def _compute(
    loader: ModelLoader, names: Sequence[str], unit: str | None, lang: Language | None, spec: Path
) -> tuple[list[Diagnostic], list[str], list[Result]]:
    """Tables in a language, or else records."""
    from ..engine.evaluate.results import chosen_variables, results, wanted_unit
    from .value_table import value_table

    outcome, tables, records = loader.run(spec), list[str](), list["Result"]()
    try:
        if (model := outcome.model) and not outcome.failed:
            records = [] if lang else list(results(model, names, unit))
            for variable in chosen_variables(model, names) if lang else ():
                tables.append(
                    value_table(model, variable, wanted_unit(model, variable, unit), lang or "en")
                )
    except SpecError as refused:
        return [*outcome.diagnostics, *refused.diagnostics], tables, []
    return list(outcome.diagnostics), tables, records
