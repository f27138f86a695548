"""The shapes that guidebooks use: classes, curves, vintages, empirical formulas and splices.

Their dimensions are in `specs.OF_METHODS`. Each shape picks or adds up the one that it brings in.
"""

from laws.specs import OF_METHODS, Figure
from laws.trees import call, number
from laws.unit_table import CLASS, ENGINES, KINDS

METHODS = {
    "with_unit": 0.6,
    "empirical": 0.6,
    "rounded": 0.8,
    "picked_by_class": 0.5,
    "grouped": 0.8,
    "class_test": 0.4,
    "looked_up": 0.6,
    "interpolated": 1.5,
    "vintages": 0.6,
    "delayed": 0.6,
    "own_years": 0.6,
    "period": 1,
    "extreme_over": 0.8,
    "spliced": 0.6,
    "sparse": 0.6,
    "extended": 0.5,
}


class Methods:
    """A part of `Formulas`."""

    def variable(self, node):
        return self.spec["variables"][node["name"]]

    def table(self, kind, dimension, **keys):
        self.spec["dimensions"][dimension] = list(OF_METHODS[dimension])
        return self.input(kind, needs=[dimension], **keys)

    def constant(self, kind):
        unit = self.rng.choice(KINDS[kind])
        return number(self.rng.randint(11, 99) / 8, "" if unit == "1" else unit)

    def in_its_unit(self, kind, formula):
        return self.add(kind, {"formula": formula, "unit": self.rng.choice(KINDS[kind])})

    def with_unit(self, kind, depth):
        return call(self.rng.choice(["+", "max"]), self.formula(kind, depth), self.constant(kind))

    def empirical(self, kind, depth):
        def taken(other):
            unit = self.rng.choice(KINDS[other])
            return call("taken", self.input(other, positive=True), unit=unit)

        power = call("^", taken(self.rng.choice(["area", "mass", "rate"])), number(0.75))
        body = call("+", call("*", number(0.322), power), taken("share"))
        return self.in_its_unit(kind, call("empirical", body))

    def rounded(self, kind, depth):
        # The constant keeps most results from being zero.
        operand = call("+", self.formula(kind, depth), self.constant(kind))
        if self.rng.random() < 0.5:
            return self.in_its_unit(kind, call("floor", operand))
        return self.in_its_unit(kind, call("round", operand, number(self.rng.randint(0, 2))))

    def class_of_fleet(self):
        rng, fleet = self.rng, self.frame["fleet"]
        self.spec["dimensions"]["engine"] = list(ENGINES)
        variable = {"member_of": "engine", "over": ["fleet"]}
        cells = [(member,) for member in fleet]
        if rng.random() < 0.3:
            variable |= {"over": ["fleet", "year"], "fill": "hold"}
            cells = [(member, year) for member in fleet for year in (1995, 2003)]
        elif rng.random() < 0.3:
            variable["default"], cells = Figure(rng.choice(ENGINES)), cells[:1]
        variable["figures"] = {cell: Figure(rng.choice(ENGINES), CLASS) for cell in cells}
        return self.add("class", variable | ({"layout": "table"} if rng.random() < 0.3 else {}))

    def picked_by_class(self, kind, depth):
        if "fleet" not in self.own:
            return self.leaf(kind, depth)
        return call("pick by", self.table(kind, "engine"), self.class_of_fleet(), along="engine")

    def grouped(self, kind, depth):
        if "fleet" not in self.own:
            return self.leaf(kind, depth)
        operand, op = self.running_over("fleet", kind, depth), self.rng.choice(["sum", "mean"])
        groups = self.define(kind, call(f"{op} by", operand, self.class_of_fleet()))
        if op == "mean":
            return call("pick", groups, at={"engine": self.rng.choice(ENGINES)})
        return call("sum", call("*", groups, self.table("share", "engine")), over=["engine"])

    def class_test(self, kind, depth):
        if "fleet" not in self.own:
            return self.leaf(kind, depth)
        test = call("is", self.class_of_fleet(), member=self.rng.choice(ENGINES))
        return call("if", test, self.formula(kind, depth), self.leaf(kind, 0))

    def looked_up(self, kind, depth):
        x = self.input("area", positive=True)
        return call("lookup", self.table(kind, "extent"), x, along="extent")

    def interpolated(self, kind, depth):
        rng = self.rng
        # Every drawn share lies within `load`, and many lie outside `cover`.
        outside = rng.choice([None, "hold", "extend"])
        options = {"along": "cover", "outside": outside} if outside else {"along": "load"}
        options |= {"scale": "loglog"} if rng.random() < 0.4 else {}
        curve = self.table(kind, options["along"], positive="scale" in options)
        x = self.input("share", positive=True) if rng.random() < 0.8 else number(50, "%")
        return call("interpolate", curve, x, **options)

    def before(self, kind):
        constant = self.constant(kind)
        if not constant["unit"]:  # a bare number that stands for a percentage is refused
            constant = number(constant["value"], "%")
        return self.rng.choice([[], [number(0)], [number(0)], [constant]])

    def vintages(self, kind, depth):
        left, age = self.table("share", "age"), call("members", along="age")
        if self.rng.random() < 0.4:
            left = call("exp", call("/", age, number(-2500, "day")))
        built = call(
            "lag", self.input(kind, needs=["year"]), age, *self.before(kind) or [number(0)]
        )
        return call("sum", call("*", built, left), over=["age"])

    def delayed(self, kind, depth):
        over = [dimension for dimension in self.own if dimension == "fleet"]
        cells = [(member,) for member in self.frame["fleet"]] if over else [()]
        delay = {"unit": self.rng.choice(["year", "1"]), "whole": True}
        delay |= {"over": over} if over else {}
        delay["figures"] = {cell: Figure(self.rng.randint(0, 6)) for cell in cells}
        operand = self.input(kind, needs=["year"])
        return call("lag", operand, self.add("delay", delay), *self.before(kind))

    def own_years(self, kind, depth):
        added = self.input(kind, needs=["year"], positive=True)
        formula = call("earlier", added, number(90, "%"), years=self.rng.randint(1, 2))
        return self.in_its_unit(kind, formula)

    def period(self, kind, depth):
        rng, first = self.rng, self.rng.randint(1997, 2004)
        both = {"from": first, "to": first + rng.randint(0, 4)}
        ends = rng.choice([both, both, {"from": 1998}, {"to": 2008}])
        op = rng.choice(["sum", "mean", "min", "max"])
        return call(op, self.running_over("year", kind, depth), over=["year"], **ends)

    def extreme_over(self, kind, depth):
        dimension = self.rng.choice(["year", *(d for d in self.own if d != "substance")])
        operand = self.running_over(dimension, kind, depth)
        return call(self.rng.choice(["min", "max"]), operand, over=[dimension])

    def spliced(self, kind, depth):
        measured = self.input(kind, needs=["year"], fill=None)
        return call("fallback", measured, self.formula(kind, depth))

    def sparse(self, kind, depth):
        found = self.input(kind, needs=["year", "fleet"][self.rng.randint(0, 1) :])
        variable = self.variable(found)
        cells = list(variable["figures"])
        if len(cells) > 1:
            for cell in self.rng.sample(cells[1:], len(cells) // 2):
                del variable["figures"][cell]
            default = self.constant(kind)
            variable["default"] = Figure(default["value"], default["unit"] or "%")
        return found

    def extended(self, kind, depth):
        return self.input(kind, needs=["year"], fill="linear-extend")
