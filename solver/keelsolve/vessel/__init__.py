"""A vessel's description, read and checked into ship axes and SI."""
