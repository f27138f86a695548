"""A spec of made-up figures with the example of each function in the table."""

from emfact.engine.functions import FUNCTIONS

INPUTS = """
years: [2000..2003]
dimensions:
  kind: [a, b]
  group: [p, q]
  site: [north, south, west]
  age: {unit: year, members: [0..2]}
  speed: {unit: km/h, members: [50, 10, 30]}
variables:
  x:
    unit: kg
    over: [year, kind]
    values: {1999: {a: 7.5, b: 1.5}, 2001: {a: 2.5, b: 3.5}, 2003: {a: 4.5, b: 9.5}}
    fill: linear
    rounded: true
    uncertainty: {percent: 2%, independent: [year, kind]}
  curve: {formula: "x * (1 + (speed / 20[km/h])^2)"}
  pace: {value: 11.2 m/s, rounded: true, uncertainty: 2%}
  kind_of: {member_of: kind, over: site, values: {north: b, south: a, west: b}}
  group_of: {member_of: group, over: kind, values: {a: q, b: q}}
  kept: {value: 80%, rounded: true, uncertainty: 1%}
"""


# Forms that no example shows.
OTHERS = """
  own_years: {formula: "lag(own_years, 1, before=0) * kept + x"}
  one: {cases: {year=..2001: x, year=2002..: other * kept}}
  other: {cases: {year=..2001: one / 2, year=2002..: "one[year=2001] + x"}}
  delay: {unit: year, over: kind, values: {a: 1, b: 2}}
  delayed: {formula: "lag(x, floor(delay / 1[year]), before=1[kg])"}
  grouped: {formula: "sum(x, by=group_of)"}
  held: {formula: "interpolate(curve, speed=2 * pace, outside=hold)"}
  extended: {formula: "interpolate(curve, speed=2 * pace, outside=extend)"}
  bent: {formula: "interpolate(curve, speed=pace / 9, scale=loglog, outside=extend)"}
  ranged: {formula: "if(2[kg] < x <= 4[kg], x, 0)"}
  fitted: {unit: "%", formula: kept^0.5 * pace, empirical: {kept: "%", pace: km/h}}
  spliced: {formula: "fallback(lag(x, 3), x)"}
  tested: {formula: "if(kind_of == a, 1[g], 2[kg])"}
"""


def spec_of(*names):
    formulas = (f'  f_{n}: {{formula: "{FUNCTIONS[n].example}"}}\n' for n in names or FUNCTIONS)
    return INPUTS + "".join(formulas) + ("" if names else OTHERS)
