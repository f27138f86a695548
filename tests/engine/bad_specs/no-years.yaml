variables:
  a: {over: [year], values: {1990: 1}}
