"""Experiments that people take alone, by a link, with no host in the room."""
