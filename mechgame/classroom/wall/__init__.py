"""What the projector shows, and the host's page with it."""
