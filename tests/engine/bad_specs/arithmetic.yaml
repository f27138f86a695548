years: [2000..2001]
variables:
  ships: {over: [year], values: {2000: 1, 2001: 0}}
  share: {formula: 1 / ships}
  logarithm: {formula: ln(ships)}
  follows: {formula: 2 * share}
