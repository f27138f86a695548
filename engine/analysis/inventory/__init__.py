"""Adding up factsheets."""
