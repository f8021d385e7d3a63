"""A page of one small document that talks to plain routes, for a room full of phones."""
