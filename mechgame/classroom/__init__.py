"""Playing together: rounds, rooms, and the screens of the phones and the wall."""
