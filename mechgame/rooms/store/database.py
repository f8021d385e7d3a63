"""The SQLite file: opening it safely, its schema, and transactions."""

import os
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from copy import copy
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from mechgame.errors import InputError
from mechgame.rooms.store.schema import MIGRATIONS

FILE_NAME = "mechgame.sqlite3"
APPLICATION_ID = 0x4D454348  # "MECH"

_CAUSES = {
    sqlite3.SQLITE_FULL: "the disk is full. Free some space and try again",
    sqlite3.SQLITE_IOERR: "the disk refused the request, and may be full",
    sqlite3.SQLITE_READONLY: "the data folder is read-only. Choose another with --data",
    sqlite3.SQLITE_CANTOPEN: "the data folder is read-only or gone. Choose another with --data",
    sqlite3.SQLITE_BUSY: "another program is holding it. Try again",
    sqlite3.SQLITE_CORRUPT: "it is damaged. Restore a backup, or move it away to start afresh",
    sqlite3.SQLITE_NOTADB: "it is damaged. Restore a backup, or move it away to start afresh",
}


class StorageError(InputError):
    """The database could not be read or written. Nothing was changed."""


def default_folder() -> Path:
    return Path(os.environ.get("MECHGAME_DATA") or user_data_path("mechgame", appauthor=False))


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        cause = _CAUSES.get(getattr(error, "sqlite_errorcode", 0) & 0xFF)
        if cause is None:
            raise
        raise StorageError(f"The database cannot be used: {cause}. Nothing was changed.") from error


class Database:
    """One connection, shared by all threads."""

    def __init__(self, folder: Path, migrations: Sequence[str] = MIGRATIONS) -> None:
        self.path = folder / FILE_NAME
        self._lock = threading.RLock()
        try:
            folder.mkdir(parents=True, exist_ok=True, mode=0o700)
            with _explained():
                self._connection = sqlite3.connect(
                    self.path, timeout=5, isolation_level=None, check_same_thread=False
                )
                try:
                    self._prepare(migrations)
                except BaseException:
                    self._connection.close()
                    raise
        except OSError as error:
            raise StorageError(
                f"The data folder {folder} cannot be made: {error.strerror}. "
                "Choose another with --data."
            ) from error
        except StorageError as error:
            raise StorageError(f"{self.path}: {error}") from error

    def _pragma(self, name: str) -> Any:
        return self.query(f"PRAGMA {name}")[0][0]

    def _prepare(self, migrations: Sequence[str]) -> None:
        # Everything is checked before the first write, so a refused file stays as it was.
        version = self._pragma("user_version")
        if self._pragma("application_id") != APPLICATION_ID and self._pragma("schema_version"):
            raise StorageError(
                "This database is not mechgame's. Choose another folder with --data."
            )
        if version > len(migrations):
            raise StorageError(
                f"A newer mechgame wrote this database (schema {version}; this one reads up to "
                f"{len(migrations)}). Upgrade mechgame. Nothing was changed."
            )
        if self._pragma("quick_check(1)") != "ok":
            raise StorageError(f"The database cannot be used: {_CAUSES[sqlite3.SQLITE_CORRUPT]}.")
        self._pragma("journal_mode = WAL")
        # FULL syncs each commit, so a receipt outlives a power cut and not only a crash.
        # On macOS a plain sync stops at the drive's cache, and `fullfsync` goes on through it.
        self._connection.executescript(
            "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; "
            "PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON"
        )
        # Written on every start, which finds a read-only folder before the class does.
        self._connection.executescript(
            f"BEGIN IMMEDIATE; {';'.join(migrations[version:])}; "
            f"PRAGMA application_id = {APPLICATION_ID}; "
            f"PRAGMA user_version = {len(migrations)}; COMMIT"
        )

    def query(self, sql: str, *parameters: object) -> list[Any]:
        """Run one statement. Outside a transaction, it is committed at once."""
        with self._lock, _explained():
            return self._connection.execute(sql, parameters).fetchall()

    def write_many(self, sql: str, rows: Sequence[Sequence[object]]) -> None:
        with self._lock, _explained():
            self._connection.executemany(sql, rows)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All or nothing. One inside another is undone alone, and committed with the outer one."""
        with self._lock, _explained():
            connection = self._connection
            if not connection.in_transaction:
                connection.execute("BEGIN IMMEDIATE")
                with connection:
                    yield
                return
            connection.execute("SAVEPOINT inside")
            try:
                yield
            except BaseException:
                if connection.in_transaction:  # a full disk may have ended it
                    connection.execute("ROLLBACK TO inside")
                raise
            finally:
                if connection.in_transaction:
                    connection.execute("RELEASE inside")

    @contextmanager
    def snapshot(self) -> Iterator["Database"]:
        """For a long read: it sees one moment, on its own connection, and holds up no writer."""
        reader = copy(self)
        reader._lock = threading.RLock()
        with _explained():
            reader._connection = sqlite3.connect(self.path, timeout=5, isolation_level=None)
        with closing(reader):
            reader.query("BEGIN")
            yield reader

    def outside_changes(self) -> int:
        """A number that moves when another process, such as `mechgame rooms`, commits."""
        return int(self._pragma("data_version"))

    def back_up(self, target: Path) -> None:
        """A consistent copy in one file, safe while the server runs."""
        self.query("VACUUM INTO ?", str(target))

    def close(self) -> None:
        with self._lock:
            self._connection.close()
