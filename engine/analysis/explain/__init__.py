"""Where a number comes from, and what it moves."""
