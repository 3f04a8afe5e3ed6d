"""Steps of longitudinal strength."""
