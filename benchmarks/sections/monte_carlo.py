"""Draws a second, timed inside each process, and the memory of a million draws.

A draw gives all 300 emissions. Each side is timed for the draws alone, and again with the 2.5th and
97.5th percentile of each emission.
"""

import json
from pathlib import Path

from agreement import percentile_tolerance, require_close
from contenders import BROADCAST, NUMPY, PUBLICODES
from model import made_up, write_json, write_specs
from processes import EMFACT, NO_USAGE, in_turns, probe, run
from report import Row, Target, compared, not_measured, under, whole
from settings import Settings

_MEASURES = {"alone": "draws alone", "with_percentiles": "draws with percentiles"}
_PUBLICODES_DRAWS = 100  # it makes them one at a time


def measure(settings: Settings) -> list[Row]:
    models, draws = made_up(1), settings.size(100_000)
    spec = write_specs(settings.folder, models) / models[0].id
    figures = write_json(settings.folder / "all.json", models)
    peers = settings.peers.commands("draw", figures, draws)
    if PUBLICODES in peers:
        peers[PUBLICODES] = (*peers[PUBLICODES][:-1], _PUBLICODES_DRAWS)
    runs = in_turns({"emfact": probe("draws", spec, draws), **peers}, settings.repeats(5))
    answers = {name: [json.loads(each.output) for each in found] for name, found in runs.items()}

    for name in peers:
        ours, theirs = answers["emfact"][0], answers[name][0]
        tolerance = percentile_tolerance(draws, theirs["draws"])
        for end in ("low", "high"):
            percentiles = (dict(enumerate(side[end])) for side in (ours, theirs))
            require_close(f"{name} ({end})", *percentiles, tolerance)

    rows: list[Row] = []
    for key, title in _MEASURES.items():
        rates = {name: max(a["draws"] / a[key] for a in found) for name, found in answers.items()}
        rows += _rate_rows(settings, title, rates)
    return [*rows, _memory_row(spec, settings.size(1_000_000))]


def _rate_rows(settings: Settings, title: str, rates: dict[str, float]) -> list[Row]:
    """Twice the fastest peer is twice each of them. numpy by hand is the limit, and no peer."""
    targets = {NUMPY: Target("≥", 0.7), BROADCAST: None}
    return [
        compared(title, rates["emfact"], name, rates[name], "/s", targets.get(name, Target("≥", 2)))
        if name in rates
        else not_measured(title, peer.note, name)
        for name, peer in settings.peers.all.items()
    ]


def _memory_row(spec: Path, draws: int) -> Row:
    title = f"peak memory of {whole(draws)} draws"
    peak = run((*EMFACT, "uncertainty", spec, "--draws", draws, "--format", "csv")).peak_mb
    return under(title, peak, 500, "MB") if peak else not_measured(title, NO_USAGE)
