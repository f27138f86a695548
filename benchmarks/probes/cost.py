"""cost.py time|memory WARM_UP PATH: the seconds or megabytes of `emfact compute PATH` as CSV.

A run on WARM_UP comes first, so that all modules are loaded. Memory is the peak of what Python and
numpy allocate; tracing it is slow, so time is taken in a process of its own.
"""

import os
import sys
import time
import tracemalloc
from contextlib import redirect_stdout
from pathlib import Path

from emfact.cli.main import emfact, spare_the_collector


def compute(path: str) -> None:
    with Path(os.devnull).open("w", encoding="utf-8") as nowhere, redirect_stdout(nowhere):
        code = emfact(["compute", path, "--format", "csv"], standalone_mode=False)
    if code:
        sys.exit(code)


def main(what: str, warm_up: str, path: str) -> None:
    spare_the_collector()  # as the real command does
    compute(warm_up)
    if what == "memory":
        tracemalloc.start()
    start = time.perf_counter()
    compute(path)
    seconds = time.perf_counter() - start
    print(tracemalloc.get_traced_memory()[1] / 1e6 if what == "memory" else seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
