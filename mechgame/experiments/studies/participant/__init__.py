"""The light page on which a person takes part in a study."""
