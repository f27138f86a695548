"""From an evaluated model to documents, workbooks and exports."""
