title: A made-up fleet
years: [2000, 2004]
dimensions: {area: [sea, port]}
variables:
  ships:
    unit: ship
    over: [year, area]
    values: {2000: {sea: 40, port: 11}, 2006: {sea: 70, port: 17}}
    fill: linear
  hull: {value: 900 m²/ship}
  surface: {unit: ha, formula: ships * hull}
  unneeded: {formula: hull * 2}
checks:
  - formula: ships >= 0
