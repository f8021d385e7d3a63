"""What a teacher prepares: activities, the ready ones, and plans that list them."""
