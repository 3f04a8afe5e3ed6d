"""From a state and its changes to the five totals that the ship feels: mass, three moments and free surface."""
