"""Reading a spec, with the place of every value."""
