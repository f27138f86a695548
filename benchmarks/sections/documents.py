"""A hundred factsheets as PDF in two languages, with one faulty factsheet among them."""

import os
import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from agreement import Disagreement
from machine import cores
from model import made_up, write_spec, write_specs
from processes import EMFACT, NO_USAGE, Command, Finished, run
from report import Row, Target, compared, holds, not_measured, under
from settings import Settings

_FAULTY = "variables:\n  emission: {formula: no_such_variable * 2}\n"
_BUSY = Target("≥", 0.8)  # of all cores: starting up and writing the files take only one


def measure(settings: Settings) -> list[Row]:
    models = made_up(settings.size(100))
    tree, out = write_specs(settings.folder / "specs", models), settings.folder / "out"
    write_spec(tree / "faulty", _FAULTY)
    command = (*EMFACT, "build", tree, "--out", out, "--format", "pdf", "--lang", "nl,en")
    done, shown = _on_terminal(command) if hasattr(os, "openpty") else _on_file(command)

    written = {path.name for path in out.glob("*.pdf") if path.read_bytes().startswith(b"%PDF")}
    if written != {f"{model.id}.{lang}.pdf" for model in models for lang in ("nl", "en")}:
        raise Disagreement(f"{len(written)} PDFs of {len(models)} factsheets: {shown[-300:]}")

    rows = [under(f"{len(models)} factsheets in two languages", done.seconds, 60, "s")]
    if done.processor_seconds is None:
        rows.append(not_measured("cores in use", NO_USAGE))
    else:
        used = done.processor_seconds / done.seconds
        rows.append(compared("cores in use", used, "all cores", cores(), "cores", _BUSY))
    if hasattr(os, "openpty"):
        counts = set(re.findall(rf"(\d+)/{len(models) + 1}", shown))
        rows.append(holds("progress is shown", len(counts) > 2))
    else:
        rows.append(not_measured("progress is shown", "this system has no pseudo-terminal"))
    return [*rows, holds("a faulty one is reported, the rest built", "no_such_variable" in shown)]


def _on_file(command: Command) -> tuple[Finished, str]:
    done = run(command, expect=1)
    return done, done.errors


def _on_terminal(command: Command) -> tuple[Finished, str]:
    """Progress is shown only on a terminal."""
    screen, terminal = os.openpty()
    with ThreadPoolExecutor(1) as pool:
        shown = pool.submit(_read_to_end, screen)
        try:
            done = run(command, expect=1, terminal=terminal)
        finally:
            os.close(terminal)
    return done, shown.result()


def _read_to_end(screen: int) -> str:
    shown = bytearray()
    with suppress(OSError):  # how Linux says that the other side has closed
        while piece := os.read(screen, 65536):
            shown += piece
    os.close(screen)
    return shown.decode("utf-8", "replace")
