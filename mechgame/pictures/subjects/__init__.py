"""Each outcome drawn compactly as the thing that it is about. subjects.css styles them."""
