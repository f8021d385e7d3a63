"""The route on which a projector says what it is showing."""

from contextlib import suppress

from starlette.requests import Request
from starlette.responses import Response

from mechgame.classroom.rooms.held_results import Showing
from mechgame.server.services import services
from mechgame.values.errors import InputError


def hear_projector(request: Request) -> Response:
    """The answer is the same for a room that does not exist, so codes cannot be tried here."""
    registry, query, device = (
        services().registry,
        request.query_params,
        request.scope["mechgame.device"],
    )
    with (
        suppress(InputError),
        registry.room(request.path_params["code"]) as room,
        registry.releasing(room) as held_results,
    ):
        if "closed" in query:
            held_results.part(device)
        else:
            reveal, frame = (query.get(name, "")[:40] for name in ("reveal", "frame"))
            showing = Showing(reveal, frame, "result" in query)
            held_results.hear(device, showing, is_hosts=device in room.hosts)
    return Response(None, 204)
