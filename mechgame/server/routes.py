"""The routes beside Streamlit's own."""

from operator import attrgetter
from threading import Lock

from cachetools import LRUCache, cached
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route

from mechgame.classroom.rooms.hosts import redeem_host_key, round_for
from mechgame.classroom.rounds.transcript import write_transcript
from mechgame.server.debrief import debrief
from mechgame.server.how_random import how_random
from mechgame.server.kit import kit_file, vega_file
from mechgame.server.projecting import hear_projector
from mechgame.server.services import services
from mechgame.values.errors import InputError

WAIT_SECONDS = 25  # Proxies give up after 30 or 60 s.
UNCACHED = {"cache-control": "no-store"}


async def _wait(request: Request) -> Response:
    """Answer a Streamlit page with 200 once the channel's version changes, or 204 in a while."""
    channel, version = (request.query_params.get(name, "") for name in ("channel", "version"))
    if not version.removeprefix("-").isdecimal():
        return PlainTextResponse("The version must be a whole number.", 400)
    if await services().registry.signals.changed(channel, version, WAIT_SECONDS):
        return PlainTextResponse("moved", 200, UNCACHED)
    return Response(None, 204, UNCACHED)


def _host_link(request: Request) -> Response:
    """The key is spent, and leaves the address bar, before any page is drawn."""
    device = request.scope["mechgame.device"]
    try:
        code = redeem_host_key(services().registry, request.path_params["key"], device)
    except InputError as error:
        return PlainTextResponse(str(error), 503, UNCACHED)
    return RedirectResponse(f"../../host?{f'room={code}' if code else 'link=spent'}", 303)


# A finished round never changes, and every phone of a class asks for it at once.
_written = cached(LRUCache(4), attrgetter("id"), Lock())(write_transcript)


def _transcript(request: Request) -> Response:
    code, round_id = request.path_params["code"], request.path_params["round"]
    try:
        round_, _ = round_for(services().registry, code, round_id, request.scope["mechgame.device"])
    except InputError as error:
        return PlainTextResponse(str(error), 404, UNCACHED)
    name = f'attachment; filename="mechgame-round-{round_.number}.json"'
    headers = {"content-disposition": name, **UNCACHED}
    return Response(_written(round_), 200, headers, "application/json")


def routes(base: str) -> list[Route]:
    return [
        Route(f"{base}/kit/{{version}}/vega.js", vega_file),
        Route(f"{base}/api/how-random/{{code}}/{{round}}", how_random),
        Route(f"{base}/api/debrief/{{code}}/{{activity}}/{{screen}}", debrief),
        Route(f"{base}/api/wait", _wait),
        Route(f"{base}/api/projector/{{code}}", hear_projector, methods=["POST"]),
        Route(f"{base}/api/host/{{key}}", _host_link),
        Route(f"{base}/api/transcript/{{code}}/{{round}}", _transcript),
        Route(f"{base}/kit/{{version}}/{{name:path}}", kit_file),
    ]
