"""A chain of 10 000 variables, computed and explained."""

import json
import re

import shapes
from processes import EMFACT, run
from report import Row, number, whole
from settings import Settings


def measure(settings: Settings) -> list[Row]:
    count = settings.size(10_000)
    spec, last = shapes.chain(settings.folder / "chain", count), f"step_{count - 1}"
    computed = run((*EMFACT, "compute", spec, "--var", last, "--format", "json"))
    explained = run((*EMFACT, "explain", spec, last))
    is_right = [record["value"] for record in json.loads(computed.output)] == [count - 2]
    is_whole = len(set(re.findall(r"step_\d+|increment", explained.output))) == count
    return [
        Row(f"{whole(count)} variables: {title}", f"{number(seconds)} s", target=target, met=met)
        for title, seconds, target, met in (
            ("`compute`", computed.seconds, "the right value", is_right),
            ("`explain`", explained.seconds, "every step", is_whole),
        )
    ]
