"""The value of one cell at a time, worked out from the manual alone.

Values are floats in the base units of `unit_table`, and None where a cell is missing. An operation
is an entry of CELLWISE or a method `_op_NAME`. One that moves or bounds years needs a rule in
`timeline` too.
"""

import math
import operator
from functools import cache

from laws import meaning, unit_table
from laws.meaning import Unsettled
from laws.methods import DEFINITIONS, Methods, around, equal
from laws.specs import MISSING, NOTHING
from laws.timeline import State, Timeline
from laws.trees import selects

CELLWISE = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "==": equal,
    "!=": lambda a, b: not equal(a, b),
    "<": lambda a, b: a < b and not equal(a, b),
    ">": lambda a, b: a > b and not equal(a, b),
    "<=": lambda a, b: a < b or equal(a, b),
    ">=": lambda a, b: a > b or equal(a, b),
    "and": lambda a, b: bool(a and b),
    "or": lambda a, b: bool(a or b),
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
}


class Evaluator(Methods):
    def __init__(self, specs):
        self.specs = specs
        self.timeline = Timeline(self)
        self.dimensions = cache(lambda home, node: meaning.dimensions(specs, home, node))
        self.over = cache(lambda home, name: meaning.variable_dimensions(specs, home, name))
        self.unit = cache(lambda home, name: meaning.variable_unit(specs, home, name))
        self.begins = cache(self._begins)
        self._cell = cache(self._work_out)

    def reported(self, home, dotted):
        return meaning.cells(self.over(home, dotted), self.specs[home].get("years", []))

    def size(self, home, unit):
        return unit_table.size(unit, meaning.year_length(self.specs[home]))

    def key(self, home, name, at):
        return frozenset((dimension, at[dimension]) for dimension in self.over(home, name))

    def value(self, home, node, at):
        if node.op not in CELLWISE or node["over"]:
            return getattr(self, f"_op_{node.op.replace(' ', '_')}")(home, node, at)
        operands = [self.value(home, arg, at) for arg in node.args]
        return None if None in operands else float(CELLWISE[node.op](*operands))

    def _work_out(self, home, name, key):
        variable, at = self.specs[home]["variables"][name], dict(key)
        if "figures" in variable:
            return self._input(home, name, at)
        replaced, formula = variable.get("replaced", {}), variable["formula"]
        if key in replaced:
            return self._figure(home, name, replaced[key])
        if formula.op in DEFINITIONS:
            return self.definition(home, name, formula, at)
        if formula.op == "stock":
            anchors = range(self.timeline.first_year(home, formula), at["year"]) if replaced else ()
            if any(self.key(home, name, at | {"year": year}) in replaced for year in anchors):
                before = self._cell(home, name, self.key(home, name, at | {"year": at["year"] - 1}))
                return self._year_later(home, formula, at, before)
        return self.value(home, formula, at)

    def _figure(self, home, name, figure):
        if figure is None or figure.number == MISSING:
            return None
        if figure.number == NOTHING:
            return 0.0
        if isinstance(figure.number, str):
            return figure.number
        return figure.number * self.size(home, figure.unit or self.unit(home, name))

    def _input(self, home, name, at):
        variable = self.specs[home]["variables"][name]
        fill, default = variable.get("fill", "none"), variable.get("default")

        def cell(at):
            return tuple(at[dimension] for dimension in variable.get("over", ()))

        if "year" not in at:
            return self._figure(home, name, variable["figures"].get(cell(at), default))
        if cell(at) in variable.get("for_users", ()) and cell(at) not in variable["figures"]:
            if variable["for_users"][cell(at)] is None:
                raise Unsettled("a year between those of a scenario and those of its spec's user")
            return self._figure(home, name, variable["for_users"][cell(at)])
        years = meaning.typed_years(variable)
        listed = {year: variable["figures"].get(cell(at | {"year": year})) for year in years}
        series = {year: self._figure(home, name, figure) for year, figure in listed.items()}
        series = {year: value for year, value in series.items() if value is not None}
        if default:
            if fill != "none" and len(series) < sum(map(bool, listed.values())):
                raise Unsettled("how far `fill` reaches from a cell that is typed as missing")
            series |= {
                year: self._figure(home, name, default)
                for year in range(min(years), max(years) + 1)
                if not listed.get(year) and _filled(series, year, fill) is None
            }
        return _filled(series, at["year"], fill)

    def _op_number(self, home, node, at):
        return node["value"] * self.size(home, node["unit"])

    def _op_year(self, home, node, at):
        return at["year"]

    def _op_name(self, home, node, at):
        holder, name = meaning.find(self.specs, home, node["name"])
        return self._cell(holder, name, self.key(holder, name, at))

    def _op_pick(self, home, node, at):
        return self.value(home, node.args[0], at | node["at"])

    def _op_if(self, home, node, at):
        test = self.value(home, node.args[0], at)
        return None if test is None else self.value(home, node.args[1 if test else 2], at)

    def _op_cases(self, home, node, at):
        for where, formula in zip(node["where"], node.args, strict=True):
            if selects(where, at):
                return self.value(home, formula, at)
        return None

    def _op_lag(self, home, node, at):
        operand, _, *before = node.args
        earlier = self.lagged(home, node, at)
        if before and self.timeline.state(home, operand, earlier) is State.NOT_BEGUN:
            return self.value(home, before[0], at)
        return self.value(home, operand, earlier)

    def lagged(self, home, lag, at):
        is_time = unit_table.kind_of(meaning.unit(self.specs, home, lag.args[1])) == "duration"
        years = self.value(home, lag.args[1], at) / self.size(home, "year" if is_time else "1")
        return at | {"year": at["year"] - round(years)}

    def _op_min(self, home, node, at):
        terms = self._terms(home, node, at)
        return None if None in terms else CELLWISE[node.op](terms)

    _op_max = _op_min

    def _op_sum(self, home, node, at):
        terms = self._terms(home, node, at)
        return None if None in terms else math.fsum(terms)

    def _op_mean(self, home, node, at):
        terms = self._terms(home, node, at)
        return None if None in terms else math.fsum(terms) / len(terms)

    def _terms(self, home, node, at):
        (operand,) = node.args
        over = {dimension: self.dimensions(home, operand)[dimension] for dimension in node["over"]}
        years = self.timeline.period(home, node) if "year" in over else ()
        return [self.value(home, operand, at | cell) for cell in meaning.cells(over, years)]

    def _op_stock(self, home, node, at):
        first = self.timeline.first_year(home, node)
        if at["year"] < first:
            return 0.0
        held = self.value(home, node.args[0], at | {"year": first})
        for year in range(first + 1, at["year"] + 1):
            held = self._year_later(home, node, at | {"year": year}, held)
        return held

    def _year_later(self, home, stock, at, held):
        inflow, kept = (self.value(home, arg, at) for arg in stock.args)
        return None if None in (held, inflow, kept) else held * kept + inflow


def _filled(series, year, fill):
    if year in series or fill == "none":
        return series.get(year)
    before = max((known for known in series if known < year), default=None)
    after = min((known for known in series if known > year), default=None)
    if fill == "linear-extend" and len(series) > 1:
        (before, _), (after, _) = around(sorted(series.items()), year)
    if fill == "hold":
        return series.get(before)
    if before is None or after is None:
        return series.get(before or after) if fill == "linear-hold" else None
    return series[before] + (series[after] - series[before]) * (year - before) / (after - before)
