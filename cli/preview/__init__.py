"""The preview server of `emfact serve`."""
