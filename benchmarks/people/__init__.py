"""The model of people: its fit, and how well it does on people that it was not fitted to."""
