"""A lecture hall of simulated phones against a real server."""
