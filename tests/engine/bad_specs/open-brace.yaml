variables:
  a: {value: 1
  b: {value: 2}
