"""Pictures of who got what: allocations, eating, and tasks shared out in pairs."""
