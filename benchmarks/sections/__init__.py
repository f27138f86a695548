"""One module for each group of targets. A section takes Settings and returns rows."""
