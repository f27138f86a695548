import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfact.renderers import document as d
from emfact.renderers.writers.common import spoken
from emfact.renderers.writers.line_breaks import display, lines
from emfact.renderers.writers.metrics import math_width

VALUES = {"Actieveschepen": 3.0, "Uitloging": 7.0, "Levensduur": 1.5}
OPERATORS = {"×": "*", "−": "-"}


def python(formula):
    """The formula as a reader would take it."""
    match formula:
        case d.Atom():
            return OPERATORS.get(formula.text, formula.text)
        case d.Row():
            return "".join(map(python, formula.items))
        case d.Fraction():
            return f"(({python(formula.above)})/({python(formula.below)}))"
        case d.Fenced():
            return f"{'abs' * (formula.fence == '||')}({python(formula.body)})"
        case d.Root():
            return f"(({python(formula.body)})**0.5)"
        case d.Scripts():
            return f"{python(formula.base)}**({python(formula.sup)})"


def larger(smaller):
    def joined(left, operator, right):
        return d.Row((left, d.Atom("operator", operator), right))

    return (
        st.builds(joined, smaller, st.sampled_from("×+/"), smaller)
        | st.builds(d.Fraction, smaller, smaller)
        | st.builds(d.Fenced, smaller, st.sampled_from(["()", "||"]))
        | st.builds(d.Root, smaller)
        | st.builds(lambda base: d.Scripts(d.Fenced(base), sup=d.Atom("number", "2")), smaller)
    )


NAMES = st.sampled_from([d.Atom("text", name) for name in VALUES])


@given(st.recursive(NAMES, larger, max_leaves=14))
def test_breaking_keeps_the_value(formula):
    broken = "".join(map(python, lines(formula, 20)))
    assert math.isclose(eval(broken, dict(VALUES)), eval(python(formula), dict(VALUES)))


@pytest.mark.parametrize("width", [25, 40])
def test_lines_fit(kit, width):
    long = kit.long_equation().math
    cases = d.Piecewise(((long, kit.name("een lange voorwaarde " * 5)),))
    for formula in (long, cases, d.Summation(kit.name("coating"), long), kit.name("woord " * 40)):
        assert max(map(math_width, lines(formula, width))) <= width


def test_cases_too_wide_for_a_brace_stand_each_under_its_condition(kit):
    names = [f"Aandeel van de vaartoestand in gebied {n}" for n in range(3)]
    total = d.Summation(kit.name("soort coating"), kit.joined("×", *map(kit.name, names)))
    cases = d.Piecewise(((total, kit.name("als het regent")), (kit.name("0"), kit.name("anders"))))
    shown = display(kit.joined("=", kit.name("E"), cases), 36)
    texts = [(spoken(line), indent) for line, indent in shown]
    assert texts[0] == ("als het regent", 0)
    assert texts[-2:] == [("anders", 0), ("E = 0", 1)]
    assert all(any(name in text for text, _ in texts) for name in names)
    assert all(math_width(line) + 2 * indent <= 36 for line, indent in shown)


def test_short_cases_keep_their_brace(kit):
    formula = kit.formulas()[1].math
    assert display(formula, 40) == [(formula, 0)]
