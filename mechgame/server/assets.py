"""Middleware that keeps the front end's files in memory, compressed.

Streamlit reads them from disk and sends them uncompressed, which is over 3 MB for every visitor.
"""

import gzip

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from mechgame.server.addresses import base_path
from mechgame.server.kit import kit_url

_MOST_FILES = 1_000
_KEPT_HEADERS = ("content-type", "cache-control")


class Assets:
    """A file's address changes with its contents, so a cached copy is never stale."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._folders = (f"{base_path()}/static/", f"{base_path()}/{kit_url()}/")
        self._cached: dict[str, Response] = {}

    def _applies(self, scope: Scope) -> bool:
        return (
            scope.get("method") == "GET"
            and scope["path"].startswith(self._folders)
            and "gzip" in Headers(scope=scope).get("accept-encoding", "")
            and len(self._cached) < _MOST_FILES
        )

    async def _fetch(self, scope: Scope, receive: Receive) -> Response | None:
        messages: list[Message] = []

        async def collect(message: Message) -> None:
            messages.append(message)

        # With no headers, the answer is the whole file, uncompressed.
        await self._app({**scope, "headers": []}, receive, collect)
        start, *parts = messages
        given = Headers(scope=start)
        if start["status"] != 200 or given.get("content-type", "").startswith("text/html"):
            return None
        body = await run_in_threadpool(gzip.compress, b"".join(p["body"] for p in parts), 6)
        headers = {name: given[name] for name in _KEPT_HEADERS if name in given}
        return Response(
            body, 200, headers | {"content-encoding": "gzip", "vary": "accept-encoding"}
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._applies(scope) and (
            response := self._cached.get(scope["path"]) or await self._fetch(scope, receive)
        ):
            self._cached[scope["path"]] = response
            await response(scope, receive, send)
        else:
            await self._app(scope, receive, send)
