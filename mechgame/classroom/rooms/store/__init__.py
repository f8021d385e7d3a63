"""Rooms and their rounds, to and from the database."""
