"""The hardware and versions of a run."""

import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

_PACKAGES = ("emfact", "numpy", "pint", "networkx", "ruamel.yaml", "pydantic", "click", "typst")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def describe() -> list[str]:
    hardware = [_processor(), f"{cores()} cores"]
    if os.name == "posix":
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
        hardware += [f"{memory / 1e9:.0f} GB", f"load {os.getloadavg()[0]:.1f} at the start"]
    packages = ", ".join(f"{name} {version(name)}" for name in _PACKAGES)
    tuning = [f"{k}={v}" for k, v in os.environ.items() if k.startswith(("OPENBLAS_", "OMP_"))]
    return [
        ", ".join([*hardware, *tuning]),
        f"{platform.system()} {platform.machine()}, Python {platform.python_version()}, {packages}",
    ]


def _processor() -> str:
    listing = Path("/proc/cpuinfo")
    text = listing.read_text(encoding="utf-8") if listing.exists() else ""
    named = re.search(r"^model name\s*: (.+)$", text, re.MULTILINE)
    return named[1] if named else platform.processor() or platform.machine()
