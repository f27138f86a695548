"""The bundled factsheets, one folder each."""
