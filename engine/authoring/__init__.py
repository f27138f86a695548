"""Writing and changing spec files for their author."""
