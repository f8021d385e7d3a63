"""The SQLite file: opening it safely, its schema, and transactions."""

import os
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from copy import copy
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from mechgame.values.errors import InputError
from mechgame.web.database.schema import MIGRATIONS

FILE_NAME = "mechgame.sqlite3"
APPLICATION_ID = 0x4D454348  # "MECH"
_WAIT_SECONDS = 5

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


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Name the file at fault, for the server's owner."""
    try:
        with _explained():
            yield
    except StorageError as error:
        raise StorageError(f"{path}: {error}") from error


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise StorageError(
            f"The data folder {folder} cannot be made: {error.strerror}. "
            "Choose another with --data."
        ) from error


def refuse_foreign(connection: sqlite3.Connection) -> None:
    [(application,)] = connection.execute("PRAGMA application_id")
    [(tables_made,)] = connection.execute("PRAGMA schema_version")
    if application != APPLICATION_ID and tables_made:
        raise StorageError("This database is not mechgame's. Choose another folder with --data.")


class Database:
    """One connection, shared by all threads."""

    def __init__(self, folder: Path, migrations: Sequence[str] = MIGRATIONS) -> None:
        self.path = folder / FILE_NAME
        self._lock = threading.RLock()
        self._deleted = False
        self._shredded_at: int | None = None
        with naming(self.path):
            make_folder(folder)
            self._connection = self._connect()
            try:
                self._prepare(migrations)
            except BaseException:
                self._connection.close()
                raise

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(
            self.path, timeout=_WAIT_SECONDS, isolation_level=None, check_same_thread=False
        )

    def _pragma(self, name: str) -> Any:
        return self.query(f"PRAGMA {name}")[0][0]

    @contextmanager
    def _waiting_at_most(self, seconds: int) -> Iterator[None]:
        self._pragma(f"busy_timeout = {seconds * 1000}")
        try:
            yield
        finally:
            self._pragma(f"busy_timeout = {_WAIT_SECONDS * 1000}")

    def _prepare(self, migrations: Sequence[str]) -> None:
        # Everything is checked before the first write, so a refused file stays as it was.
        refuse_foreign(self._connection)
        version = self._pragma("user_version")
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
        if 0 < version < len(migrations):
            self._refuse_if_open_elsewhere()
        # This is written on every start, which finds a read-only folder before the class does.
        self._connection.executescript(
            f"BEGIN IMMEDIATE; {';'.join(migrations[version:])}; "
            f"PRAGMA application_id = {APPLICATION_ID}; "
            f"PRAGMA user_version = {len(migrations)}; COMMIT"
        )

    def _refuse_if_open_elsewhere(self) -> None:
        """An older server may still be running, and its tables must not change under it."""
        self._pragma("locking_mode = EXCLUSIVE")
        try:
            with self._waiting_at_most(1):
                self._connection.executescript("BEGIN IMMEDIATE; COMMIT")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                raise
            raise StorageError(
                "This database needs an upgrade, but an older mechgame or another program has it "
                "open. Stop that first. Nothing was changed."
            ) from error
        self._pragma("locking_mode = NORMAL")

    def query(self, sql: str, *parameters: object) -> list[Any]:
        """Run one statement. Outside a transaction, it is committed at once."""
        with self._lock, _explained():
            rows = self._connection.execute(sql, parameters).fetchall()
            if sql.startswith("DELETE"):
                self._deleted = True
                self.shred()
            return rows

    def write_many(self, sql: str, rows: Sequence[Sequence[object]]) -> None:
        with self._lock, _explained():
            self._connection.executemany(sql, rows)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Commit all or nothing.

        A transaction inside another is undone alone, and committed with the outer one.
        """
        with self._lock, _explained():
            connection = self._connection
            if not connection.in_transaction:
                connection.execute("BEGIN IMMEDIATE")
                with connection:
                    yield
                if self._deleted:
                    self.shred()
                return
            connection.execute("SAVEPOINT inside")
            try:
                yield
            except BaseException:
                if connection.in_transaction:  # A full disk may have ended it.
                    connection.execute("ROLLBACK TO inside")
                raise
            finally:
                if connection.in_transaction:
                    connection.execute("RELEASE inside")

    @contextmanager
    def snapshot(self) -> Iterator["Database"]:
        """Give a long read its own connection, which sees one moment and holds up no writer."""
        reader = copy(self)
        reader._lock = threading.RLock()
        with _explained():
            reader._connection = self._connect()
        with closing(reader):
            reader.query("BEGIN")
            yield reader

    def outside_changes(self) -> int:
        """Return a number that moves when another process, such as `mechgame rooms`, commits."""
        return int(self._pragma("data_version"))

    def shred(self) -> bool:
        """Empty SQLite's log, where deleted rows linger, and say whether they are gone.

        An open reader prevents it. Waiting would hold up every room, so callers try again later.
        """
        with self._lock, suppress(StorageError):
            if self._connection.in_transaction:
                return False
            # Another process, or one that crashed, may have deleted something too.
            changes = self.outside_changes()
            if self._deleted or changes != self._shredded_at:
                with self._waiting_at_most(0):
                    is_busy = self._pragma("wal_checkpoint(TRUNCATE)")
                if is_busy:
                    return False
                self._deleted, self._shredded_at = False, changes
            return True
        return False

    def close(self) -> None:
        with self._lock:
            self._connection.close()
