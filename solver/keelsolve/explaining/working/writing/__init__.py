"""How a step, a line and a number are written."""
