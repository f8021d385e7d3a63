"""Middleware that gives each browser its device cookie, and keeps other sites out."""

import re
import secrets
from collections.abc import Mapping
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from mechgame.server.services import services
from mechgame.web.codes import hashed

COOKIE = "mechgame_device"
COOKIE_SECONDS = 400 * 24 * 3600  # Browsers allow no longer.
NO_COOKIE = (
    "Rooms need mechgame's one cookie, which keeps your place, and it is not getting through. "
    "Allow cookies for this address, or open it in your usual browser, and reload the page. If "
    "everyone sees this, the service that hosts mechgame removes cookies: run mechgame serve on "
    "a laptop or a server of your own."
)
OTHER_SITE = "Actions are taken from mechgame's own pages only."
_TOKEN = re.compile(r"[A-Za-z0-9_-]{32,64}")
# Even text that slipped through as Markdown could then load nothing from elsewhere.
_POLICY = "img-src 'self' data: blob:; font-src 'self' data:; frame-ancestors 'self'"


def token_of(cookies: Mapping[str, str]) -> str | None:
    token = cookies.get(COOKIE)
    return token if isinstance(token, str) and _TOKEN.fullmatch(token) else None


def device_of(cookies: Mapping[str, str]) -> str | None:
    token = token_of(cookies)
    return token and hashed(token)


def new_token() -> str:
    return secrets.token_urlsafe(32)


def cookie_header(token: str, scope: Scope) -> str:
    # Any proxy is believed here, as a false header could spoil only its sender's own cookie.
    forwarded = Headers(scope=scope).get("x-forwarded-proto", "").partition(",")[0].strip()
    secure = "; Secure" if "https" in (scope["scheme"], forwarded.lower()) else ""
    return f"{COOKIE}={token}; Max-Age={COOKIE_SECONDS}; Path=/; HttpOnly; SameSite=Lax{secure}"


def from_another_site(headers: Headers) -> bool:
    origin = headers.get("origin")
    if origin is None or (site := origin.partition("://")[2]) == headers.get("host"):
        return False
    # A proxy may rewrite the host. Another site's page cannot add this header unasked.
    proxied = (headers.get("x-forwarded-host"), urlsplit(services().public_url or "").netloc)
    return not site or site not in proxied


class Gate:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            if from_another_site(Headers(scope=scope)):
                await send({"type": "websocket.close", "code": 1008})
                return
            # Streamlit would check a proxy's origin by asking the internet for our own address.
            scope = {
                **scope,
                "headers": [header for header in scope["headers"] if header[0] != b"origin"],
            }
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        if scope["method"] not in ("GET", "HEAD") and from_another_site(Headers(scope=scope)):
            await PlainTextResponse(OTHER_SITE, 403)(scope, receive, send)
            return
        token = token_of(HTTPConnection(scope).cookies) or new_token()
        scope["mechgame.device"] = hashed(token)

        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                is_page = headers.get("content-type", "").startswith("text/html")
                if is_page or message["status"] == 303:
                    headers.append("set-cookie", cookie_header(token, scope))
                    headers["content-security-policy"] = _POLICY
                    headers["cache-control"] = "no-store"
            await send(message)

        await self._app(scope, receive, send_with_cookie)
