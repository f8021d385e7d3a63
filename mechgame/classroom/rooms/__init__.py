"""Rooms: their members, what a host and a guest may do, and the store."""
