"""`emfact build`."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
from collections import defaultdict
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import click

from ..engine.diagnostics import Diagnostic, Place, Source, short_path, suggest
from ..engine.output import OutputError, write_files
from ..renderers.build import DEFAULT_FORMATS, FORMATS, Built, Options, build_index, build_spec
from ..renderers.writers import IndexEntry
from ..units import LANGUAGES, Language
from .common import example, override_options, paths_argument, specs
from .terminal import counted, show_diagnostics

Job = Callable[[Path], Built]
_SMALL_JOB = 3  # factsheets: so few do not repay the start of a process
_MOST_WORKERS = 61  # all that Windows can wait for


def _among(
    choices: Sequence[str],
) -> Callable[[click.Context, click.Parameter, Sequence[str]], list[str]]:
    """Reads `a,b`, also where the option is repeated."""

    def read(_: click.Context, __: click.Parameter, typed: Sequence[str]) -> list[str]:
        names = ",".join(typed).lower().replace(",", " ").split()
        for name in names or [""]:
            if name not in choices:
                raise click.BadParameter(f"`{name}` is unknown; {suggest(name, choices)}")
        return [choice for choice in choices if choice in names]

    return read


@click.command(
    "build",
    epilog=example(
        "emfact build --bundled --out out",
        "emfact build my-factsheet --out out --format pdf --lang nl",
    ),
)
@paths_argument
@click.option(
    "--out",
    required=True,
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for the documents.",
)
@click.option(
    "--format",
    "formats",
    multiple=True,
    default=[",".join(DEFAULT_FORMATS)],
    show_default=True,
    metavar="LIST",
    callback=_among(FORMATS),
    help=f"Any of {', '.join(FORMATS)}.",
)
@click.option(
    "--lang",
    "languages",
    multiple=True,
    default=[",".join(LANGUAGES)],
    show_default=True,
    metavar="LIST",
    callback=_among(LANGUAGES),
    help="The languages.",
)
@click.option(
    "--templates",
    metavar="DIR",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A house style: files that replace emfact's own templates.",
)
@override_options
def command(
    paths: Sequence[str],
    with_bundled: bool,
    out: Path,
    formats: Sequence[str],
    languages: Sequence[Language],
    templates: Path | None,
    overrides: Sequence[str],
    scenario: str | None,
) -> None:
    """Write the documents: DIR/ID.LANG.EXT, and DIR/index.html with html."""
    options = Options(formats, languages, templates and templates.absolute())
    job = partial(build_spec, options=options, overrides=overrides, scenario=scenario)
    results = _build_all(job, specs(paths, with_bundled))
    clashes = _clashes(results)
    entries: list[IndexEntry] = []
    for path, built in results.items():
        show_diagnostics([*built.diagnostics, *clashes.get(path, ())])
        if built.entry and path not in clashes and _write(out, built.files):
            entries.append(built.entry)
    failed = len(results) - len(entries)
    # An earlier index still lists the earlier documents of a factsheet that is now faulty.
    keep_index = failed and (out / "index.html").exists()
    indexed = keep_index or _write(out, build_index(entries, options))
    documents = counted(len(entries) * len(formats) * len(languages), "document")
    summary = f"{documents} of {counted(len(entries), 'factsheet')} written to {short_path(out)}"
    click.echo(f"{summary}; {failed} failed" if failed else summary)
    if failed or not indexed:
        raise click.exceptions.Exit(1)


def _write(out: Path, files: Mapping[str, bytes]) -> bool:
    try:
        write_files({out / name: content for name, content in files.items()})
    except OutputError as problem:
        click.echo(f"error: {problem}", err=True)
        return False
    return True


def _clashes(results: Mapping[Path, Built]) -> dict[Path, list[Diagnostic]]:
    """Ids that differ only in case are one file name on Windows."""
    owners: defaultdict[str, list[Path]] = defaultdict(list)
    for path, built in results.items():
        if built.id:
            owners[built.id.casefold()].append(path)
    found: dict[Path, list[Diagnostic]] = {}
    for first, *others in owners.values():
        for path in others:
            message = f"the id `{results[path].id}` is also that of {short_path(first)}"
            hint = "their documents would overwrite each other; give each an `id` of its own"
            found[path] = [Diagnostic("duplicate-id", message, Place(Source.of(path)), hint)]
            found[first] = []
    return found


def _build_all(job: Job, paths: Sequence[Path]) -> dict[Path, Built]:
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
