"""The numbers that people typed, in the form that the statistics read."""
