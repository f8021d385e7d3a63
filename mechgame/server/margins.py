"""Middleware that writes the pages' margins into Streamlit's empty document.

Styles that a page sends itself arrive after its buttons, and move them from under a click.
"""

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from mechgame.server.addresses import base_path
from mechgame.web.styles import joined_sheets


class Margins:
    def __init__(self, app: ASGIApp) -> None:
        self._app, self._base = app, base_path()
        # These rules go after the body, so that they win over those in Streamlit's head.
        self._style = b"<style>%s</style>" % joined_sheets(["server/streamlit.css"]).encode()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "GET" or scope["path"].rpartition("/")[0] != self._base:
            await self._app(scope, receive, send)
            return
        is_document = False

        async def send_with_style(message: Message) -> None:
            nonlocal is_document
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                is_html = headers.get("content-type", "").startswith("text/html")
                is_document = is_html and message["status"] == 200
                if is_document:
                    del headers["content-length"]
            elif is_document and not message.get("more_body"):
                message = {**message, "body": message.get("body", b"") + self._style}
            await send(message)

        uncompressed = [header for header in scope["headers"] if header[0] != b"accept-encoding"]
        await self._app({**scope, "headers": uncompressed}, receive, send_with_style)
