"""Middleware that serves the app under a proxy's sub-path, whether or not the proxy strips it.

Pages link and fetch by relative addresses, so nothing further in needs to know the sub-path.
"""

from urllib.parse import quote

from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from mechgame.server.addresses import base_path, public_path


class SubPath:
    def __init__(self, app: ASGIApp) -> None:
        self._app, self._base, self._public = app, base_path(), public_path()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        given = path = scope.get("path", "")
        if self._public and f"{path}/".startswith(f"{self._public}/"):
            path = self._base + path.removeprefix(self._public)
            scope = {**scope, "path": path, "raw_path": quote(path).encode()}
        if scope.get("method") == "GET" and (target := self._redirect_target(given, path)):
            query = scope["query_string"].decode("latin-1")
            await RedirectResponse(f"{target}?{query}" if query else target)(scope, receive, send)
        else:
            await self._app(scope, receive, send)

    def _redirect_target(self, given: str, path: str) -> str | None:
        """Relative addresses need a slash after the root, and none after a page's name."""
        if path == f"{self._base}/" or not (path == self._base or path.endswith("/")):
            return None
        name = quote(given.removesuffix("/").rpartition("/")[2])
        return (f"./{name}/" if path == self._base else f"../{name}") if name else None
