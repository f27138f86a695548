"""Law 7 for what looks back: held against the cells of the formula itself, year by year."""

import math
import random

import pytest
from laws.samples import FIRST_SEED, TIMES

from emfact.engine import load
from support import write_spec

YEARS = range(1985, 2011)
SPEC = """
years: [%s]
dimensions: {kind: [p, q], size: {unit: 1, members: [0, 4]}}
variables:
  zero: {value: 0}
  two: {value: 2}
  start: {value: 1997}
  mixed: {over: kind, values: {p: 0, q: 3}}
  kind_of: {member_of: kind, over: year, values: {1993: p, 2003: q}, fill: hold}
  early: {over: year, values: {1990..2010: 1}}
  late: {over: year, values: {2000..2010: 5}}
  switch: {over: year, values: {1988..1996: 0, 1997..2001: 1, 2002..2010: 0}}
  held: {over: year, values: {1995: 7}, fill: linear-hold}
  kinds: {over: [kind, year], values: {p: {1992..2010: 2}, q: {1998..2010: 3}}, default: 0}
  curve: {over: [size, year], values: {0: {1994..2010: 1}, 4: {1994..2010: 9}}}
  inflow: {%s}
  pile: {formula: "stock(inflow, 100%%)"}
  own: {formula: "lag(own, 1, before=0) + inflow"}
  back: {formula: "lag(inflow, 12)"}
  back_or_zero: {formula: "lag(inflow, 12, before=0)"}
"""
LEAVES = ["0", "zero", "two", "mixed", "early", "late", "early", "late", "switch", "held", "kinds"]
LEAVES += ["(year >= 1995)", "(year < start)", "kinds[kind=kind_of]", "lag(late, 1, before=0)"]
SHAPES = ["if({}, {}, {})", "if({} > {}, {}, {})", "if(not {}, {}, {})", "({} + {})", "({} * {})"]
SHAPES += ["({} - {})", "max({}, {})", "min({}, {})", "fallback({}, {})", "({} / (1 + abs({})))"]
SHAPES += ["if({} and {}, {}, {})", "if({} or {}, {}, {})", "round({})", "({})^2", "exp(0 * {})"]
SHAPES += ["lookup(curve, size=abs({}))", "sum({} * mixed, over=kind)"]


def formula(rng, depth):
    if not depth or rng.random() < 0.2:
        return rng.choice(LEAVES)
    return rng.choice(SHAPES).format(*(formula(rng, depth - 1) for _ in range(4)))


def definition(rng):
    dated = [f"{formula(rng, 2)} * (year > 0)" for _ in range(2)]
    if rng.random() < 0.2:
        return 'cases: {{"year=..1998": "{}", "year=1999..": "{}"}}'.format(*dated)
    return f'formula: "{dated[0]}"'


@pytest.mark.parametrize("seed", range(FIRST_SEED, FIRST_SEED + round(60 * TIMES)))
def test_law_7_what_looks_back_loses_no_year_in_silence(tmp_path, seed):
    inflow = definition(random.Random(seed))
    whole = load(write_spec(tmp_path / "whole", SPEC % ("1985..2010", inflow)))
    sheet = load(write_spec(tmp_path / "last", SPEC % ("2010", inflow)))
    lines = {found.line for found in sheet.warnings if found.code == "stock-start"}
    text = sheet.path.read_text("utf-8").splitlines()
    warned = {text[line - 1].split(":")[0].strip() for line in lines}
    for cell in sheet.compute("inflow"):
        at = {dim: member for dim, member in cell["at"].items() if dim != "year"}
        series = {year: whole.value("inflow", year=year, **at) for year in YEARS}
        for name in ("pile", "own"):
            if name not in warned and (value := sheet.value(name, year=2010, **at)) is not None:
                total = math.fsum(filter(None, series.values()))
                assert value == pytest.approx(total), (name, inflow, at)
        for name in ("back", "back_or_zero") if series[1998] is not None else ():
            assert sheet.value(name, year=2010, **at) == series[1998], (name, inflow, at)
