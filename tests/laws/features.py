"""What a generated set has in it, to choose sets by and to show that none of it is left untried."""

from laws import meaning
from laws.specs import MISSING, dimensions_written, emissions
from laws.trees import names_in, walk
from laws.unit_table import powers


def features(specs):
    full, found = meaning.written_out(specs), set()
    for home, spec in specs.items():
        found |= set(spec) | set(_of_uses(full, home))
        for written in dimensions_written(spec).values():
            found |= {f"dimension {key}" for key in written if isinstance(written, dict)}
        if "extends" in spec:
            found |= set(_of_extends(specs, full, home))
        for label in full[home]["variables"]:
            found |= set(_of_variable(full, home, label))
        for overrides in spec.get("scenarios", {}).values():
            for override in overrides:
                variable = meaning.variable_of(full, home, override.name)
                found.add("override of a formula" if "formula" in variable else "override")
                found |= {"override through uses"} if "." in override.name else set()
    return found


def _of_uses(specs, home):
    spec = specs[home]
    used = list(spec.get("uses", {}).values())
    further = [far for near in used for far in meaning.reached(specs, near)[:-1]]
    if further:
        yield "diamond" if len(set(further)) < len(further) else "chain"
    if "years" not in spec:
        yield "no years"
    for near in used:
        for dimension, members in spec.get("dimensions", {}).items():
            if set(specs[near]["dimensions"].get(dimension, members)) != set(members):
                yield "clashing dimension"


def _of_extends(specs, full, home):
    parent = specs[home]["extends"]
    if "extends" in specs[parent]:
        yield "two levels"
    for label, changes in specs[home]["variables"].items():
        bare = any(figure.unit is None for figure in changes.get("figures", {}).values())
        if bare and "unit" not in changes | full[parent]["variables"].get(label, {}):
            is_percentage = meaning.variable_unit(full, parent, label) == "%"
            yield "bare number in an inferred " + ("percentage" if is_percentage else "unit")


def _of_variable(specs, home, label):
    variable = specs[home]["variables"][label]
    yield from variable.keys() & {"uncertainty", "restates", "decimals", "layout"}
    if isinstance(variable.get("uncertainty"), dict):
        yield from (f"uncertainty {key}" for key in variable["uncertainty"])
    yield from variable.keys() & {"member_of", "default"}
    if {"lb", "acre"} & set(powers(variable.get("unit"))):
        yield "unit with a size"
    if "fill" in variable:
        yield f"fill {variable['fill']}"
    if "compartments" in variable:
        yield "own route"
    if any(figure.number == MISSING for figure in variable.get("figures", {}).values()):
        yield "gap"
    if "formula" not in variable:
        return
    if label in emissions(specs[home]) and any("." in n for n in names_in(variable["formula"])):
        yield "emission through uses"
    for node in walk(variable["formula"]):
        yield node.op
        yield from (f"{node.op} {option}" for option in node.options)
        yield from (f"{key}={node[key]}" for key in ("outside", "scale") if node[key])
        if node.op == "number" and node["unit"] not in ("", "%"):
            yield "number with a unit"
        if node.op == "lag":
            yield f"lag by {node.args[1].op}"
            yield from ["lag before"] * len(node.args[2:])
        if node["over"] and (node["from"] or node["to"]):
            yield "period" if node["from"] and node["to"] else "open period"
        if "year" in (node["over"] or ()):
            yield f"{node.op} over year"
