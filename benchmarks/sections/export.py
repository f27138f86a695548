"""100 factsheets × 35 years × 10 substances over 2 500 regions, to CSV and Parquet."""

import json
import random
import shutil
from importlib.util import find_spec
from pathlib import Path

from agreement import Disagreement, require_close
from model import SUBSTANCES, made_up, write_specs
from processes import EMFACT, NO_USAGE, probe, run
from report import Row, not_measured, number, under, whole
from settings import Settings

_YEARS, _REGIONS = 35, 2500
_ROOM_PER_ROW = {"csv": 150, "parquet": 25}  # bytes, with some to spare


def measure(settings: Settings) -> list[Row]:
    models = made_up(settings.size(100), _YEARS)
    tree = write_specs(settings.folder / "specs", models, "locator: {file: regions.csv}\n")
    for seed, model in enumerate(models):
        _write_locator(tree / model.id / "regions.csv", seed)
    count = len(models) * _YEARS * len(SUBSTANCES) * _REGIONS
    total = sum(model.total() for model in models)
    return [row for kind in _ROOM_PER_ROW for row in _export(tree, kind, count, total)]


def _write_locator(path: Path, seed: int) -> None:
    chance = random.Random(seed)
    lines = (f"R{n:04},Region {n},{chance.randint(1, 99999)}\n" for n in range(_REGIONS))
    path.write_text("region,name,weight\n" + "".join(lines), encoding="utf-8")


def _export(tree: Path, kind: str, count: int, total: float) -> list[Row]:
    title, out = f"{whole(count)} rows to {kind}", tree.parent / f"emissions.{kind}"
    if kind == "parquet" and not find_spec("pyarrow"):
        return [not_measured(title, "the extra `parquet` is not installed")]
    if shutil.disk_usage(tree).free < (room := count * _ROOM_PER_ROW[kind]):
        return [not_measured(title, f"the temporary folder has less than {room / 1e9:.1f} GB free")]
    done = run((*EMFACT, "export", tree, "--by-region", "--out", out))
    size = out.stat().st_size
    if kind == "parquet":
        written, summed = json.loads(run(probe("parquet_total", out)).output)
        require_close("the sum by hand", {"the export": summed}, {"the export": total}, 1e-9)
    else:
        written = _lines(out) - 1
    out.unlink()
    if written != count:
        raise Disagreement(f"the {kind} file has {written} rows, not {count}")
    memory = f"{title}: peak memory"
    return [
        Row(f"{title} ({number(size / 1e9)} GB): time", f"{number(done.seconds)} s"),
        under(memory, done.peak_mb, 1000, "MB") if done.peak_mb else not_measured(memory, NO_USAGE),
    ]


def _lines(path: Path) -> int:
    with path.open("rb") as stream:
        return sum(piece.count(b"\n") for piece in iter(lambda: stream.read(1 << 20), b""))
