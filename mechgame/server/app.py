"""The parts of the `st.App`, for `app.py` and for `mechgame serve`."""

import asyncio
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

import streamlit as st
from starlette.middleware import Middleware

from mechgame.server.addresses import base_path, local_url, phone_urls
from mechgame.server.assets import Assets
from mechgame.server.forwarded import Forwarded
from mechgame.server.gate import Gate
from mechgame.server.locations import SCRIPT
from mechgame.server.margins import Margins
from mechgame.server.memory import collect_when_quiet
from mechgame.server.phone_routes import PhoneRoutes
from mechgame.server.reruns import keep_finished_runs
from mechgame.server.routes import routes
from mechgame.server.services import services
from mechgame.server.sockets import allow_many_connections
from mechgame.server.stopping import stop_promptly
from mechgame.server.sub_path import SubPath
from mechgame.web.database.database import Database
from mechgame.web.database.last_address import note_address

_MIDDLEWARE = (Forwarded, SubPath, PhoneRoutes, Assets, Gate, Margins)
_SHRED_SECONDS = 1


def _greet(open_browser: bool) -> None:
    lines = [f"mechgame is running. Open {local_url()}"]
    lines += [f"Phones can join at {url}/join" for url in phone_urls()[:1]]
    print(*lines, f"Data: {services().registry.store.database.path}", sep="\n", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[local_url()], daemon=True).start()


def _apologise(_: Exception) -> bool:
    """Tell the visitor of a fault. Streamlit has already logged its traceback."""
    st.error(
        "This page hit a fault in mechgame. Your saved rounds are safe: try reloading. "
        "The details are in the server's terminal."
    )
    return True


async def _keep_shredding(database: Database) -> None:
    """Finish erasing the deleted data that an open reader held up, whichever process deleted it."""
    while True:
        await asyncio.to_thread(database.shred)
        await asyncio.sleep(_SHRED_SECONDS)


def app_arguments(*, open_browser: bool = False, base: str | None = None) -> dict[str, Any]:
    """Return the arguments of `st.App`. Pass `base` if Streamlit has no options yet."""

    @asynccontextmanager
    async def lifespan(_: st.App) -> AsyncIterator[None]:
        registry = services().registry
        allow_many_connections()
        keep_finished_runs()
        stop_promptly(registry.signals.end_waits)
        url = services().public_url or local_url()
        note_address(registry.store.database.path.parent, url, next(iter(phone_urls()), url))
        with registry.ticking():
            _greet(open_browser)
            collector = asyncio.create_task(collect_when_quiet())
            shredder = asyncio.create_task(_keep_shredding(registry.store.database))
            yield
            collector.cancel()
            shredder.cancel()
        registry.store.database.close()

    return {
        "script_path": SCRIPT,
        "routes": routes(base_path() if base is None else base),
        "middleware": [Middleware(layer) for layer in _MIDDLEWARE],
        "lifespan": lifespan,
        "on_script_error": _apologise,
    }
