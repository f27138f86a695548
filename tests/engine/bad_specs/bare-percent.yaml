variables:
  share:
    value: 25
    unit: %
