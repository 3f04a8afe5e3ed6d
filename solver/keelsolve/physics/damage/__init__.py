"""Damage cases: how she lies when some spaces are open to the sea, and what stability she has left."""
