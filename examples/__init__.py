"""Made-up factsheets that show other shapes of calculation."""
