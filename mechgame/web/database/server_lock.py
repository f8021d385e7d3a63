"""One server for each data folder. Two would keep their own copies of a room, and lose plays."""

import os
import sqlite3
from contextlib import suppress
from pathlib import Path

from mechgame.values.errors import InputError
from mechgame.web.database.database import make_folder, naming
from mechgame.web.database.last_address import address_since

_FILE_NAME = "server.lock"


class ServerLock:
    """SQLite's lock on an empty file, which every system lets go of when its process ends."""

    def __init__(self, folder: Path) -> None:
        self.folder, path = folder, folder / _FILE_NAME
        make_folder(folder)
        with naming(path):
            self._connection = sqlite3.connect(path, timeout=0.5, check_same_thread=False)
            try:
                self._connection.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
                # On a file that it may not write, SQLite takes no lock until it is asked to write.
                self._connection.execute("PRAGMA user_version = 1")
            except sqlite3.DatabaseError as error:
                self.close()
                if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                    raise
                address = address_since(folder, path.stat().st_mtime)
                where = f"at {address}" if address else "and has not yet given its address"
                raise InputError(
                    f"A server is already running on the data folder {folder}, {where}. "
                    "Use that one, stop it first, or choose another folder with --data."
                ) from None
        # An address noted before this moment belongs to an earlier server.
        with suppress(OSError):
            os.utime(path)

    def close(self) -> None:
        self._connection.close()
