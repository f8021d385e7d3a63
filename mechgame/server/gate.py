"""Middleware that gives each browser its device cookie, and keeps other sites out."""

import re
import secrets
from collections.abc import Mapping
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from mechgame.rooms.room import hashed
from mechgame.server.services import services

COOKIE = "mechgame_device"
COOKIE_SECONDS = 400 * 24 * 3600  # the longest that browsers allow
_TOKEN = re.compile(r"[A-Za-z0-9_-]{32,64}")
# Even text that slipped through as Markdown could then load nothing from elsewhere.
_POLICY = "img-src 'self' data: blob:; font-src 'self' data:; frame-ancestors 'self'"


def token_of(cookies: Mapping[str, str]) -> str | None:
    token = cookies.get(COOKIE)
    return token if isinstance(token, str) and _TOKEN.fullmatch(token) else None


def device_of(cookies: Mapping[str, str]) -> str | None:
    token = token_of(cookies)
    return token and hashed(token)


def _from_another_site(headers: Headers) -> bool:
    origin = headers.get("origin")
    allowed = (headers.get("host"), urlsplit(services().public_url or "").netloc or None)
    return origin is not None and origin.partition("://")[2] not in allowed


class Gate:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # Streamlit would check a foreign origin by asking the internet for this machine's address.
        if scope["type"] == "websocket" and _from_another_site(Headers(scope=scope)):
            await send({"type": "websocket.close", "code": 1008})
            return
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        token = token_of(HTTPConnection(scope).cookies) or secrets.token_urlsafe(32)
        scope["mechgame.device"] = hashed(token)

        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                is_page = headers.get("content-type", "").startswith("text/html")
                if is_page or message["status"] == 303:
                    secure = "; Secure" if scope["scheme"] == "https" else ""
                    headers.append(
                        "set-cookie",
                        f"{COOKIE}={token}; Max-Age={COOKIE_SECONDS}; Path=/; HttpOnly; "
                        f"SameSite=Lax{secure}",
                    )
                    headers["content-security-policy"] = _POLICY
                    headers["cache-control"] = "no-store"
            await send(message)

        await self._app(scope, receive, send_with_cookie)
