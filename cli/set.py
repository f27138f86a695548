"""`emfact set`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from ..engine.authoring.editing import Edit, edit_spec, inputs_lacking
from ..engine.diagnostics import Place, Source, SpecError, refusal, short_path
from ..engine.files.locate import bundled
from ..engine.files.output import write_files
from ..engine.model.cells import YEAR, Cell
from ..engine.model.model import Model
from ..renderers.compose import failed_claims
from ..units import format_number
from . import options
from .loading import one_spec
from .options import example
from .terminal import grid, show_diagnostics, styled

MOST_ROWS = 40


@click.command(
    "set",
    epilog=example('emfact set my-anodes "active_ships[year=2015]=5650" --source "fleet register"'),
)
@options.path
@click.argument("settings", nargs=-1, required=True, metavar="CELL=VALUE...")
@click.option("--source", metavar="TEXT", help="Where the new figures come from.")
@click.option(
    "--report/--no-report",
    default=None,
    help="Whether to add their years to `years`. By default only years after the last one.",
)
@click.option("--dry-run", is_flag=True, help="Show what would change, and write nothing.")
def command(
    path: str, settings: Sequence[str], source: str | None, report: bool | None, dry_run: bool
) -> None:
    """Change or add figures in a spec, and leave every other byte as it is."""
    spec = one_spec(path)
    if not Path(path).exists() and spec == bundled().get(path):
        hint = f"work on a copy: `emfact new NAME --from {path}`"
        raise refusal("cannot-edit", f"`{path}` is part of emfact", Place(Source(path)), hint)
    try:
        edit = edit_spec(spec, settings, source, report)
    except SpecError as refused:
        show_diagnostics(refused.diagnostics)
        click.echo(f"{short_path(spec)} was not changed.", err=True)
        raise click.exceptions.Exit(1) from None
    if not dry_run:
        write_files({spec: edit.content})
    show_diagnostics(edit.warnings)
    heading = f"{'Would set' if dry_run else 'Set'} in {short_path(spec)}"
    emissions = [cell for v in edit.after.emissions for cell in edit.after.cells(v.name)]
    moved = [cell for cell in emissions if _figure(edit.before, cell) != _figure(edit.after, cell)]
    parts = [
        _changes(heading, edit, edit.cells),
        _changes("Emissions", edit, moved) if moved else "No reported emission changes.",
        *_remarks(edit, source, dry_run),
        *_claims(edit, dry_run),
    ]
    click.echo("\n\n".join(parts))


def _changes(heading: str, edit: Edit, cells: Sequence[Cell]) -> str:
    rows = [
        (edit.after.name(cell), _figure(edit.before, cell), "→", _figure(edit.after, cell))
        for cell in cells[:MOST_ROWS]
    ]
    more = [f"  … and {len(cells) - MOST_ROWS} more"] if len(cells) > MOST_ROWS else []
    return "\n".join([styled(heading), grid(rows, indent="  "), *more])


def _figure(model: Model, cell: Cell) -> str:
    variable, year = model.variables[cell.variable], model.at(cell).get(YEAR)
    years = model.years if variable.role == "emission" else model.axes[YEAR].positions
    if (year is not None and year not in years) or (value := model.value(cell)) is None:
        return "none"
    if member := model.member(cell):
        return member
    amount = f"{format_number(value, 'en')} {variable.unit.format_for(value)}"
    return amount.rstrip().replace(" %", "%")


def _remarks(edit: Edit, source: str | None, dry_run: bool) -> Iterator[str]:
    model = edit.after
    if edit.new_years:
        years = ", ".join(map(str, edit.new_years))
        yield f"{'Would report' if dry_run else 'Now reported'}: {years}."
    for year in sorted({int(y) for cell in edit.cells if (y := model.at(cell).get(YEAR))}):
        if year not in model.years:
            yield f"{year} is not reported; `--report` adds it to `years`."
        elif lacking := list(_lacking(model, year, all_kinds=year in edit.new_years)):
            yield "\n".join([styled(f"Inputs that still lack {year}"), *lacking])
    for name in dict.fromkeys(cell.variable for cell in edit.cells) if source is None else ():
        if cited := model.variables[name].source:
            yield f"The source of {name} is still: {cited.get('en')}. `--source` names another."


def _claims(edit: Edit, dry_run: bool) -> Iterator[str]:
    if failing := failed_claims(edit.after):
        heading = styled(f"Claims that {'would' if dry_run else 'now'} fail")
        lines = [f"  {found.file}:{found.line}: {found.message}" for found in failing]
        yield "\n".join(
            [heading, *lines, "`build` refuses these sentences until they are rewritten."]
        )


def _lacking(model: Model, year: int, *, all_kinds: bool) -> Iterator[str]:
    for name, is_filled in inputs_lacking(model, year):
        if all_kinds or not is_filled:
            yield f"  {name}" + " (filled from other years for now)" * is_filled
