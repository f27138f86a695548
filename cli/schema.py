"""`emfact schema`."""

from __future__ import annotations

from pathlib import Path

import click

from ..engine.authoring.json_schema import schema_text
from ..engine.files.output import write_files
from .options import example


@click.command("schema", epilog=example("emfact schema --out factsheet.schema.json"))
@click.option(
    "--out", metavar="FILE", type=click.Path(dir_okay=False, path_type=Path), help="Write it here."
)
def command(out: Path | None) -> None:
    """Print the JSON Schema with which VS Code completes and validates a spec."""
    if out:
        write_files({out: schema_text().encode("utf-8")})
    else:
        click.echo(schema_text(), nl=False)
