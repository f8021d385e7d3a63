"""The randomness lab's charts. The generator is always beside the people, on the same scale."""
