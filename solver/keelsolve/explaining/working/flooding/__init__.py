"""The working of a ship with spaces open to the sea."""
