variables:
  oxide_content: {value: 45%}
  copper_in_oxide: {value: 89%}
  coverage: {value: 0.25 L/m²}
  copper_applied:
    unit: kg/m²
    formula: oxide_content * copper_in_oxide * coverage
