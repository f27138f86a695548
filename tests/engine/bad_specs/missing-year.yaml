years: [2000..2002]
variables:
  ships: {unit: ship, over: [year], values: {2000: 1, 2001: NE}}
  factor: {value: 2 kg/ship}
  emission: {role: emission, formula: ships * factor}
checks:
  - {formula: factor < 0, reason: A made-up demand.}
