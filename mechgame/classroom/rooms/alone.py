"""A series that one visitor plays against simulated learners, in a room of their device's own."""

from dataclasses import dataclass, replace
from typing import Any

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.activities.ready import FOR_POINTS
from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.simulated import LEARNER
from mechgame.values.origins import Role

VISITOR = 0
"""The visitor joins first, and so is this member."""
_FEWEST_ROUNDS = 6
_SCHOOL_TABLE = {
    "table_size": 3,
    "question": "Which school will you get, when each takes one of the three at your table?",
}
_CHANGES: dict[str, dict[str, Any]] = {
    # Each of its rounds is three games.
    "biased-min-work": {"rounds": 4},
    # Six students queue in 720 ways, which is too many for a learner to find a habit in.
    "deferred-acceptance": _SCHOOL_TABLE,
    "immediate-acceptance": _SCHOOL_TABLE | {"title": "Boston, for points", "rival": None},
}


def activity_alone(mechanism_key: str) -> Activity:
    """Return the class's activity, repeated whole until the learners have something to go by."""
    activity = FOR_POINTS[mechanism_key]
    rounds = -(-_FEWEST_ROUNDS // activity.rounds) * activity.rounds
    return replace(activity, **{"rounds": rounds, **_CHANGES.get(mechanism_key, {})})


@dataclass(frozen=True)
class AloneSeries:
    registry: RoomRegistry
    device: str
    mechanism_key: str

    @property
    def device_room(self) -> SingleDeviceRoom:
        return SingleDeviceRoom(self.registry, self.device, f"{self.mechanism_key}/alone")

    @property
    def activity(self) -> Activity:
        return activity_alone(self.mechanism_key)

    @property
    def learners(self) -> int:
        return (self.activity.table_size or 2) - 1

    @property
    def _guest(self) -> Guest:
        return Guest(self.registry, self.device_room.host.code, self.device)

    def start(self) -> None:
        """Deal the first round. While a series runs, a second press changes nothing."""
        host = self.device_room.host
        with self.device_room.room() as room:
            if room.busy:
                return
            self._guest.join("Visitor")
            if missing := 1 + self.learners - len(room.present()):
                host.add_players(Role.SIMULATED, missing, LEARNER)
            host.play(self.activity)

    def play(self, step_id: str, answer: object, *, rolled: bool = False) -> None:
        """Play a step. A play that is sent twice counts once."""
        with self.device_room.host.room() as room:
            self._guest.play(step_id, answer, rolled=rolled)
            self.skip_pause(room)

    def skip_pause(self, room: Room) -> None:
        """Deal the next round at once, as the last result stays on the screen beside it."""
        while room.series and room.series.pausing:
            self.device_room.host.hurry_series(room.series.stage)
