"""The light pages and their requests. None of them reaches Streamlit or its middleware."""

import json
from collections.abc import Awaitable, Callable
from typing import Any
from urllib.parse import parse_qsl

from cachetools import LRUCache
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from mechgame.classroom.phone.join import JoinPage
from mechgame.experiments.studies.participant.participant_page import StudyPage
from mechgame.server import guards
from mechgame.server.addresses import base_path
from mechgame.server.gate import NO_COOKIE, cookie_header, new_token, token_of
from mechgame.server.guards import RateLimit, RefusedError
from mechgame.server.routes import UNCACHED, WAIT_SECONDS
from mechgame.server.services import services
from mechgame.web.codes import hashed
from mechgame.web.light_page.base import Page, Visit
from mechgame.web.light_page.document import Document
from mechgame.web.light_page.writer import Answer, Writer
from mechgame.web.parts import notice

_STATUS_OF_CAUSE = {None: 200, "StorageError": 507, "Fault": 500}
_REFUSED = 422

Endpoint = Callable[[Request], Awaitable[Response]]


def _json(answer: Answer, status: int | None = None) -> Response:
    status = status or _STATUS_OF_CAUSE.get(answer.get("cause"), _REFUSED)
    return Response(json.dumps(answer), status, UNCACHED, "application/json")


def _visit(request: Request, token: str) -> Visit:
    query = dict(parse_qsl(request.scope["query_string"].decode("latin-1")))
    address, _ = request.scope.get("client") or ("local", 0)
    return Visit(hashed(token), address, query)


class _Endpoints:
    def __init__(self, page: Page) -> None:
        self._page, self._document, self._writer = page, Document(type(page)), Writer(page)
        self._rate = RateLimit()
        self._last_done: LRUCache[str, tuple[int, Answer]] = LRUCache(guards.MAX_DEVICES)

    def _admit(self, request: Request) -> Visit:
        guards.check_origin(request)
        token = token_of(request.cookies)
        if token is None:
            raise RefusedError(403, "NoCookie", NO_COOKIE)
        visit = _visit(request, token)
        self._rate.count(visit.device)
        return visit

    async def open(self, request: Request) -> Response:
        token = token_of(request.cookies) or new_token()
        visit = _visit(request, token)
        self._rate.count(visit.device)
        answer = await self._writer.answer(visit)
        screen = answer.get("screen") or {"html": notice(answer["error"], "error")}
        gzipped = "gzip" in request.headers.get("accept-encoding", "")
        headers = {
            **UNCACHED,
            **({"content-encoding": "gzip"} if gzipped else {}),
            "set-cookie": cookie_header(token, request.scope),
            "content-security-policy": self._document.policy,
        }
        return Response(self._document.write(screen, gzipped=gzipped), 200, headers, "text/html")

    async def later_script(self, _: Request) -> Response:
        return Response(self._document.later_script, 200, UNCACHED, "text/plain")

    async def act(self, request: Request) -> Response:
        visit = self._admit(request)
        action = await guards.read_action(request)
        if action["kind"] == "look":
            return _json(await self._writer.answer(visit))
        # A repeat, whose first answer was lost, must not undo what has happened since.
        identity = hash((repr(action), request.scope["query_string"]))
        last, reply = self._last_done.get(visit.device, (None, {}))
        if last == identity and "id" in action:
            return _json({**await self._writer.answer(visit), **reply})
        answer = await self._writer.answer(visit, action)
        if answer.get("done"):
            reply = {name: value for name, value in answer.items() if name != "screen"}
            self._last_done[visit.device] = identity, reply
        return _json(answer)

    async def wait(self, request: Request) -> Response:
        """Answer with the next screen once the channel's version changes, or 204 in a while."""
        visit = self._admit(request)
        channel, version = (visit.query.get(name, "") for name in ("channel", "version"))
        if channel and await services().registry.signals.changed(channel, version, WAIT_SECONDS):
            return _json(await self._writer.answer(visit))
        return Response(None, 204, UNCACHED)


class PhoneRoutes:
    def __init__(self, app: ASGIApp) -> None:
        self._app, base = app, base_path()
        self._routes: dict[tuple[Any, Any], Endpoint] = {}
        registry = services().registry
        for page in (JoinPage(registry), StudyPage(registry.store.database)):
            endpoints = _Endpoints(page)
            self._routes |= {
                ("GET", f"{base}/{page.name}"): endpoints.open,
                ("POST", f"{base}/api/act/{page.name}"): endpoints.act,
                ("GET", f"{base}/api/wait/{page.name}"): endpoints.wait,
                ("GET", f"{base}/api/script/{page.name}"): endpoints.later_script,
            }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        endpoint = self._routes.get((scope.get("method"), scope.get("path")))
        if endpoint is None:
            await self._app(scope, receive, send)
            return
        try:
            response = await endpoint(Request(scope, receive))
        except RefusedError as refused:
            response = _json({"error": str(refused), "cause": refused.cause}, refused.status)
            if refused.status == 429:
                response.headers["retry-after"] = "1"
        await response(scope, receive, send)
