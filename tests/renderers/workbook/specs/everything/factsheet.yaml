title: {nl: Alles tegelijk, en: Everything at once}
notice: {nl: Alle cijfers zijn verzonnen., en: All figures are made up.}
years: [2000, 2002..2003, 2006]
year_length: 365 day
uses: {fleet: ../fleet}
units: {lb: {size: 0.45359237 kg}}
substances: {N: {label: {nl: Stikstof, en: Nitrogen}}}
references: {survey: "A made-up survey, 2007"}
dimensions:
  area: [sea, port]
  paint: {tin: {nl: Tinverf, en: Tin paint}, copper: {nl: Koperverf, en: Copper paint}, none: Geen}
variables:
  share:
    label: {nl: Aandeel van de verf, en: Share of the paint}
    unit: "%"
    over: [year, paint]
    values: {1997: {tin: 70, copper: 30, none: "-"}, 2004: {tin: nvt, copper: 85.2, none: 15}}
    fill: linear-hold
    source: survey, table 1
  leaching:
    label: {nl: Uitloging, en: Leaching}
    unit: µg/cm²/day
    over: [paint, area]
    values: {tin: {sea: 4, port: 2.5}, copper: {sea: 10, port: 6}, none: {sea: "-", port: "-"}}
    assumed: Nobody has measured it.
  sold: {unit: t/year, over: [year], values: {1998: 3, 2001: 5.5}, fill: hold}
  patchy: {unit: kg, over: [year, area], values: {2000: {sea: 1, port: NE}, 2002: {sea: 2, port: 3}}}
  kept: {value: 80%}
  growth: {value: 2 %/year}
  span: {value: 3 year}
  water: {value: 12 °C}
  air: {value: 290 K}
  water_absolute: {unit: K, formula: water}
  air_celsius: {unit: °C, formula: air}
  warmer: {formula: air_celsius - water}
  content: {value: 3 g N/lb}
  nitrogen: {unit: kg N/year, formula: content * sold}
  a: {value: 2}
  b: {value: 3}
  tenth: {value: 0.1}
  switch: {value: 1}
  light: {value: 500 g, unit: kg}
  heavy: {value: 0.002 t}
  trace: {value: 40 ppm}

  factor:
    label: {nl: Emissiefactor, en: Emission factor}
    role: factor
    unit: kg/m²/year
    formula: sum(share * leaching, over=paint)
  emission:
    label: {nl: Emissie, en: Emission}
    role: emission
    substance: copper
    unit: kg/year
    formula: fleet.surface * factor
    decimals: 0
    published: {source: survey, values: {2000: {sea: 722, port: 1}}}

  brackets: {formula: a - (b - a) - (a + b) * (a - b) / (a * b) / (a / b)}
  signs: {formula: -a^2 + (-a)^2 * 3 - -b + -(a + b) * a^-b}
  powers: {formula: a^b^a + (a^b)^a}
  zero_power: {formula: (year - 2000)^(year - 2000)}
  functions: {formula: "abs(a - b) + sqrt(a) + exp(kept) + ln(b) + log10(b) + fallback(a, b) + min(a, b, 2.5) + max(a, b)"}
  root: {unit: km/year^0.5, formula: "sqrt(sum(fleet.surface, over=area) / span)"}
  tests: {formula: (a < b) + 2 * (a <= b) + 4 * (a == b) + 8 * (a != b) + 16 * (a >= b) + 32 * (a > b)}
  logic: {formula: (a and switch - 1) + 2 * (a > b or b) + 4 * (not a - 2) + 8 * (not a < b)}
  nearly: {formula: (1 + tenth / 2e12 == 1) + 2 * (1 + tenth / 2e12 > 1) + 4 * (tenth * 3 <= 0.3)}
  mixed: {unit: g, formula: light + heavy * trace - heavy * kept}
  points: {unit: "%", formula: kept + 5% - growth * span}
  complement: {formula: 1 - kept}
  in_ppm: {unit: ppm, formula: kept + trace}
  chosen: {formula: "if(switch == 1, light, lag(sold, 2) * span)"}
  guarded: {formula: "if(switch - 1, a / (switch - 1), if(year < 2003, 0, b))"}
  picked: {formula: "share[year=1999, paint=tin] * sold[year=2005] + sold * leaching[paint=tin, area=sea] / leaching[paint=copper, area=port]"}
  lagged: {formula: "lag(sold, 3) * lag(year, 1)"}
  never: {formula: "lag(sold, 40)"}
  built_up: {formula: "stock(sold, kept)"}
  twice: {formula: "stock(stock(sold * share, kept), 50%) - lag(stock(sold, share), 1)"}
  late: {formula: "stock(lag(sold, 4), kept)"}
  average: {formula: "mean(leaching, over=paint) + mean(leaching, over=[paint, area])"}
  over_years: {formula: "sum(share, over=year) + mean(share * year, over=[year, paint])"}
  gaps: {formula: "sum(patchy, over=area) + max(patchy[area=sea], light)"}
  by_case:
    unit: kg
    over: [year, area]
    cases:
      year=..2001: light
      year=2002.., area=sea: sold * span
      year=2002.., area=port: heavy * 25%
compartments: {surface_water: 70%, sewer: 100% - 70%}
sewer: {overflow: 5%, removal: kept}
checks:
  - {formula: "sum(share, over=paint) == 100%", tolerance: 0.5%, reason: Every ship has one paint.}
  - {formula: heavy <= light * 3.99, tolerance: 1%}
  - {formula: heavy >= light * 4.1, tolerance: 60 g}
  - {formula: a < b and not kept > 100%}
scenarios:
  trial: {"by_case[year=2003, area=port]": 9 kg, complement: 0.5, "sold[year=2002]": 7 t/year}
