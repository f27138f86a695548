"""The laws are not tried on nothing: the sets are accepted, and hold every feature."""

from collections import Counter

from laws import samples
from laws.evaluator import CELLWISE
from laws.features import features
from laws.outputs import OUTPUTS, Run
from laws.test_evaluator import expected_cells

SEEDS = range(60)
FEATURES = [
    *("uses", "chain", "diamond", "clashing dimension", "emission through uses", "no years"),
    *("extends", "two levels", "bare number in an inferred unit"),
    *("bare number in an inferred percentage", "edition", "substances", "restates"),
    *("scenarios", "override", "override of a formula", "override through uses"),
    *("fill hold", "fill linear", "fill linear-hold", "gap", "layout", "decimals", "year_length"),
    *("cases", "if", "pick", "lag", "stock", "stock from", "sum over year", "mean over year"),
    *("compartments", "own route", "sewer", "locator", "uncertainty", "reliability"),
    *("number with a unit", "unit with a size", "empirical", "round", "floor", "fallback"),
    *("member_of", "pick by", "sum by", "mean by", "is", "default", "fill linear-extend"),
    *("dimension unit", "dimension members_from", "lookup", "interpolate", "scale=loglog"),
    *("outside=hold", "outside=extend", "lag by name", "lag by members", "lag before", "earlier"),
    *("period", "open period", "min over", "max over"),
    *(CELLWISE.keys() - {"!=", "or"}),
]


def test_each_feature_is_in_several_sets():
    counts = Counter(found for seed in SEEDS for found in features(samples.sample(seed).specs))
    assert [feature for feature in FEATURES if counts[feature] < 3] == []


def test_the_manual_settles_most_cells_and_some_are_missing(tmp_path):
    values, unsettled = [], 0
    for seed in SEEDS[:12]:
        run = Run(samples.sample(seed).specs, tmp_path / str(seed))
        for home in run.homes:
            settled, others = expected_cells(run, home)
            values += settled.values()
            unsettled += len(others)
    assert unsettled < 0.03 * len(values)
    assert 0.01 * len(values) < values.count(None) < 0.3 * len(values)
    assert values.count(0) < 0.3 * len(values)


def test_every_output_gives_figures_for_most_sets(tmp_path):
    given, refused = Counter(), []
    for seed in SEEDS[:6]:
        sample = samples.sample(seed)
        figures = Run(sample.specs, tmp_path / str(seed), sample.scenario).figures()
        refused += [value for key, value in figures.items() if key.field == "refused"][:1]
        given.update({(key.output, key.field) for key, value in figures.items() if value})
    assert len(refused) <= 1, refused
    wanted = [(output, "value") for output in OUTPUTS]
    wanted += [(output, end) for output in ("uncertainty", "totals") for end in ("low", "lower")]
    wanted += [("export", "net_load")]
    assert [entry for entry in wanted if given[entry] < 4] == []
