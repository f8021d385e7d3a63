"""The route from which the wall and the phones get a debrief, so that no result waits for it."""

from contextlib import suppress
from threading import Lock

from cachetools import LRUCache
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from mechgame.classroom.debrief import TITLE, debrief_for_player, debrief_frames
from mechgame.classroom.phone.screens import guest_at
from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.hosts import played_activity
from mechgame.classroom.rooms.registry import NoRoomError
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds.round import Status
from mechgame.classroom.series.played import PlayedActivity
from mechgame.server.services import services
from mechgame.values.errors import InputError
from mechgame.web.markup import join, tag
from mechgame.web.parts import notice

_loaded: LRUCache[tuple[str, str], PlayedActivity] = LRUCache(2)
_loading = Lock()


def _played(guest: Guest, activity_id: str) -> PlayedActivity:
    """A whole class asks at once, so the first loads it and the others wait."""
    with _loading:
        if (key := (guest.code, activity_id)) not in _loaded:
            _loaded[key] = played_activity(guest.registry, *key)
        return _loaded[key]


def _has_just_ended(room: Room, activity_id: str) -> bool:
    if room.series:
        return room.series.id == activity_id and not room.series.running
    return bool(room.round and (room.round.id, room.round.status) == (activity_id, Status.FINISHED))


def _viewer(guest: Guest, activity_id: str) -> tuple[int | None, set[str]]:
    """Return the member that is asking, if any, and the room's hidden names."""
    with suppress(NoRoomError), guest.registry.room(guest.code) as room:
        if _has_just_ended(room, activity_id):
            member = guest.member(room)
            return member.id if member and not member.removed else None, room.hidden
    # A room that does not exist gets the same answer, so that codes cannot be tried here.
    raise InputError("The room has moved on from this activity.")


def debrief(request: Request) -> Response:
    """Anyone who may watch the wall gets its steps. A phone gets only its own player's words."""
    code, activity_id, screen = (request.path_params[n] for n in ("code", "activity", "screen"))
    device, test = request.scope["mechgame.device"], request.query_params.get("test", "")
    guest = guest_at(services().registry, code, device, test)
    answer: dict[str, object]
    try:
        member_id, hidden = _viewer(guest, activity_id)
        if screen == "wall":
            frames = debrief_frames(_played(guest, activity_id), hidden)
            answer = {"title": TITLE, "frames": [frame._asdict() for frame in frames]}
        else:
            words = member_id is not None and debrief_for_player(
                _played(guest, activity_id), member_id
            )
            answer = {"html": join(tag("h2", "How you played"), words) if words else ""}
    except InputError as error:
        answer = {"error": str(error), "html": notice(str(error), "warning")}
    return JSONResponse(answer, 200, {"cache-control": "no-store"})
