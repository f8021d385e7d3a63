"""What every feature's screens stand on: markup, charts, the light page and the database."""
