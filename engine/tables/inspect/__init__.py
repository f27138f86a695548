"""What `emfact inspect` says of a file, and the spec that it proposes."""
