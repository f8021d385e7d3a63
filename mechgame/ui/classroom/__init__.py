"""The host's page and the projector's."""
