"""Starting the server with the checkout's settings, wherever mechgame is installed."""

import sys
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

import streamlit as st

from mechgame.server import services
from mechgame.server.app import app_arguments
from mechgame.server.locations import CONFIG
from mechgame.server.sockets import free_port
from mechgame.values.errors import InputError
from mechgame.web.database.database import default_folder
from mechgame.web.database.server_lock import ServerLock


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def settings() -> dict[str, Any]:
    return dict(_flattened(tomllib.loads(CONFIG.read_text(encoding="utf-8"))))


def serve(
    *,
    address: str,
    port: int | None,
    open_browser: bool,
    data: Path | None,
    public_url: str | None,
    host_password: str | None,
) -> None:
    # The lock comes first, as the folder's own server is the likeliest to have the port.
    with closing(ServerLock(data or default_folder())) as lock:
        config = {
            **settings(),
            "server.address": address,
            "server.port": free_port(address, port),
            "server.headless": True,
            "server.baseUrlPath": "",
        }
        services.start(lock, public_url, host_password)
        st.App(**app_arguments(open_browser=open_browser, base="")).run(config=config)


def start_or_exit() -> None:
    """Start the services for `app.py`, and report a refusal as a message, not a traceback."""
    try:
        services.services()
    except InputError as error:
        print(f"mechgame: {error}", file=sys.stderr)
        raise SystemExit(2) from None
