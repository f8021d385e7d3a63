"""Live rooms in a browser: the host's page, the phones and the projector."""
