title: Zinc: anodes
variables: {}
