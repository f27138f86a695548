years: [2000]
references: {rws2016: A made-up report}
recomputes: rws
reliability: {activity: 0.1}
variables:
  a: {over: [year], values: {2000: 1}, source: "rws2061, table 1"}
  b: {formula: a}
errata:
  - {variable: c, kind: misprint, reason: Made up.}
  - {variable: b, kind: misprint, reason: Made up., printed: 3}
  - {variable: a, at: {year: 1900}, kind: misprint, reason: Made up.}
