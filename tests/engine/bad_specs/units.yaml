variables:
  a: {value: 1 kg/m^2*km}
  b: {value: 1 kg P}
  c: {value: 1 kg NPEO/schip}
  d: {value: 6 anode/ship}
  e: {value: "1,247"}
  f: {value: 2 m, unit: kg}
  g: {unit: "%", formula: 85}
