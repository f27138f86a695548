import math

import numpy as np
import pytest

from emfact.engine.model.operations import OPERATIONS
from support import codes, model_of, outcome_of, value_of


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1", 0.5),
        ("2^-1 * 4", 2),
        ("(-2)^2", 4),
        ("10 - 3 - 2", 5),
        ("12 / 3 / 2", 2),
        ("2 + 3 × 4", 14),
        ("=1 + +1", 2),
        ("25% * 8 - 1", 1),
        ("1 - 25%", 0.75),
        ("0.1 + 0.2 == 0.3", 1),
        ("1 < 2 and not 2 <= 1 or 0", 1),
        ("1 != 1 or 1 > 2 or 1 >= 2", 0),
        ("max(1, 7, 3) - min(4, 2)", 5),
        ("abs(-3) + sqrt(16)", 7),
        ("ln(exp(2))", 2),
        ("exp(100%)", math.e),
        ("if(1 > 2, 1 / 0, 5)", 5),
    ],
)
def test_arithmetic(tmp_path, formula, value):
    model = model_of(tmp_path, f'variables: {{a: {{formula: "{formula}"}}}}')
    assert value_of(model, "a") == pytest.approx(value)


@pytest.mark.parametrize(
    "formula",
    [
        "1 / 0",
        "0 / 0",
        "ln(0)",
        "sqrt(-1)",
        "exp(1000)",
        "1 / exp(1000)",
        "(-8)^0.5",
        "(1 / 0)^0",
        "1 / 0 > 1",
    ],
)
def test_no_result_is_ever_infinite_or_nan(tmp_path, formula):
    outcome = outcome_of(tmp_path, f'variables: {{a: {{formula: "{formula}"}}}}')
    assert (codes(outcome), outcome.model) == (["arithmetic"], None)


@pytest.mark.parametrize("operation", OPERATIONS.values(), ids=OPERATIONS)
def test_bounds_hold_every_result_within_them(operation):
    random = np.random.default_rng(1)
    centres = random.integers(-3, 4, (operation.arity, 4000)).astype(float)
    widths = random.choice([0, 0, 0.5, 2], centres.shape)
    with np.errstate(all="ignore"):
        low, high = operation.bounds(*zip(centres - widths, centres + widths, strict=True))
        for _ in range(40):
            steps = random.choice([-1, -0.5, 0, 0.3, 1], centres.shape)
            result = operation.compute(*(centres + widths * steps))
            real = np.isfinite(result)
            assert (low[real] <= result[real] + 1e-12).all()
            assert (result[real] <= high[real] + 1e-12).all()


@pytest.mark.parametrize("operation", OPERATIONS.values(), ids=OPERATIONS)
def test_exact_operands_give_no_width(operation):
    operands = [np.array([0.5, 2.0, 3.0]) + n for n in range(operation.arity)]
    with np.errstate(all="ignore"):
        low, high = operation.bounds(*((a, a) for a in operands))
    assert low == pytest.approx(operation.compute(*operands)) == high


@pytest.mark.parametrize("operation", OPERATIONS.values(), ids=OPERATIONS)
@pytest.mark.parametrize("other", [0.0, 1.0])
def test_a_missing_operand_gives_a_missing_result(operation, other):
    if operation.name == "fallback":
        other = np.nan
    for missing in range(1 if operation.name == "if" else operation.arity):
        operands = [np.array(np.nan if n == missing else other) for n in range(operation.arity)]
        with np.errstate(all="ignore"):
            assert np.isnan(operation.compute(*operands))
