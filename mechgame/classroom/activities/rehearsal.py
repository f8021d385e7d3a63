"""A room in which simulated players go through a plan."""

from contextlib import suppress

from mechgame.classroom.activities.plan import Plan
from mechgame.classroom.activities.room_plan import give_plan, play_from_plan
from mechgame.classroom.rooms.hosts import Host, open_room
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.values.errors import InputError
from mechgame.values.origins import Role

TITLE = "Rehearsal with simulated players"
# The mix gives the debrief something to find: habits, and learners who exploit them.
_CLASS = {"uniform": 3, "human-like": 6, "learner": 3}


def _clear_earlier(registry: RoomRegistry, device: str, latest: str) -> None:
    """Rehearsals must not pile up. One that a person has joined is theirs to delete."""
    for listing in registry.store.list_rooms(device):
        if listing.title == TITLE and listing.code != latest:
            host = Host(registry, listing.code, device)
            with suppress(InputError), host.room() as room:
                if {member.role for member in room.members.values()} == {Role.SIMULATED}:
                    host.delete()


def rehearse(
    registry: RoomRegistry, device: str, address: str, plan: Plan, password: str = ""
) -> str:
    """Open a room of simulated players, start the plan's first activity, and return the code."""
    host = Host(registry, open_room(registry, device, address, TITLE, password), device)
    _clear_earlier(registry, device, host.code)
    give_plan(host, plan)
    for habit, how_many in _CLASS.items():
        host.add_players(Role.SIMULATED, how_many, habit)
    play_from_plan(host, 0)
    return host.code
