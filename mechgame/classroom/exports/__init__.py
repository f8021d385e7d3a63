"""What a host takes away from a room: tables, the report and slips."""
