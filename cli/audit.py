"""`emfact audit`."""

from __future__ import annotations

from collections.abc import Sequence

import click

from ..engine.analysis.audit.records import audit_records
from ..engine.analysis.audit.verdicts import audit
from .audit_report import audit_report
from .common import ModelLoader, example, format_option, override_options, paths_argument, specs
from .terminal import show_json


@click.command(
    "audit",
    epilog=example("emfact audit --bundled", "emfact audit coating-inland --scenario as-printed"),
)
@paths_argument
@override_options
@format_option("text", "json")
def command(
    paths: Sequence[str],
    with_bundled: bool,
    overrides: Sequence[str],
    scenario: str | None,
    output: str,
) -> None:
    """Hold each published figure against the computed one, and name suspect inputs.

    Exits 1 on a difference that no erratum covers, and on an erratum that covers nothing.
    """
    loader = ModelLoader(overrides, scenario, lenient=True)
    audits = [audit(model) for model in loader.each(specs(paths, with_bundled))]
    if output == "json":
        show_json(audit_records(audits))
    elif audits:
        click.echo("\n\n".join(map(audit_report, audits)))
    loader.failed |= not all(found.passed for found in audits)
    loader.finish()
