"""Seeded random models, each with a twin that is worked out cell by cell in plain Python."""

import itertools
import json
import random
from dataclasses import dataclass

import pytest

from support import model_of

MEMBERS = {"year": list(range(2000, 2005)), "kind": ["a", "b", "c"], "area": ["n", "s"]}


@dataclass
class Term:
    text: str
    dims: tuple
    at: object  # (inputs, maths, members) -> a number; positive, so that `ln` and `/` are safe


def keys(dims):
    return [dict(zip(dims, k, strict=True)) for k in itertools.product(*map(MEMBERS.get, dims))]


def union(*terms):
    return tuple(dim for dim in MEMBERS if any(dim in term.dims for term in terms))


def nominal(number):
    return getattr(number, "nominal_value", number)


class RandomModel:
    def __init__(self, folder, seed):
        self.random, self.variables, self.terms = random.Random(seed), {}, []
        self.errors = {}  # (variable, independent members) -> percent
        for number in range(5):
            self._input(f"x{number}")
        for number in range(5):
            self._formula(f"f{number}")
        dimensions = {dim: members for dim, members in MEMBERS.items() if dim != "year"}
        spec = {"years": MEMBERS["year"], "dimensions": dimensions, "variables": self.variables}
        self.model = model_of(folder, json.dumps(spec, indent=1))

    def twin(self, name, multipliers, maths):
        term = next(term for term in self.terms if term.text == name)
        return [term.at(multipliers, maths, at) for at in keys(term.dims)]

    def _uncertain(self, name, dims):
        own = [dim for dim in dims if self.random.random() < 0.5]
        percent = self.random.randint(1, 30)
        self.variables[name]["uncertainty"] = {"percent": f"{percent}%", "independent": own}
        self.errors |= {(name, tuple(at.values())): percent for at in keys(own)}
        return lambda multipliers, at: multipliers[name, tuple(at[dim] for dim in own)]

    def _input(self, name):
        dims = tuple(dim for dim in MEMBERS if self.random.random() < 0.6)
        gaps = (2001, 2002) if "year" in dims and self.random.random() < 0.5 else ()
        typed, nested = {}, {}
        for at in keys(dims):
            if at.get("year") not in gaps:
                *outer, last = ("figures", *at.values())
                level = nested
                for member in outer:
                    level = level.setdefault(member, {})
                level[last] = typed[tuple(at.values())] = self.random.uniform(0.5, 2)
        figures = nested["figures"]
        self.variables[name] = (
            {"over": list(dims), "values": figures} if dims else {"value": figures}
        )
        if gaps:
            self.variables[name]["fill"] = "linear"
        multiplier = self._uncertain(name, dims)

        def cell(m, maths, at):
            if at.get("year") in gaps:
                weight = (at["year"] - 2000) / 3
                first, last = (cell(m, maths, at | {"year": y}) for y in (2000, 2003))
                return first * (1 - weight) + last * weight
            return typed[tuple(at[dim] for dim in dims)] * multiplier(m, at)

        self.terms.append(Term(name, dims, cell))

    def _formula(self, name):
        term = self._term(2)
        if "year" in term.dims and self.random.random() < 0.3:
            early, late = term, self._term(1)
            cases = {"year=..2001": early.text, "year=2002..": late.text}
            self.variables[name] = {"cases": cases}
            term = Term(
                "",
                union(early, late),
                lambda m, f, at: (early if at["year"] <= 2001 else late).at(m, f, at),
            )
        else:
            self.variables[name] = {"formula": term.text}
        cell = term.at
        if self.random.random() < 0.15:
            multiplier = self._uncertain(name, term.dims)
            ones = dict.fromkeys(self.errors, 1.0)

            def cell(m, maths, at):
                return nominal(term.at(ones, maths, at)) * multiplier(m, at)

        self.terms.append(Term(name, term.dims, cell))

    def _term(self, depth):
        if not depth:
            return self.random.choice(self.terms)
        a, b = self._term(depth - 1), self._term(self.random.randrange(depth))
        by_cell = {
            "{} + {}": lambda f, x, y: x + y,
            "{} * {}": lambda f, x, y: x * y,
            "{} / {}": lambda f, x, y: x / y,
            "abs({} - 1.1 * {}) + 1": lambda f, x, y: (
                (x - 1.1 * y) * (1 if x > 1.1 * y else -1) + 1
            ),
            "{} ^ (1 / (1 + {}))": lambda f, x, y: x ** (1 / (1 + y)),
            "sqrt({}) + exp(-{})": lambda f, x, y: f.sqrt(x) + f.exp(-y),
            "ln(1 + {}) * {} * 50%": lambda f, x, y: f.log(1 + x) * y * 0.5,
            "min({}, 1.1 * {})": lambda f, x, y: min(x, 1.1 * y, key=nominal),
            "max({}, 1.1 * {})": lambda f, x, y: max(x, 1.1 * y, key=nominal),
            "if({0} > 1.01, {0}, {1})": lambda f, x, y: x if nominal(x) > 1.01 else y,
        }
        step = self.random.choice(["cell"] * 4 + ["sum", "sum", "mean", "pick", "lag", "stock"])
        plain = step == "cell" or not union(a, b)
        form = self.random.choice(list(by_cell)) if plain else "{} * {}"
        both = Term(
            f"({form.format(a.text, b.text)})",
            union(a, b),
            lambda m, f, at: by_cell[form](f, a.at(m, f, at), b.at(m, f, at)),
        )
        return both if plain else self._across(step, both)

    def _across(self, step, term):
        text, dims, cell = term.text, term.dims, term.at
        if step in ("sum", "mean"):
            over = self.random.sample(dims, self.random.randint(1, min(2, len(dims))))
            count = len(keys(over)) if step == "mean" else 1
            return Term(
                f"{step}({text}, over=[{', '.join(over)}])",
                tuple(dim for dim in dims if dim not in over),
                lambda m, f, at: sum(cell(m, f, at | key) for key in keys(over)) / count,
            )
        if step == "pick" or "year" not in dims:
            member = self.random.choice(MEMBERS[dim := self.random.choice(dims)])
            rest = tuple(other for other in dims if other != dim)
            return Term(
                f"{text}[{dim}={member}]", rest, lambda m, f, at: cell(m, f, at | {dim: member})
            )
        if step == "lag":
            return Term(
                f"if(year > 2000, lag({text}, 1), 1)",
                dims,
                lambda m, f, at: (
                    cell(m, f, at | {"year": at["year"] - 1}) if at["year"] > 2000 else 1.0
                ),
            )
        kept = self.terms[0]

        def stock(m, f, at):
            if at["year"] == 2000:
                return cell(m, f, at)
            return stock(m, f, at | {"year": at["year"] - 1}) * kept.at(m, f, at) / 2 + cell(
                m, f, at
            )

        return Term(f"stock({text}, {kept.text} / 2)", union(term, kept), stock)


@pytest.fixture
def random_model(tmp_path):
    return lambda seed: RandomModel(tmp_path / str(seed), seed)
