"""Serves the floor's page with mechgame's settings."""

import threading
from pathlib import Path

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from benchmarks.server import HOST
from mechgame.rooms.signals import Audience, Signals
from mechgame.server.launch import allow_many_connections, settings
from mechgame.server.routes import WAIT_SECONDS

ROOM = "floor"
signals, revealed = Signals(), threading.Event()
plays: dict[str, str] = {}


async def _wait(request: Request) -> Response:
    query = request.query_params
    moved = await signals.changed(query["channel"], int(query["version"]), WAIT_SECONDS)
    return Response("moved") if moved else Response(None, 204)


async def _reveal(_: Request) -> Response:
    revealed.set()
    signals.wake(ROOM, Audience.PLAYERS)
    return Response()


def serve(port: int) -> None:
    allow_many_connections()
    routes = [Route("/api/wait", _wait), Route("/api/reveal", _reveal)]
    where = {"server.address": HOST, "server.port": port, "server.headless": True}
    st.App(Path(__file__).with_name("floor_page.py"), routes=routes).run(config=settings() | where)
