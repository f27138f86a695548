"""Names, dimensions, units, `extends` and overrides, as the manual describes them.

All but `written_out` take specs that extend nothing.
"""

import itertools
from copy import deepcopy
from dataclasses import replace

from laws import unit_table
from laws.specs import OF_METHODS, UNIT_OF_MEMBERS, Figure
from laws.trees import names_in

BY_NAME = {"dimensions", "substances", "scenarios", "uses"}
NEVER_INHERITED = {"edition", "file_name"}
KEEP_FIRST_UNIT = {"pick", "sum", "mean", "lag", "stock", "abs", "lookup", "interpolate"}
KEEP_FIRST_UNIT |= {"pick by", "sum by", "mean by"}
NEED_ONE_UNIT = {"+", "-", "min", "max", "cases", "if", "fallback"}


class Unsettled(Exception):
    """The manual does not say what comes out."""


def find(specs, home, dotted):
    """The spec that holds a variable, and its name there."""
    *aliases, name = dotted.split(".")
    for alias in aliases:
        home = specs[home]["uses"][alias]
    return home, name


def variable_of(specs, home, dotted):
    home, name = find(specs, home, dotted)
    return specs[home]["variables"][name]


def reached(specs, home):
    """A spec and all that it uses, each after those that it uses."""
    found = [far for near in specs[home].get("uses", {}).values() for far in reached(specs, near)]
    return list(dict.fromkeys([*found, home]))


def behind(specs, home, node):
    """Each variable that a formula rests on, as (spec, name)."""
    found = {}
    for dotted in names_in(node):
        holder, name = find(specs, home, dotted)
        if formula := specs[holder]["variables"][name].get("formula"):
            found |= dict.fromkeys(behind(specs, holder, formula))
        found[holder, name] = None
    return list(found)


def year_length(spec):
    return spec.get("year_length", 365.25)


def dimensions(specs, home, node):
    """The members of each dimension that a formula runs over; None for `year`."""
    if node.op == "name":
        return variable_dimensions(specs, home, node["name"])
    if node.op == "members":
        return {node["along"]: OF_METHODS[node["along"]]}
    found = {"year": None} if node.op in ("year", "stock") else {}
    for arg in node.args:
        found |= dimensions(specs, home, arg)
    for where in node["where"] or ():
        found = _declared(specs[home], where) | found
    dropped = node["at"] or node["over"] or [node["along"]]
    if node.op in ("sum by", "mean by"):
        found["engine"], dropped = OF_METHODS["engine"], ["fleet"]
    return {dimension: members for dimension, members in found.items() if dimension not in dropped}


def variable_dimensions(specs, home, dotted):
    home, name = find(specs, home, dotted)
    variable = specs[home]["variables"][name]
    if "formula" in variable:
        return dimensions(specs, home, variable["formula"])
    return _declared(specs[home], variable.get("over", ()))


def _declared(spec, names):
    return {name: None if name == "year" else spec["dimensions"][name] for name in names}


def cells(over, years):
    members = [years if dimension == "year" else over[dimension] for dimension in over]
    return [dict(zip(over, chosen, strict=True)) for chosen in itertools.product(*members)]


def unit(specs, home, node):
    """The unit that a formula gives, or None where the manual does not settle it."""
    if node.op == "name":
        return variable_unit(specs, home, node["name"])
    if node.op == "number":
        return node["unit"] or "1"
    if node.op == "members":
        return UNIT_OF_MEMBERS[node["along"]]
    if node.op in KEEP_FIRST_UNIT:
        return unit(specs, home, node.args[0])
    if node.op in NEED_ONE_UNIT:
        operands = node.args[1:] if node.op == "if" else node.args
        units = {unit(specs, home, arg) for arg in operands if arg["value"] != 0}
        return units.pop() if len(units) == 1 else None
    if node.op == "*":
        return unit_table.product(*(unit(specs, home, arg) for arg in node.args))
    return None


def variable_unit(specs, home, dotted):
    home, name = find(specs, home, dotted)
    variable = specs[home]["variables"][name]
    if "member_of" in variable:
        return unit_table.CLASS
    if "unit" in variable:
        return variable["unit"]
    if "formula" in variable:
        return unit(specs, home, variable["formula"])
    return next((figure.unit for figure in variable["figures"].values() if figure.unit), "1")


def with_unit(specs, home, override):
    """The same override, with the unit that a bare number has here typed beside it."""
    typed = override.figure.unit or variable_unit(specs, home, override.name)
    if typed == "1":
        return replace(override, figure=Figure(override.figure.number * 100, "%"))
    return replace(override, figure=Figure(override.figure.number, typed))


def written_out(specs):
    """The same set with each `extends` written out in full."""
    full = {}
    for home, spec in deepcopy(specs).items():
        full[home] = _extended(full, spec) if "extends" in spec else spec
    return full


def _extended(full, child):
    parent = child.pop("extends")
    spec = {
        key: value for key, value in deepcopy(full[parent]).items() if key not in NEVER_INHERITED
    }
    for overrides in spec.get("scenarios", {}).values():
        overrides[:] = [with_unit(full, parent, override) for override in overrides]
    for name, changes in child.pop("variables", {}).items():
        variable = spec["variables"].setdefault(name, {})
        if variable:
            before = variable_unit(full, parent, name)
            if changes.get("unit", before) != before:
                variable.pop("decimals", None)
            if "figures" in changes or "formula" in changes:
                variable["unit"] = before
                for key in ("figures", "formula", "layout"):
                    variable.pop(key, None)
        spec["variables"][name] = {k: v for k, v in (variable | changes).items() if v is not None}
    for key, value in child.items():
        spec[key] = spec.get(key, {}) | value if key in BY_NAME else value
    return spec


def has_scenario(specs, home, scenario):
    return any(scenario in specs[used].get("scenarios", {}) for used in reached(specs, home))


def overridden(specs, home, scenario=None, overrides=()):
    """The specs as a run of `home` sees them.

    A formula's replaced cells are under `replaced`. Those that an input gets only because a user
    of its spec reports their years are under `for_users`.
    """
    edited = deepcopy(specs)
    for used in reached(specs, home):
        users = [user for user in reached(specs, home) if used in reached(specs, user)]
        reported = {year for user in users for year in specs[user].get("years", ())}
        for override in specs[used].get("scenarios", {}).get(scenario, ()):
            _apply(edited, used, override, reported)
    for override in overrides:
        _apply(edited, home, override)
    return edited


def _apply(specs, home, override, users_years=()):
    variable = variable_of(specs, home, override.name)
    variable["unit"] = variable_unit(specs, home, override.name)
    over = variable_dimensions(specs, home, override.name)
    years = []
    if period := override.where.get("year"):
        years = range(period.first, period.last + 1)
    elif "year" in over:
        known = [*specs[home]["years"], *typed_years(variable)]
        years = range(min(known), max(known) + 1)
    chosen = over | {dimension: [member] for dimension, member in override.where.items()}
    if users_years and "year" in over and not period:
        known = [*users_years, *years]
        for at in cells(chosen, range(min(known), max(known) + 1)):
            figure = override.figure if at["year"] in users_years else None
            variable.setdefault("for_users", {})[tuple(at.values())] = figure
    for at in cells(chosen, years):
        if "figures" in variable:
            variable["figures"][tuple(at[dimension] for dimension in over)] = override.figure
        else:
            variable.setdefault("replaced", {})[frozenset(at.items())] = override.figure


def typed_years(variable):
    over = variable.get("over", [])
    return {at[over.index("year")] for at in variable.get("figures", ()) if "year" in over}
