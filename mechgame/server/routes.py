"""The routes beside Streamlit's own."""

import hashlib
from functools import cache
from operator import attrgetter
from threading import Lock

from cachetools import LRUCache, cached
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route

from mechgame.charts.vega import browser_script
from mechgame.errors import InputError
from mechgame.rooms.hosts import redeem_host_key, round_for
from mechgame.rounds.transcript import write_transcript
from mechgame.server.how_random import how_random
from mechgame.server.locations import KIT, PICTURES
from mechgame.server.projecting import hear_projector
from mechgame.server.services import services

WAIT_SECONDS = 25  # under the 30 and 60 s at which proxies give up
UNCACHED = {"cache-control": "no-store"}
_KEPT = {"cache-control": "max-age=31536000, immutable"}


@cache
def _kit() -> dict[str, bytes]:
    """The scripts by name, and all the style sheets as one."""
    sheets = [*sorted(PICTURES.glob("*.css")), *sorted(KIT.glob("*.css"))]
    scripts = {path.name: path.read_bytes() for path in sorted(KIT.glob("*.js"))}
    return {**scripts, "styles.css": b"\n".join(path.read_bytes() for path in sheets)}


@cache
def kit_url() -> str:
    """It changes with the contents, so browsers may keep the files for good."""
    return f"kit/{hashlib.sha256(b''.join(_kit().values())).hexdigest()[:10]}"


async def _kit_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _kit():
        return PlainTextResponse("Not found.", 404)
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    return Response(_kit()[name], 200, _KEPT, kind)


def _vega(_: Request) -> Response:
    return Response(browser_script(), 200, _KEPT, "text/javascript")


async def _wait(request: Request) -> Response:
    """For Streamlit's pages: 200 as soon as the channel's version has moved, or 204 in a while."""
    channel, version = (request.query_params.get(name, "") for name in ("channel", "version"))
    if not version.removeprefix("-").isdecimal():
        return PlainTextResponse("The version must be a whole number.", 400)
    if await services().hall.signals.changed(channel, version, WAIT_SECONDS):
        return PlainTextResponse("moved", 200, UNCACHED)
    return Response(None, 204, UNCACHED)


def _host_link(request: Request) -> Response:
    """The key is spent, and leaves the address bar, before any page is drawn."""
    device = request.scope["mechgame.device"]
    try:
        code = redeem_host_key(services().hall, request.path_params["key"], device)
    except InputError as error:
        return PlainTextResponse(str(error), 503, UNCACHED)
    return RedirectResponse(f"../../host?{f'room={code}' if code else 'link=spent'}", 303)


# A finished round never changes, and every phone of a class asks for it at once.
_written = cached(LRUCache(4), attrgetter("id"), Lock())(write_transcript)


def _transcript(request: Request) -> Response:
    code, round_id = request.path_params["code"], request.path_params["round"]
    try:
        round_, _ = round_for(services().hall, code, round_id, request.scope["mechgame.device"])
    except InputError as error:
        return PlainTextResponse(str(error), 404, UNCACHED)
    name = f'attachment; filename="mechgame-round-{round_.number}.json"'
    headers = {"content-disposition": name, **UNCACHED}
    return Response(_written(round_), 200, headers, "application/json")


def routes(base: str) -> list[Route]:
    return [
        Route(f"{base}/kit/{{version}}/vega.js", _vega),
        Route(f"{base}/api/how-random/{{code}}/{{round}}", how_random),
        Route(f"{base}/api/wait", _wait),
        Route(f"{base}/api/projector/{{code}}", hear_projector, methods=["POST"]),
        Route(f"{base}/api/host/{{key}}", _host_link),
        Route(f"{base}/api/transcript/{{code}}/{{round}}", _transcript),
        Route(f"{base}/kit/{{version}}/{{name}}", _kit_file),
    ]
