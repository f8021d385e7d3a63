"""The page on which a teacher prepares plans, and the form for one activity."""
