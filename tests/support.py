"""What tests of every folder need: a spec on disk, its model, and the command line."""

import json
import textwrap

from click.testing import CliRunner

from emfact.cli.main import emfact
from emfact.engine import pipeline
from emfact.engine.files.locate import bundled, find_spec
from emfact.engine.formula.selection import select, select_one
from emfact.engine.model.schema.nodes import Scalar

BUNDLED = tuple(bundled())


def write_spec(folder, text):
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / "factsheet.yaml"
    path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def outcome_of(folder, text, *overrides, scenario=None):
    return pipeline.run(write_spec(folder, text), overrides=overrides, scenario=scenario)


def model_of(folder, text, *overrides, scenario=None):
    return outcome_of(folder, text, *overrides, scenario=scenario).require()


def bundled_model(name, *overrides, scenario=None):
    """Also when its checks fail."""
    outcome = pipeline.run(find_spec(name), overrides=overrides, scenario=scenario)
    return outcome.model or outcome.require()


def codes(outcome):
    return [diagnostic.code for diagnostic in outcome.diagnostics]


def cell_of(model, name):
    return select_one(model, Scalar.alone(name, "cell"))


def value_of(model, name):
    return model.value(cell_of(model, name))


def values_of(model, name):
    return [model.value(cell) for cell in select(model, Scalar.alone(name, "cell"))]


def run(*arguments):
    """The result has `exit_code`, `stdout` and `stderr`. A crash is raised."""
    return CliRunner().invoke(emfact, [str(a) for a in arguments], catch_exceptions=False)


def run_json(*arguments):
    result = run(*arguments, "--format", "json")
    assert result.stdout, result.stderr
    return json.loads(result.stdout)
