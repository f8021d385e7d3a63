"""The SQLite file that rooms, experiments and studies share."""
