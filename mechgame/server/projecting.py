"""The route on which a projector says what it is showing."""

from contextlib import suppress

from starlette.requests import Request
from starlette.responses import Response

from mechgame.errors import InputError
from mechgame.rooms.suspense import Showing
from mechgame.server.services import services


def hear_projector(request: Request) -> Response:
    """The answer is the same for a room that does not exist, so codes cannot be tried here."""
    hall, query, device = services().hall, request.query_params, request.scope["mechgame.device"]
    with (
        suppress(InputError),
        hall.room(request.path_params["code"]) as room,
        hall.releasing(room) as suspense,
    ):
        if "closed" in query:
            suspense.part(device)
        else:
            reveal, frame = (query.get(name, "")[:40] for name in ("reveal", "frame"))
            showing = Showing(reveal, frame, "result" in query)
            suspense.hear(device, showing, is_hosts=device in room.hosts)
    return Response(None, 204)
