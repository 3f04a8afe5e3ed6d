"""Many problems at once: read into parts, solved on workers, and given back in order."""
