"""How the owner's commands open a data folder, whether or not its server is running."""

import sys
import time
from contextlib import closing
from pathlib import Path

from mechgame.values.errors import InputError
from mechgame.web.database.database import FILE_NAME, Database
from mechgame.web.database.reading import DatabaseCopy

SHRED_TRIES = 20


def refuse_if_empty(folder: Path) -> None:
    if not has_database(folder):
        raise InputError(f"{folder} holds no database. Name the server's folder with --data.")


def has_database(folder: Path) -> bool:
    try:
        return (folder / FILE_NAME).exists()
    except OSError as error:
        raise InputError(f"The data folder {folder} cannot be read: {error.strerror}.") from error


def opened(folder: Path, *, writing: bool) -> "closing[Database]":
    return closing(Database(folder) if writing else DatabaseCopy(folder))


def finish_deleting(database: Database) -> None:
    """Wait a little for other readers, and say so if one keeps deleted data on the disk."""
    for _ in range(SHRED_TRIES):
        if database.shred():
            return
        time.sleep(0.1)
    print(
        "Traces stay in the database's files for now, as another program is reading them or the "
        "disk is full. The server erases them as soon as it can, or when it next starts.",
        file=sys.stderr,
    )
