"""The page on a player's phone, and the screens that it draws."""
