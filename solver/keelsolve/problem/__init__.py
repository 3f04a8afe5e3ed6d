"""Typed requests and solutions, the value grammar, axes and units."""
