"""Names, units and dimensions are settled here, before anything is evaluated."""
