"""Speed measurements, each a ratio within one run. The manual states the figures."""
