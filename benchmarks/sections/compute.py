"""`emfact compute` as a whole process: one model, and a hundred in one command."""

import sys
from collections.abc import Mapping

from agreement import DOUBLE, SINGLE, cells, require_close
from contenders import BROADCAST, OPENFISCA, XARRAY
from model import made_up, write_json, write_specs
from processes import EMFACT, Command, in_turns
from report import Row, Target, compared, not_measured
from settings import Settings

_IMPORT = "bare import of the core libraries"
_CORE = "import numpy, pint, networkx, ruamel.yaml, pydantic, click"
_FORMATS = ("csv", "text")


def one(settings: Settings) -> list[Row]:
    targets = {_IMPORT: Target("≤", 1.5), XARRAY: Target("<", 1)}
    baseline = {_IMPORT: (sys.executable, "-c", _CORE)}
    return _race(settings, 1, settings.repeats(10), targets, baseline)


def many(settings: Settings) -> list[Row]:
    targets = {XARRAY: Target("≤", 0.7), OPENFISCA: Target("≤", 0.5)}
    return _race(settings, settings.size(100), settings.repeats(3), targets, {})


def _race(
    settings: Settings,
    count: int,
    repeats: int,
    targets: Mapping[str, Target],
    baseline: Mapping[str, Command],
) -> list[Row]:
    """Peers print CSV. emfact's default, a text table, is held to the targets as well."""
    models = made_up(count)
    tree = write_specs(settings.folder / "specs", models)
    peers = settings.peers.commands("compute", write_json(settings.folder / "all.json", models))
    del peers[BROADCAST]
    ours = {name: (*EMFACT, "compute", tree, "--format", name) for name in _FORMATS}
    runs = in_turns({**ours, **baseline, **peers}, repeats + 1)  # the first writes the bytecode

    expected = cells(runs["csv"][0].output)
    for name in peers:
        tolerance = SINGLE if name == OPENFISCA else DOUBLE
        require_close(name, expected, cells(runs[name][0].output), tolerance)

    best = {name: min(each.seconds for each in found) for name, found in runs.items()}
    others = [*baseline, *(name for name in settings.peers.all if name != BROADCAST)]
    rows: list[Row] = []
    for output, rivals in (("csv", others), ("text", targets)):
        measure = f"`compute` of {count}, as {output}"
        rows += [
            compared(measure, best[output], name, best[name], "s", targets.get(name))
            if name in best
            else not_measured(measure, settings.peers.all[name].note, name)
            for name in rivals
        ]
    return rows
