"""The steps that lead to the unknowns, and their check."""
