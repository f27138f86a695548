"""A spec of made-up figures with the example of each function in the table."""

from emfact.engine.functions import FUNCTIONS

INPUTS = """
years: [2000..2003]
dimensions: {kind: [a, b]}
variables:
  x:
    unit: kg
    over: [year, kind]
    values: {1999: {a: 7.5, b: 1.5}, 2001: {a: 2.5, b: 3.5}, 2003: {a: 4.5, b: 9.5}}
    fill: linear
    rounded: true
    uncertainty: {percent: 2%, independent: [year, kind]}
  kept: {value: 80%, rounded: true, uncertainty: 1%}
"""


def spec_of(*names):
    formulas = (f'  f_{n}: {{formula: "{FUNCTIONS[n].example}"}}\n' for n in names or FUNCTIONS)
    return INPUTS + "".join(formulas)
