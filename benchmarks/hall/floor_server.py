"""A bare Starlette app that answers a phone's requests, with fixed text, and stores nothing."""

import asyncio
import json
import sys
from contextlib import suppress

import uvicorn
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from mechgame.classroom.phone.join import JoinPage
from mechgame.server.routes import WAIT_SECONDS
from mechgame.server.sockets import allow_many_connections
from mechgame.web.light_page.base import Screen
from mechgame.web.light_page.document import Document
from tests.support.servers import HOST

_SCREEN_BYTES = 600  # A receipt's screen is about this size.


def _screen(version: int) -> Screen:
    watch = {"channel": "floor", "version": version, "server": "floor", "at": version}
    return {"html": "x" * _SCREEN_BYTES, "watch": watch}


_PAGE = Document(JoinPage).write(_screen(0), gzipped=True)
_BEFORE, _AFTER = (json.dumps({"done": True, "screen": _screen(version)}) for version in (0, 1))
_revealed = asyncio.Event()


async def _open(_: Request) -> Response:
    return Response(_PAGE, 200, {"content-encoding": "gzip", "set-cookie": "a=b"}, "text/html")


async def _act(request: Request) -> Response:
    await request.body()
    return Response(_BEFORE, media_type="application/json")


async def _wait(request: Request) -> Response:
    moved = _revealed if request.query_params["version"] == "0" else asyncio.Event()
    with suppress(TimeoutError):
        async with asyncio.timeout(WAIT_SECONDS):
            await moved.wait()
    return (
        Response(_AFTER, media_type="application/json") if moved.is_set() else Response(None, 204)
    )


async def _reveal(_: Request) -> Response:
    _revealed.set()
    return Response(None, 204)


if __name__ == "__main__":
    allow_many_connections()
    routes = [
        Route("/join", _open),
        Route("/api/act/join", _act, methods=["POST"]),
        Route("/api/wait/join", _wait),
        Route("/api/reveal", _reveal),
    ]
    uvicorn.run(Starlette(routes=routes), host=HOST, port=int(sys.argv[1]), access_log=False)
