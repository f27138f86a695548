"""`emfact list`."""

from __future__ import annotations

import click

from ..units import Language
from .common import ModelLoader, example, format_option, language_option, specs
from .terminal import grid, show_json


@click.command("list", epilog=example("emfact list --lang nl"))
@format_option("text", "json")
@language_option
def command(output: str, lang: Language) -> None:
    """List the bundled factsheets. Any command takes one's id as its PATH."""
    models = ModelLoader().all(specs((), with_bundled=True))
    if output == "json":
        show_json([{"id": m.id, "title": m.title.get(lang), "years": m.years} for m in models])
    else:
        rows = [(m.id, f"{m.years[0]}..{m.years[-1]}", m.title.get(lang)) for m in models]
        click.echo(grid(rows, text_columns=3))
