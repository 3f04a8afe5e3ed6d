"""Steps for how she floats, by each method."""
