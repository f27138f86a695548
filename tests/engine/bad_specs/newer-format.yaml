format: 2
variables: {}
