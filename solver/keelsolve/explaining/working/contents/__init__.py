"""Steps for what is on board: weights, tanks and holds."""
