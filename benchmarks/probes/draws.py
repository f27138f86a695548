"""draws.py PATH DRAWS: emfact's side of the Monte Carlo race, with the same answer as a peer."""

import json
import sys
import time
from pathlib import Path

from emfact.engine import load, pipeline
from emfact.engine.analysis.uncertainty.monte_carlo.sampling import MonteCarlo, draw_chunks


def main(folder: Path, draws: int) -> None:
    model, factsheet = pipeline.run(folder / "factsheet.yaml").require(), load(folder)
    factsheet.uncertainty(method="monte-carlo", draws=draws // 10)  # to warm up

    start = time.perf_counter()
    made = sum(len(chunk) for chunk in draw_chunks(model, "emission", MonteCarlo(draws)))
    between = time.perf_counter()
    intervals = factsheet.uncertainty(method="monte-carlo", draws=draws)
    end = time.perf_counter()

    ends = {side: [interval[side] for interval in intervals] for side in ("low", "high")}
    seconds = {"alone": between - start, "with_percentiles": end - between}
    print(json.dumps({"draws": made, **seconds, **ends}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
