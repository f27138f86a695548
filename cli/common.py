"""Arguments that commands share, and loading what they name."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import click
from click.shell_completion import CompletionItem

from ..engine import pipeline
from ..engine.diagnostics import Report, SpecError
from ..engine.files.locate import bundled, find_spec, find_specs
from ..engine.model.model import Model
from ..units import LANGUAGES
from .terminal import show_diagnostics

Command = TypeVar("Command", bound=Callable[..., Any])


def example(*lines: str) -> str:
    """For a command's `epilog`."""
    heading = "Example:" if len(lines) == 1 else "Examples:"
    return "\n".join(["\b", heading, *(f"  {line}" for line in lines)])


def complete_path(_: click.Context, __: click.Parameter, typed: str) -> list[CompletionItem]:
    ids = [CompletionItem(name) for name in bundled() if typed and name.startswith(typed)]
    return ids or [CompletionItem(typed, type="file")]


def path_argument(command: Command) -> Command:
    return click.argument("path", shell_complete=complete_path)(command)


def paths_argument(command: Command) -> Command:
    """Gives `paths` and `with_bundled`, for `specs`."""
    text = "Take all the bundled factsheets."
    command = click.option("--bundled", "with_bundled", is_flag=True, help=text)(command)
    return click.argument("paths", nargs=-1, metavar="[PATH]...", shell_complete=complete_path)(
        command
    )


def override_options(command: Command) -> Command:
    """Gives `overrides` and `scenario`."""
    text = "Apply one of the spec's scenarios."
    command = click.option("--scenario", metavar="NAME", help=text)(command)
    text = "Use another value, for this run only. Repeatable."
    return click.option("--set", "overrides", multiple=True, metavar="CELL=VALUE", help=text)(
        command
    )


def format_option(*choices: str) -> Callable[[Command], Command]:
    """Gives `output`. The first choice is the default."""
    kinds = click.Choice(choices, case_sensitive=False)
    return click.option("--format", "output", type=kinds, default=choices[0], show_default=True)


def unit_option(command: Command) -> Command:
    """Gives `unit`."""
    return click.option("--unit", metavar="UNIT", help="Convert the results to this unit.")(command)


def language_option(command: Command) -> Command:
    """Gives `lang`."""
    kinds, text = click.Choice(LANGUAGES, case_sensitive=False), "For labels and numbers."
    return click.option("--lang", type=kinds, default="en", show_default=True, help=text)(command)


def specs(paths: Sequence[str], with_bundled: bool = False) -> list[Path]:
    """Shows the warnings of `named_specs`. Raises SpecError."""
    found = named_specs(paths, with_bundled, report := Report())
    show_diagnostics(report.diagnostics)
    return found


def named_specs(paths: Sequence[str], with_bundled: bool, report: Report) -> list[Path]:
    """With nothing named, those in the current folder. Raises SpecError."""
    return find_specs([*paths, *(bundled().values() if with_bundled else ())] or ["."], report)


def one_spec(path: str) -> Path:
    """Raises SpecError."""
    found = find_spec(path, report=(report := Report()))
    show_diagnostics(report.diagnostics)
    return found


@dataclass
class ModelLoader:
    """Loads specs and shows their diagnostics. End the command with `finish`."""

    overrides: Sequence[str] = ()
    scenario: str | None = None
    lenient: bool = False  # go on with a model whose checks fail or whose emissions have gaps
    failed: bool = field(default=False, init=False)

    def each(self, paths: Sequence[Path]) -> Iterator[Model]:
        """A faulty one is reported, and does not stop the rest."""
        for path in paths:
            outcome = pipeline.run(path, overrides=self.overrides, scenario=self.scenario)
            show_diagnostics(outcome.diagnostics)
            self.failed |= outcome.failed
            if outcome.model is not None and (self.lenient or not outcome.failed):
                yield outcome.model

    def all(self, paths: Sequence[Path]) -> list[Model]:
        """For a total, which would be wrong without one of them."""
        models = list(self.each(paths))
        if len(models) < len(paths):
            raise click.exceptions.Exit(1)
        return models

    def one(self, path: str) -> Model:
        return self.all([one_spec(path)])[0]

    def refuse(self, problem: SpecError) -> None:
        show_diagnostics(problem.diagnostics)
        self.failed = True

    def finish(self) -> None:
        if self.failed:
            raise click.exceptions.Exit(1)
