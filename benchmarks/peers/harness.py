"""The command line that the Python peers share.

compute FILE   prints the emissions of every model in FILE as CSV
draw FILE N    prints, as JSON, the seconds that N draws of the first model take, and percentiles

Each model is set up on its own, because real factsheets do not share their formulas.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np

KG_A_YEAR = 365.25 / 1e6  # in 1 mg/day


def serve(compute, sampler, chunk):
    """`compute(model)` gives emissions by year and substance. `sampler(model)` gives a function
    that takes the multipliers of `chunk` draws, and gives emissions by draw, year and substance."""
    models = json.loads(Path(sys.argv[2]).read_bytes())
    if sys.argv[1] == "compute":
        _print_emissions(compute, models)
    else:
        _time_draws(sampler(models[0]), models[0], int(sys.argv[3]), chunk)


def _print_emissions(compute, models):
    lines = ["factsheet,year,substance,value"]
    for model in models:
        for year, row in zip(model["years"], compute(model).tolist(), strict=True):
            cells = zip(model["substances"], row, strict=True)
            lines += [f"{model['id']},{year},{substance},{value}" for substance, value in cells]
    print("\n".join(lines))


def _multipliers(random, model, count):
    """Lognormal with a mean of 1 and half the percentage as standard deviation."""
    shapes = {
        "ships": np.shape(model["ships"]),
        "area": (),
        "leaching": np.shape(model["leaching"]),
    }
    drawn = {}
    for name, shape in shapes.items():
        variance = np.log1p((model["uncertainty"][name] / 200) ** 2)
        drawn[name] = np.exp(random.standard_normal((count, *shape)) * variance**0.5 - variance / 2)
    return drawn


def _time_draws(sample, model, draws, chunk):
    random = np.random.Generator(np.random.SFC64(1))  # the generator that emfact uses

    def chunks(total):
        for first in range(0, total, chunk):
            yield sample(**_multipliers(random, model, min(chunk, total - first)))

    def percentiles(total):
        by_cell, done = np.empty((len(model["years"]) * len(model["substances"]), total)), 0
        for part in chunks(total):
            by_cell[:, done : done + len(part)] = part.reshape(len(part), -1).T
            done += len(part)
        return np.percentile(by_cell, [2.5, 97.5], axis=1, overwrite_input=True).tolist()

    percentiles(draws // 10)  # to warm up
    start = time.perf_counter()
    made = sum(map(len, chunks(draws)))
    between = time.perf_counter()
    low, high = percentiles(draws)
    seconds = {"alone": between - start, "with_percentiles": time.perf_counter() - between}
    print(json.dumps({"draws": made, **seconds, "low": low, "high": high}))
