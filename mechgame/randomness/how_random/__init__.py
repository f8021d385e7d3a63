"""The "How random were we?" panel, under a result and on the wall."""
