"""Unknowns that the solver found by a search, derived afresh as a textbook would derive them."""
