"""From bytes to a scenario or to sequences."""
