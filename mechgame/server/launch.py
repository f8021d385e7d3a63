"""Starting the server with the checkout's settings, wherever mechgame is installed."""

import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import streamlit as st

from mechgame.server import services
from mechgame.server.app import app_arguments
from mechgame.server.locations import CONFIG
from mechgame.server.sockets import free_port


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
    config = {
        **settings(),
        "server.address": address,
        "server.port": free_port(address, port),
        "server.headless": True,
        "server.baseUrlPath": "",
    }
    services.start(data, public_url, host_password)
    st.App(**app_arguments(open_browser=open_browser, base="")).run(config=config)
