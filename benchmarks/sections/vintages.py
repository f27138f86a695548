"""120 years, 120 ages and 15 members, beside the bundled factsheet on zinc anodes."""

import json
import math

import shapes
from processes import EMFACT, NO_USAGE, in_turns, run
from report import Row, Target, compared, holds, not_measured
from settings import Settings

_ZINC = "zinc-anodes-inland"
_MEMBERS = 15


def measure(settings: Settings) -> list[Row]:
    size = settings.size(120)
    spec = shapes.vintages(settings.folder / "vintages", size, _MEMBERS)
    title = f"`compute` of {size} years × {size} ages × {_MEMBERS} members, processor time"
    records = json.loads(run((*EMFACT, "compute", spec, "--format", "json")).output)
    is_right = len(records) == size * _MEMBERS and all(
        math.isclose(record["value"], _expected(**record["at"])) for record in records
    )
    runs = in_turns(
        {name: (*EMFACT, "compute", name) for name in (str(spec), _ZINC)}, settings.repeats(10) + 1
    )
    ours, zinc = (min(each.processor_seconds or 0 for each in found) for found in runs.values())
    timed = compared(title, ours, _ZINC, zinc, "s", Target("<", 2)) if zinc else None
    return [timed or not_measured(title, NO_USAGE), holds("the right values", is_right)]


def _expected(year: int, kind: str) -> float:
    count = year - shapes.FIRST_VINTAGE + 1
    return int(kind.removeprefix("kind_")) * count * (count + 1) / 2
