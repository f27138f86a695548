"""`emfact check`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import click

from ..engine import pipeline
from ..engine.analysis.allocation.checking import check_locators
from ..engine.analysis.lint import likely_mistakes
from ..engine.analysis.strictness import strict_findings
from ..engine.diagnostics import Diagnostic, Report, SpecError
from ..renderers.compose import check_prose
from .common import example, format_option, named_specs, override_options, paths_argument
from .terminal import counted, show_diagnostics, show_json


@click.command("check", epilog=example("emfact check my-factsheet --strict"))
@paths_argument
@click.option(
    "--strict", is_flag=True, help="Also want a source on each input, and both languages."
)
@override_options
@format_option("text", "json")
def command(
    paths: Sequence[str],
    with_bundled: bool,
    strict: bool,
    overrides: Sequence[str],
    scenario: str | None,
    output: str,
) -> None:
    """Find every fault in a spec and its prose, and warn of likely mistakes."""
    files: list[Path] = []
    found: list[Diagnostic] = []
    try:
        files = named_specs(paths, with_bundled, report := Report())
        found += report.diagnostics
    except SpecError as refused:
        found += refused.diagnostics
    for path in files:
        found += _diagnose(path, strict, overrides, scenario)
    errors = sum(diagnostic.severity == "error" for diagnostic in found)
    if output == "json":
        show_json([diagnostic.as_json() for diagnostic in found])
    else:
        show_diagnostics(found)
        tally = f"{counted(errors, 'error')}, {counted(len(found) - errors, 'warning')}"
        click.echo(f"{counted(len(files), 'factsheet')} checked: {tally}")
    if errors:
        raise click.exceptions.Exit(1)


def _diagnose(
    path: Path, strict: bool, overrides: Sequence[str], scenario: str | None
) -> list[Diagnostic]:
    outcome = pipeline.run(path, overrides=overrides, scenario=scenario)
    found = list(outcome.diagnostics)
    if outcome.model is not None:
        found += strict_findings(outcome.model) if strict else ()
        found += likely_mistakes(outcome.model)
        found += check_locators(outcome.model)
        found += check_prose(outcome.model, strict)
    # Spec and prose can notice the same thing, such as a text that lacks a language.
    return list({(d.code, d.file, d.line, d.column, d.message): d for d in found}.values())
