years: [2000]
dimensions: {kind: [x, y]}
variables:
  a: 5 kg
  b: {value: 1, formula: a}
  c: {label: {de: Zink}, value: 1}
  d: {value: 1, role: emision}
  e: {value: 1, rounded: maybe}
  f: {over: [year, kind], values: {x: {2000: 1}}}
  g: {values: {2000: 1}}
  h: {over: [kinds], values: {x: 1}}
  zinc share: {value: 1}
  i: {file: {path: a.csv, shet: one}}
checks: {formula: a > 0}
