"""Running a program, and taking its time and memory.

On Linux a child's peak memory starts at its parent's, so the benchmark's own process imports
neither numpy nor emfact. What must be measured from inside is a script in `probes/`.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
EMFACT = (sys.executable, "-m", "emfact.cli")
NO_USAGE = "this system does not report the memory and processor time of a process"
# An installed package has bytecode; without it a source tree is compiled again at each start.
_DISTORTING = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")

Command = Sequence[str | int | Path]


class Failure(Exception):
    """A program ended with another exit code than expected."""


@dataclass(frozen=True)
class Finished:
    output: str
    errors: str
    seconds: float
    processor_seconds: float | None  # with those of its own children
    peak_mb: float | None


def probe(name: str, *arguments: str | int | Path) -> Command:
    return (sys.executable, HERE / "probes" / f"{name}.py", *arguments)


def run(command: Command, *, expect: int = 0, terminal: int | None = None) -> Finished:
    """`terminal` is a file descriptor that takes standard error. Raises Failure."""
    words = [str(word) for word in command]
    environment = {key: text for key, text in os.environ.items() if key not in _DISTORTING}
    environment |= {"PYTHONIOENCODING": "utf-8", "TERM": "xterm"}
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        with subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=out, stderr=terminal or err, env=environment
        ) as child:
            usage = _wait(child)
        seconds = time.perf_counter() - start
        out.seek(0)
        err.seek(0)
        output, errors = (stream.read().decode("utf-8", "replace") for stream in (out, err))
    if child.returncode != expect:
        name = " ".join(Path(word).name for word in words[:4])
        raise Failure(f"`{name}` ended with {child.returncode}: {(errors or output)[-300:]}")
    return Finished(output, errors, seconds, *usage)


def in_turns(commands: Mapping[str, Command], repeats: int) -> dict[str, list[Finished]]:
    """Each once, and then each again, so that a busy spell hits all alike."""
    runs: dict[str, list[Finished]] = {name: [] for name in commands}
    for _ in range(repeats):
        for name, command in commands.items():
            runs[name].append(run(command))
    return runs


def _wait(child: subprocess.Popen[bytes]) -> tuple[float | None, float | None]:
    if not hasattr(os, "wait4"):
        child.wait()
        return None, None
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return usage.ru_utime + usage.ru_stime, peak_bytes / 1e6
