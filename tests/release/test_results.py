import pytest
from release import corpus
from release.observing import observe

from support import run

RUNS = [(name, line) for name, lines in corpus.runs().items() for line in lines]
RESULTS = {name: corpus.read(name) for name in corpus.runs()}


@pytest.mark.parametrize(("name", "line"), RUNS, ids=[line for _, line in RUNS])
def test_a_run_gives_what_the_release_gave(name, line, tmp_path):
    corpus.require_agreement(RESULTS[name][line], observe(line, run, tmp_path / "specs"))


@pytest.mark.parametrize(
    ("recorded", "found", "agrees"),
    [
        ({"value": 1.0}, {"value": 1 + 1e-12, "added": 2}, True),
        ({"note": corpus.ANY}, {"note": None}, True),
        ({"note": corpus.ANY}, {}, False),
        (1.0, 1 + 1e-8, False),
        (3e-10, 3.001e-10, False),
        (0, None, False),
        (1, True, False),
        ("0267", 267, False),
        ([1], [1, 1], False),
    ],
)
def test_what_counts_as_agreement(recorded, found, agrees):
    assert (not list(corpus.departures(recorded, found))) == agrees
