"""`emfact completion`."""

from __future__ import annotations

import click
from click.shell_completion import get_completion_class

from .options import example


@click.command(
    "completion",
    epilog=example(
        "emfact completion powershell | Add-Content $PROFILE", "emfact completion bash >> ~/.bashrc"
    ),
)
@click.argument("shell", type=click.Choice(["powershell", "bash", "zsh", "fish"]))
@click.pass_context
def command(context: click.Context, shell: str) -> None:
    """Print the script that makes Tab complete emfact's commands, options and bundled ids."""
    completer = get_completion_class(shell)
    assert completer
    click.echo(completer(context.find_root().command, {}, "emfact", "_EMFACT_COMPLETE").source())
