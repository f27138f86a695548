"""The units that a table states: each is understood whole, or the user is told what was not."""
