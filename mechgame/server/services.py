"""What one server process shares between all its browsers."""

import os
from dataclasses import dataclass
from urllib.parse import urlsplit

from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.values.errors import InputError, quoted
from mechgame.web.database.database import Database, default_folder
from mechgame.web.database.server_lock import ServerLock


@dataclass(frozen=True)
class Services:
    registry: RoomRegistry
    public_url: str | None
    lock: ServerLock


_running: list[Services] = []


def read_public_url(text: str | None) -> str | None:
    if not text:
        return None
    try:
        parts = urlsplit(text)
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        valid = False
    if not valid or parts.query or parts.fragment:
        raise InputError(f"{quoted(text)} is not a public URL such as https://example.edu/games.")
    return text.rstrip("/")


def start(
    lock: ServerLock | None = None, public_url: str | None = None, host_password: str | None = None
) -> Services:
    """Open the locked folder's database. What is not given comes from the environment."""
    address = read_public_url(public_url or os.environ.get("MECHGAME_PUBLIC_URL"))
    password = host_password or os.environ.get("MECHGAME_HOST_PASSWORD")
    lock = lock or ServerLock(default_folder())
    _running[:] = [Services(RoomRegistry(Database(lock.folder), password), address, lock)]
    return _running[0]


def services() -> Services:
    return _running[0] if _running else start()
