variables:
  a: {formula: b[year=1990]}
