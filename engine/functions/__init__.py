"""The functions that reach across cells."""
