"""Imports run one way, cli -> renderers -> engine -> units, and only units imports pint."""

import ast
import sys
from collections.abc import Iterator
from importlib.util import resolve_name
from pathlib import Path

LAYERS = ("units", "engine", "renderers", "cli")


def imported(path: Path) -> Iterator[tuple[int, str]]:
    package = ".".join(("emfact", *path.parent.parts))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from ((node.lineno, f"{module}.{alias.name}") for alias in node.names)


def faults() -> Iterator[str]:
    for rank, layer in enumerate(LAYERS):
        forbidden = [f"emfact.{above}" for above in LAYERS[rank + 1 :]] + ["pint"] * (rank > 0)
        for path in sorted(Path(layer).rglob("*.py")):
            for line, name in imported(path):
                if any(f"{name}.".startswith(f"{other}.") for other in forbidden):
                    yield f"{path}:{line}: {layer} must not import {name}"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
