"""`emfact check`."""

from __future__ import annotations

from pathlib import Path

import click

from ..engine import pipeline
from ..engine.analysis.allocation.checking import check_locators
from ..engine.analysis.lint import likely_mistakes
from ..engine.analysis.strictness import strict_findings
from ..engine.diagnostics import Diagnostic, Report, SpecError
from ..renderers.compose import check_prose
from . import options
from .loading import ModelLoader, pass_loader
from .options import example
from .terminal import counted, show_diagnostics, show_json


@click.command("check", epilog=example("emfact check my-factsheet --strict"))
@options.paths
@click.option(
    "--strict", is_flag=True, help="Also want a source on each input, and both languages."
)
@options.overrides
@options.output("text", "json")
@pass_loader
def command(loader: ModelLoader, strict: bool, output: str) -> None:
    """Find every fault in a spec and its prose, and warn of likely mistakes."""
    files: list[Path] = []
    found: list[Diagnostic] = []
    try:
        files = loader.find(report := Report())
        found += report.diagnostics
    except SpecError as refused:
        found += refused.diagnostics
    for path in files:
        found += _diagnose(loader.run(path), strict)
    errors = sum(diagnostic.severity == "error" for diagnostic in found)
    if output == "json":
        show_json([diagnostic.as_json() for diagnostic in found])
    else:
        show_diagnostics(found, err=loader.out is None)  # here they are the result
        tally = f"{counted(errors, 'error')}, {counted(len(found) - errors, 'warning')}"
        click.echo(f"{counted(len(files), 'factsheet')} checked: {tally}")
    loader.failed = errors > 0


def _diagnose(outcome: pipeline.Outcome, strict: bool) -> list[Diagnostic]:
    found = list(outcome.diagnostics)
    if outcome.model is not None:
        found += strict_findings(outcome.model) if strict else ()
        found += likely_mistakes(outcome.model)
        found += check_locators(outcome.model)
        found += check_prose(outcome.model, strict)
    # Spec and prose can notice the same thing, such as a text that lacks a language.
    return list({(d.code, d.file, d.line, d.column, d.message): d for d in found}.values())
