"""What every other package stands on: exact numbers, typed text, plurals and the one error."""
