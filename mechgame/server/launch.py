"""Starting the server with the checkout's settings, wherever mechgame is installed."""

import errno
import os
import socket
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import streamlit as st
from streamlit.web.bootstrap import load_config_options

from mechgame.errors import InputError
from mechgame.server import services
from mechgame.server.app import app_arguments
from mechgame.server.locations import CONFIG

DEFAULT_PORT = 8501
PORTS_TRIED = 20
WANTED_FILES = 16_384


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def settings() -> dict[str, Any]:
    return dict(_flattened(tomllib.loads(CONFIG.read_text(encoding="utf-8"))))


def _free_port(address: str, wanted: int | None) -> int:
    for port in range(DEFAULT_PORT, DEFAULT_PORT + PORTS_TRIED) if wanted is None else [wanted]:
        family = socket.AF_INET6 if ":" in address else socket.AF_INET
        try:
            with socket.create_server((address, port), family=family) as probe:
                return int(probe.getsockname()[1])
        except OverflowError:
            raise InputError(f"A port is a number from 0 to 65535, not {port}.") from None
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise InputError(f"Cannot listen on {address}, port {port}: {error}.") from None
    raise InputError(f"Port {port} is in use. Stop what is using it, or pick another with --port.")


def allow_many_connections() -> None:
    """Each phone holds two, and macOS allows a process 256 open files unless it asks."""
    if os.name == "posix":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = WANTED_FILES if hard == resource.RLIM_INFINITY else min(WANTED_FILES, hard)
        if 0 <= soft < wanted:
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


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
        "server.port": _free_port(address, port),
        "server.headless": True,
    }
    if public := services.start(data, public_url, host_password).public_url:
        config["server.baseUrlPath"] = urlsplit(public).path.strip("/")
        config["server.corsAllowedOrigins"] = [
            f"{urlsplit(public).scheme}://{urlsplit(public).netloc}"
        ]
    allow_many_connections()
    load_config_options(config)  # the routes need the sub-path before the app runs
    st.App(**app_arguments(open_browser=open_browser)).run(config=config)
