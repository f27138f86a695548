"""`emfact diff`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import click

from ..engine.analysis.diff.compare import compare
from ..engine.analysis.diff.records import change_records
from ..engine.analysis.diff.sides import Side, load_side, read_sides
from ..engine.diagnostics import distinct
from ..renderers.provenance.difference import describe_difference
from ..units import Language
from . import options
from .options import complete_path, example
from .result_file import result_file, spare_files_of
from .terminal import show_diagnostics, show_json


@click.command(
    "diff",
    epilog=example(
        "emfact diff coating-inland-2008 coating-inland",
        "emfact diff as-printed coating-inland",
        'emfact diff zinc-anodes-inland --set "zinc_share=30%"',
    ),
)
@click.argument("old", shell_complete=complete_path)
@click.argument("new", required=False, shell_complete=complete_path)
@click.option("--old-revision", metavar="REVISION", help="Take OLD from this git revision.")
@click.option("--new-revision", metavar="REVISION", help="Take NEW from this git revision.")
@click.option("--old-scenario", metavar="NAME", help="Apply this scenario to OLD.")
@options.overrides
@options.output("text", "json")
@options.lang
def command(
    old: str,
    new: str | None,
    old_revision: str | None,
    new_revision: str | None,
    old_scenario: str | None,
    overrides: Sequence[str],
    scenario: str | None,
    output: str,
    lang: Language,
) -> None:
    """Show what changed, and how much each change moved each emission.

    OLD and NEW are each PATH, PATH@REVISION or PATH#SCENARIO. A git revision or a scenario by
    itself stands for the other side's spec. Without NEW it is OLD's spec as it is now.
    --set and --scenario apply to NEW.
    """
    first, second = read_sides(old, new)
    first = _with_options(first, old_revision, old_scenario)
    second = replace(_with_options(second, new_revision, scenario), overrides=overrides)
    before, after = load_side(first), load_side(second)
    show_diagnostics(distinct([*before.diagnostics, *after.diagnostics]))
    if before.model is None or after.model is None:
        raise click.exceptions.Exit(1)
    for model in (before.model, after.model):
        spare_files_of(result_file(), model)
    difference = compare(before.model, after.model)
    if output == "json":
        show_json(change_records(difference))
    else:
        names = str(first), " ".join([str(second), *(f"--set {text}" for text in overrides)])
        click.echo(describe_difference(difference, names, lang))
    if before.failed or after.failed:
        raise click.exceptions.Exit(1)


def _with_options(side: Side, revision: str | None, scenario: str | None) -> Side:
    if None not in (side.revision, revision) or None not in (side.scenario, scenario):
        raise click.UsageError(f"`{side}` gets two revisions or two scenarios.")
    return replace(
        side,
        revision=side.revision if revision is None else revision,
        scenario=side.scenario if scenario is None else scenario,
    )
