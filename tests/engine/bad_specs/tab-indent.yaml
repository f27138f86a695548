variables:
	a: {value: 1}
