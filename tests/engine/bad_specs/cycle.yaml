variables:
  a: {formula: b + 1}
  b: {formula: 2 * c}
  c: {formula: a}
  d: {formula: d}
  e: {formula: a + nothing}
