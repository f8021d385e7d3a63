"""Pictures of the game itself: the numbers, their sum on the clock, and an ordering."""
