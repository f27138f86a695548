years: [1990]
dimensions: {kind: [a, b, a]}
variables:
  a: {over: [year], values: {1990: 1, "1990": 2}}
  b: {value: 1}
  b: {value: 2}
  c: {over: [year], values: {1989..1991: 1, 1990: 2}}
