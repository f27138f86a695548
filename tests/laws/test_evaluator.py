"""The engine gives what the plain evaluator gives, missing cells included."""

from laws import meaning
from laws.evaluator import Evaluator
from laws.meaning import Unsettled
from laws.outputs import Key, Run, assert_same, only, place
from laws.samples import samples, showing
from laws.trees import name


def expected_cells(run, home):
    """The value of each reported cell, and the cells that the manual does not settle."""
    evaluator = Evaluator(meaning.overridden(run.specs, home, run.scenario))
    formulas = {label: name(label) for label in run.specs[home]["variables"]}
    values, unsettled = {}, set()
    for label, formula in (formulas | run.route_parts(home)).items():
        over = evaluator.dimensions(home, formula)
        for at in meaning.cells(over, run.specs[home].get("years", [])):
            key = Key("compute", home, label, place(at), "value")
            try:
                values[key] = evaluator.value(home, formula, at)
            except Unsettled:
                unsettled.add(key)
    return values, unsettled


@samples(60)
def test_the_engine_agrees_on_every_reported_cell(sample, tmp_path):
    with showing(sample):
        run = Run(sample.specs, tmp_path, sample.scenario)
        expected, unsettled = {}, set()
        for home in run.homes:
            values, open_cells = expected_cells(run, home)
            expected |= values
            unsettled |= open_cells
        assert_same(expected, only(run.figures(["compute"]), lambda key: key not in unsettled))
