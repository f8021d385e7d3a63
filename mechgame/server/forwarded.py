"""Middleware that recognises a trusted proxy on a socket which takes both IPv4 and IPv6.

There 127.0.0.1 arrives as ::ffff:127.0.0.1, and uvicorn does not find it in its list.
"""

import os
from typing import Any, cast

from starlette.types import ASGIApp, Receive, Scope, Send
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

_MAPPED = "::ffff:"


class Forwarded:
    def __init__(self, app: ASGIApp) -> None:
        trusted = os.environ.get("FORWARDED_ALLOW_IPS", "127.0.0.1")
        self._app = app
        self._behind_proxy = cast("ASGIApp", ProxyHeadersMiddleware(cast("Any", app), trusted))

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        host, port = scope.get("client") or ("", 0)
        if host.startswith(_MAPPED):
            plain = {**scope, "client": (host.removeprefix(_MAPPED), port)}
            await self._behind_proxy(plain, receive, send)
        else:
            await self._app(scope, receive, send)
