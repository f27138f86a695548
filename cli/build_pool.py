"""Building factsheets on all cores, with a progress bar."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from ..engine.files.output import OutputError
from ..renderers.building.documents import Built

Job = Callable[[Path], Built]
_SMALL_JOB = 3  # factsheets: so few do not repay the start of a process
_MOST_WORKERS = 61  # all that Windows can wait for


def build_all(job: Job, paths: Sequence[Path]) -> dict[Path, Built]:
    workers = min(_cores(), len(paths), _MOST_WORKERS) if len(paths) > _SMALL_JOB else 1
    with _progress(len(paths)) as advance:
        if workers > 1:
            return _build_in_pool(job, paths, workers, advance)
        results: dict[Path, Built] = {}
        for path in paths:
            results[path] = job(path)
            advance()
        return results


def _build_in_pool(
    job: Job, paths: Sequence[Path], workers: int, advance: Callable[[], None]
) -> dict[Path, Built]:
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _ignore_interrupts)
    try:
        with _interrupts_held():
            futures = {path: pool.submit(job, path) for path in paths}
        for _ in as_completed(futures.values()):
            advance()
        return {path: future.result() for path, future in futures.items()}
    except BrokenProcessPool:
        raise OutputError("a build process was ended, perhaps for lack of memory") from None
    except KeyboardInterrupt:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        pool.shutdown()


def _ignore_interrupts() -> None:
    """Ctrl-C reaches every process, and only the first should answer it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def _interrupts_held() -> Generator[None]:
    """Workers inherit this, so that Ctrl-C cannot hit them while they load."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def _progress(count: int) -> Generator[Callable[[], None]]:
    if not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = ("Building", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        yield partial(progress.advance, progress.add_task("", total=count))
