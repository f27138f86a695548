"""Which variable uses which: as a picture, and for other programs."""
