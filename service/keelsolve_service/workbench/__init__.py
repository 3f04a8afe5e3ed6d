"""The page at `/`: plain ES modules and CSS that call the public API."""
