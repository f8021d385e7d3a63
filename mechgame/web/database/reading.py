"""Reading the database of any release without writing to its folder, which may be full."""

import os
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from urllib.parse import quote

from mechgame.web.database.database import FILE_NAME, Database, StorageError, naming, refuse_foreign

_WITHOUT_LOCKS = "win32-none" if os.name == "nt" else "unix-none"


def _last_change(path: Path) -> tuple[int, int]:
    found = path.stat()
    return found.st_mtime_ns, found.st_size


@contextmanager
def _original(path: Path) -> Iterator[sqlite3.Connection]:
    """With `mode=ro` alone, SQLite would still write a log and the log's index."""
    before = _last_change(path)
    has_log, has_index = (Path(f"{path.resolve()}-{end}").exists() for end in ("wal", "shm"))
    may_be_in_use = has_log and has_index
    if may_be_in_use:
        manner = "readonly_shm=1"
    else:
        manner = f"vfs={_WITHOUT_LOCKS}" if has_log else "immutable=1"
    # SQLite refuses a host in the address, which `as_uri` would give for a Windows share.
    address = f"file://{quote(os.fsencode('/' + path.resolve().as_posix().removeprefix('/')))}"
    with closing(sqlite3.connect(f"{address}?mode=ro&{manner}", uri=True)) as connection:
        if not may_be_in_use:
            # This keeps the log's index in memory.
            connection.execute("PRAGMA locking_mode = EXCLUSIVE")
        connection.execute("PRAGMA temp_store = MEMORY")
        refuse_foreign(connection)
        yield connection
    # No lock was held, so a server that started meanwhile may have torn what was read.
    if not may_be_in_use and _last_change(path) != before:
        raise StorageError("The database changed while it was being read. Try again.")


class DatabaseCopy(Database):
    """The database at one moment, in memory. An older schema is migrated in the copy alone."""

    def _connect(self) -> sqlite3.Connection:
        connection = sqlite3.connect(":memory:", isolation_level=None)
        connection.execute("PRAGMA temp_store = MEMORY")
        with _original(self.path) as original:
            original.backup(connection)
        return connection

    def _prepare(self, migrations: Sequence[str]) -> None:
        super()._prepare(migrations)
        # A write would be lost without a word.
        self.query("PRAGMA query_only = ON")

    @contextmanager
    def snapshot(self) -> Iterator[Database]:
        yield self


def back_up(folder: Path, target: Path) -> None:
    """Write one file in the original's schema. It gets its name only when it is whole."""
    path = folder / FILE_NAME
    unfinished = target.absolute().with_name(f"{target.name}.{os.getpid()}.part")
    try:
        with naming(path), _original(path) as original:
            try:
                original.execute("VACUUM INTO ?", [str(unfinished)])
            except sqlite3.OperationalError as error:
                raise OSError(0, str(error)) from error
        with unfinished.open("rb+") as written:
            os.fsync(written.fileno())
        unfinished.replace(target)
    except OSError as error:
        raise StorageError(
            f"The backup {target} cannot be written: {error.strerror}. Name a file on another disk."
        ) from error
    finally:
        with suppress(OSError):
            unfinished.unlink()
