"""Processes that do the computing, so that the event loop never does and any job can be stopped."""
