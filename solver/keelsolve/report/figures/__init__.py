"""Inline SVG, drawn from the numbers of an answer."""
