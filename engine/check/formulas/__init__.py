"""From formulas as typed to the checked tree."""
