"""Pictures, in matplotlib alone."""
