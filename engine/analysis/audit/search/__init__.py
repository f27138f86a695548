"""The search for the few faults that reconcile a publication."""
