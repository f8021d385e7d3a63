"""The modular arithmetic game, and the two ways to turn games into an ordering."""
