years: [2000, 2010]
variables:
  overlap:
    cases: {"year=..2005": 1, "year=2005..": 2}
  gap:
    cases: {"year=..2005": 1}
