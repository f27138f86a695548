"""`emfact audit`."""

from __future__ import annotations

import click

from ..engine.analysis.audit.records import audit_records
from ..engine.analysis.audit.verdicts import audit
from . import options
from .audit_report import audit_report
from .loading import ModelLoader, pass_loader
from .options import example
from .terminal import show_json


@click.command(
    "audit",
    epilog=example("emfact audit --bundled", "emfact audit coating-inland --scenario as-printed"),
)
@options.paths
@options.overrides
@options.output("text", "json")
@pass_loader
def command(loader: ModelLoader, output: str) -> None:
    """Hold each published figure against the computed one, and name suspect inputs.

    Exits 1 on a difference that no erratum covers, and on an erratum that covers nothing.
    """
    audits = [audit(model) for model in loader.each(lenient=True)]
    if output == "json":
        show_json(audit_records(audits))
    elif audits:
        click.echo("\n\n".join(map(audit_report, audits)))
    loader.failed |= not all(found.passed for found in audits)
