years: [1990]
variables:
  a: {over: [year], values: {1990: 1,5}}
  b: {value: 1,5 kg}
  c: {value: 1, source: survey, table 1}
  d:
    formula: 1,5 * a
  e:
    formula: max(a, 1,5)
