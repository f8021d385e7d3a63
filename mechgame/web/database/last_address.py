"""Where a data folder's server listens, so that commands can print links to it."""

import os
from contextlib import suppress
from pathlib import Path

_FILE_NAME = "address.txt"
_USUAL = "http://localhost:8501"


def note_address(folder: Path, local: str, for_others: str) -> None:
    with suppress(OSError):  # A full disk need not stop the server.
        (folder / _FILE_NAME).write_text(f"{local}\n{for_others}\n", encoding="utf-8")


def server_url(folder: Path, public_url: str | None = None, *, for_others: bool = False) -> str:
    """Return the public URL if one is set, or else that of the server which ran last on this
    folder.
    """
    if given := public_url or os.environ.get("MECHGAME_PUBLIC_URL"):
        return given.rstrip("/")
    with suppress(OSError, UnicodeError, IndexError):
        return (folder / _FILE_NAME).read_text(encoding="utf-8").splitlines()[for_others]
    return _USUAL


def address_since(folder: Path, moment: float) -> str | None:
    """Return the server's own address, if it was noted at that moment or later."""
    with suppress(OSError, UnicodeError, IndexError):
        if (folder / _FILE_NAME).stat().st_mtime >= moment:
            return (folder / _FILE_NAME).read_text(encoding="utf-8").splitlines()[0]
    return None
