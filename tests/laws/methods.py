"""The plain evaluator's classes, curves, rounding and own earlier years, from the manual alone."""

import math
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal

from laws import meaning
from laws.meaning import Unsettled
from laws.specs import UNIT_OF_MEMBERS
from laws.timeline import FAR_FUTURE, FAR_PAST

# These are only drawn as a whole definition, since they need their variable.
DEFINITIONS = ("empirical", "round", "floor", "earlier")


def equal(a, b):
    return math.isclose(a, b, rel_tol=1e-13)


class Methods:
    """A part of `Evaluator`. A cell of a class is its member's name."""

    def definition(self, home, name, formula, at):
        if formula.op == "earlier":
            return self._own_years(home, name, formula, at)
        size, value = self.size(home, self.unit(home, name)), self.value(home, formula.args[0], at)
        if value is None or formula.op == "empirical":
            return value and value * size
        digits = formula.args[1]["value"] if formula.op == "round" else 0
        # A spreadsheet does not see the noise in a float's last digits.
        scaled = Decimal(f"{value / size:.14g}").scaleb(digits)
        whole = scaled.to_integral_value(ROUND_HALF_UP if formula.op == "round" else ROUND_FLOOR)
        return float(whole.scaleb(-digits)) * size

    def _own_years(self, home, name, formula, at):
        first = self.begins(home, formula)
        replaced = self.specs[home]["variables"][name].get("replaced", ())
        if any(dict(key)["year"] < (first or FAR_FUTURE) for key in replaced):
            raise Unsettled("an override of a variable's own years before it begins")
        if first is None:
            first = self.timeline.first_year(home, formula)
        earlier = at | {"year": at["year"] - formula["years"]}
        if earlier["year"] < first:
            return self._year_later(home, formula, at, 0.0)
        held = self._cell(home, name, self.key(home, name, earlier))
        return self._year_later(home, formula, at, held)

    def _begins(self, home, formula):
        """The first year in which something is added; None if that is however far back."""
        added = formula.args[0]
        for at in (
            cell
            for year in range(FAR_PAST, FAR_FUTURE)
            for cell in meaning.cells(self.dimensions(home, added), [year])
        ):
            if self.value(home, added, at) is not None:
                return at["year"] if at["year"] > FAR_PAST else None
        return FAR_FUTURE

    def _op_taken(self, home, node, at):
        value = self.value(home, node.args[0], at)
        return value and value / self.size(home, node["unit"])

    def _op_fallback(self, home, node, at):
        value = self.value(home, node.args[0], at)
        return self.value(home, node.args[1], at) if value is None else value

    def _op_members(self, home, node, at):
        return float(at[node["along"]]) * self.size(home, UNIT_OF_MEMBERS[node["along"]])

    def _op_is(self, home, node, at):
        member = self.value(home, node.args[0], at)
        return member and float(member == node["member"])

    def _op_pick_by(self, home, node, at):
        member = self.value(home, node.args[1], at)
        return member and self.value(home, node.args[0], at | {node["along"]: member})

    def _group(self, home, node, at):
        operand, classes = node.args
        cells = [at | {"fleet": member} for member in self.dimensions(home, classes)["fleet"]]
        members = [self.value(home, classes, cell) for cell in cells]
        if None in members:
            return [None]
        pairs = zip(cells, members, strict=True)
        return [self.value(home, operand, cell) for cell, found in pairs if found == at["engine"]]

    def _op_sum_by(self, home, node, at):
        terms = self._group(home, node, at)
        return None if None in terms else math.fsum(terms)

    def _op_mean_by(self, home, node, at):
        terms = self._group(home, node, at)
        return None if None in terms or not terms else math.fsum(terms) / len(terms)

    def _points(self, home, node, at):
        """The x and y of each member, from low to high."""
        table, along = node.args[0], node["along"]
        cells = [at | {along: m} for m in sorted(self.dimensions(home, table)[along], key=float)]
        return [(self._op_members(home, node, c), self.value(home, table, c)) for c in cells]

    def _op_lookup(self, home, node, at):
        if (x := self.value(home, node.args[1], at)) is None:
            return None
        return [y for limit, y in self._points(home, node, at) if limit < x or equal(limit, x)][-1]

    def _op_interpolate(self, home, node, at):
        if (x := self.value(home, node.args[1], at)) is None:
            return None
        points = self._points(home, node, at)
        if node["outside"] == "hold":
            x = min(max(x, points[0][0]), points[-1][0])
        on = next((n for n, (member, _) in enumerate(points) if equal(member, x)), None)
        pair = around(points, x) if on is None else points[min(on, len(points) - 2) :][:2]
        (x0, y0), (x1, y1) = pair
        if None in (y0, y1):
            return None
        if on is not None:
            return points[on][1]
        if node["scale"] == "loglog":
            return y0 * (x / x0) ** (math.log(y1 / y0) / math.log(x1 / x0))
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def around(points, x):
    """The two sorted points on either side of x, or the two nearest beyond an end."""
    right = min(max(sum(point[0] < x for point in points), 1), len(points) - 1)
    return points[right - 1], points[right]
