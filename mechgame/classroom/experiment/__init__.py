"""An experiment that is taken in a room: its host, its players and their screens."""
