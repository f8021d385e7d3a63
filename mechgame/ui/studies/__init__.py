"""Studies by link, as their researcher sees them."""
