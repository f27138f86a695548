years: [1990]
dimensions: {coating: [coal_tar, bitumen]}
variables:
  ships:
    unit: ship
    over: [year]
    values: {1990: 10}
    fil: linear
  share: {unit: "%", over: [coating], values: {coal_tar: 20, bitumn: 80}}
  per_ship: {value: 1 kg/ship}
  per_person: {value: 1 kg/person}
  both: {formula: per_ship + per_person}
  misspelt: {unit: kg, formula: per_shp * 2}
  follows_a_fault: {formula: ships * share * both}
  still_checked: {unit: m, formula: misspelt}
