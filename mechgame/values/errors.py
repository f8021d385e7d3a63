"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that mechgame refuses. The message is written for the person who gave it."""


def quoted(value: object, limit: int = 40) -> str:
    """Return a user's value as a message shows it: short, and free of control characters."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "a very long number"
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else "a list"
    text = str(value)
    shown = "".join(c if c.isprintable() else "?" for c in text[:limit])
    shown += "…" if len(text) > limit else ""
    return f"“{shown}”" if isinstance(value, str) else shown
