"""Which single input, if it had another value, would reconcile the published figures."""
