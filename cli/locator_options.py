"""A locator given on the command line."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, get_args

import click

from ..engine.analysis.allocation.reading import Locators, read_locator_file
from ..engine.model.schema.locators import LocatorSpec
from ..engine.model.schema.nodes import Scalar
from ..engine.model.variables import FillWithin
from .options import Command

_SHAPE_SUFFIXES = (".geojson", ".json", ".gpkg", ".shp")
_OPTIONS = (
    click.option(
        "--locator",
        metavar="FILE",
        help="In place of the spec's: a table of regions and weights, a file of shapes, or a"
        " YAML file with a locator's keys.",
    ),
    click.option("--regions", multiple=True, metavar="PATTERN", help="Keep these. Repeatable."),
    click.option("--weight", metavar="NAME", help="The column or attribute with the weights."),
    click.option("--total", metavar="NAME", help="The attribute with a whole shape's weight."),
    click.option(
        "--fill", type=click.Choice(get_args(FillWithin)), help="For years that the locator lacks."
    ),
    click.option("--outlines", metavar="FILE", help="The regions as polygons."),
)


def locator_options(command: Command) -> Command:
    """Gives the keyword arguments that `chosen_locators` takes."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def chosen_locators(options: Mapping[str, Any]) -> Locators:
    """Raises SpecError."""
    others = [f"--{name}" for name, value in options.items() if value and name != "locator"]
    if (file := options["locator"]) is None:
        if others:
            raise click.UsageError(f"{others[0]} goes with --locator FILE")
        return Locators()
    path, suffix = _typed(file, "locator"), Path(file).suffix.lower()
    if suffix in (".yaml", ".yml"):
        if others:
            raise click.UsageError(f"{others[0]} does not go with a YAML locator: put it in there")
        return Locators(read_locator_file(Path(file), path.place))
    if not file.strip():
        raise click.UsageError("--locator needs a file")
    given = {name: _typed(options[name], name) for name in ("weight", "total") if options[name]}
    if suffix in _SHAPE_SUFFIXES:
        keys: dict[str, object] = {"features": {"path": path, **given}}
    elif "total" in given:
        raise click.UsageError("--total is for a file of shapes; a table takes --weight")
    else:
        keys = {"file": {"path": path, "value": given.get("weight")}}
    patterns: Sequence[str] = options["regions"]
    keys["regions"] = [_typed(pattern, "regions") for pattern in patterns]
    keys["fill"] = options["fill"] or "none"
    keys["outlines"] = _typed(options["outlines"], "outlines") if options["outlines"] else None
    return Locators([LocatorSpec.model_validate(keys)])


def _typed(text: str, option: str) -> Scalar:
    return Scalar.alone(text, f"--{option}")
