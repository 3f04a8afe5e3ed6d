"""From the five totals to how she floats, by the textbook, booklet or direct method."""
