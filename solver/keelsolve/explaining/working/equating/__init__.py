"""Equations in the unknowns, cleared and solved as a person would."""
