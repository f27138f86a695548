years: [2000]
dimensions: {kind: [x, y]}
variables:
  a: {over: [kind], values: {x: 1, y: 2}}
  b: {formula: a ** 2}
  c: {formula: 3 kg * a}
  d: {formula: (a + 1}
  e: {formula: SUM(a)}
  f: {formula: sum(a)}
  g: {formula: "sum(a, over=year)"}
  h: {formula: "a[kind=z]"}
  i: {formula: 1 < a > 3}
  j: {formula: "lag(year, -1)"}
  k: {over: [year], formula: a * year}
  l: {formula: "if(a = 1; 2; 3)"}
