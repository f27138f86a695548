"""Sets of specs as plain data, and their files.

A set maps each id to a spec, and a spec stands after those that it uses or extends. Specs and
variables are dicts with the keys of docs/format.md, except that:

- `uses` and `extends` hold ids, `year_length` a number of days, and a scenario a list of Overrides;
- `formula` and the shares of a route hold trees, and `cases` is the top of a `formula`;
- an input has `figures`, a Figure for each tuple of members in the order of `over`, and `layout`
  says whether they are written as `values` or as a `table`;
- a dimension is a list of members, and `dimensions_written` adds its `unit` or `members_from`;
- `whole` marks an input that must stay a whole number of years;
- `restates` marks an emission that only restates others, and `file_name` names the spec's file.
"""

import json
import re
from dataclasses import dataclass

from laws.trees import Node, call, name, number, selection_text, text, walk
from laws.unit_table import CLASS, ENGINES

NOT_WRITTEN = {"layout", "restates", "file_name", "whole"}
MISSING, NOTHING = "NE", "-"
OF_METHODS = {
    "engine": ENGINES,
    "age": ["0", "1", "4"],
    "extent": ["0", "0.5", "40"],
    "load": ["1", "50", "100"],
    "cover": ["20", "50", "80"],
}
UNIT_OF_MEMBERS = {"age": "year", "extent": "ha", "load": "%", "cover": "%"}


@dataclass(frozen=True)
class Figure:
    """A number or a mark, with the unit that is typed beside it."""

    number: float | str
    unit: str | None = None

    def __str__(self):
        if isinstance(self.number, str):
            return self.number
        digits = repr(self.number).removesuffix(".0")
        # 1.247 could be read as 1247.
        digits += "0" if re.fullmatch(r"-?\d{1,3}\.\d{3}", digits) else ""
        return digits if self.unit in (None, "1") else f"{digits} {self.unit}"


@dataclass(frozen=True)
class Override:
    name: str
    where: dict
    figure: Figure

    @property
    def cell(self):
        return f"{self.name}[{selection_text(self.where)}]" if self.where else self.name

    def __str__(self):
        return f"{self.cell}={self.figure}"


def emissions(spec):
    return [name for name, found in spec["variables"].items() if found.get("role") == "emission"]


def write(specs, folder):
    for home, spec in specs.items():
        (folder / home).mkdir(parents=True, exist_ok=True)
        path = folder / home / spec.get("file_name", "factsheet.yaml")
        path.write_text(spec_text(spec), encoding="utf-8")
    return folder


def spec_text(spec):
    lines = []
    for key, value in spec.items():
        if key == "variables" and value:
            lines.append("variables:")
            lines += [f"  {label}: {_flow(_variable(label, v))}" for label, v in value.items()]
        elif key == "dimensions":
            lines.append(f"{key}: {_flow(dimensions_written(spec))}")
        elif key not in NOT_WRITTEN:
            lines.append(f"{key}: {_flow(_top_level(key, value))}")
    return "\n".join(lines) + "\n"


def dimensions_written(spec):
    written = dict(spec.get("dimensions", {}))
    for dimension in written.keys() & UNIT_OF_MEMBERS:
        written[dimension] = {"unit": UNIT_OF_MEMBERS[dimension], "members": written[dimension]}
    for label, variable in spec["variables"].items():
        if "figures" in variable and "engine" in variable.get("over", ()) and "engine" in written:
            written["engine"] = {"members_from": label}
    return written


def _top_level(key, value):
    if key == "extends":
        return f"../{value}"
    if key == "uses":
        return {alias: f"../{home}" for alias, home in value.items()}
    if key == "year_length":
        return f"{value} day"
    if key == "scenarios":
        return {name: {o.cell: o.figure for o in overrides} for name, overrides in value.items()}
    return value


def _variable(label, variable):
    written = {}
    for key, value in variable.items():
        if key == "figures":
            written |= _figures(variable)
        elif key == "formula" and value.op == "cases":
            written["cases"] = dict(
                zip(map(selection_text, value["where"]), value.args, strict=True)
            )
        elif key == "formula" and value.op == "empirical":
            taken = [node for node in walk(value) if node.op == "taken"]
            written |= {key: value, "empirical": {text(node): node["unit"] for node in taken}}
        elif key == "formula" and value.op == "earlier":
            held = call("lag", name(label), number(value["years"]), number(0))
            written[key] = call("+", call("*", held, value.args[1]), value.args[0])
        elif key not in NOT_WRITTEN and (key, value) != ("unit", CLASS):
            written[key] = value
    return written


def _figures(variable):
    figures = variable["figures"]
    if () in figures:
        return {"value": figures[()]}
    if variable.get("layout") == "table":
        rows = [(*variable["over"], "value"), *((*at, figure) for at, figure in figures.items())]
        return {"table": "".join(" | ".join(map(str, row)) + "\n" for row in rows)}
    nested = {}
    for (*outer, last), figure in figures.items():
        level = nested
        for member in outer:
            level = level.setdefault(member, {})
        level[last] = figure
    return {"values": nested}


def _flow(value):
    if value is None:
        return "~"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(k)}: {_flow(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    typed = text(value) if isinstance(value, Node) else str(value)
    plain = re.fullmatch(r"[\w.][\w./ %+*()-]*", typed)
    return typed if plain else json.dumps(typed, ensure_ascii=False)
