"""The page that a player's phone stays on, for rounds and experiments alike."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from mechgame.classroom.experiment.experimenter import play_moves, take_part
from mechgame.classroom.experiment.trial_screens import read_batch
from mechgame.classroom.phone.screens import guest_at, watched_screen
from mechgame.classroom.rooms.guests import CODE_LENGTH, Guest, find_room
from mechgame.classroom.rooms.registry import NoRoomError, RoomRegistry
from mechgame.classroom.rooms.throttle import MAX_TRACKED
from mechgame.values.errors import InputError
from mechgame.web.codes import read_code
from mechgame.web.database.database import StorageError
from mechgame.web.light_page.base import Action, Page, Screen, Visit
from mechgame.web.markup import tag
from mechgame.web.parts import headed, notice

ACTIONS: dict[str, Callable[[Guest, Action], object]] = {
    "nickname": lambda guest, action: guest.join(action.get("text", "")),
    "claim": lambda guest, action: guest.claim(action.get("text", "")),
    "play": lambda guest, action: guest.play(
        str(action.get("step")), action.get("answer"), rolled=bool(action.get("rolled"))
    ),
    "commit": lambda guest, action: guest.commit(str(action.get("step")), action.get("receipt")),
    "open": lambda guest, action: guest.open(str(action.get("step")), action),
    "consent": lambda guest, action: take_part(guest, str(action.get("experiment"))),
    "moves": lambda guest, action: play_moves(guest, read_batch(action)),
}

SCRIPTS = Path(__file__).resolve().with_name("scripts")


class JoinPage(Page):
    name = "join"
    title = "Join a room"
    sheets = (
        "web/base.css",
        "pictures/sums/player_sum.css",
        "classroom/rounds/record.css",
        "web/controls.css",
        "experiments/trials/trial.css",
        "web/light_page/light_page.css",
        "classroom/phone/phone.css",
    )
    script = SCRIPTS / "join.js"
    later_script = SCRIPTS / "check.js"

    def __init__(self, registry: RoomRegistry) -> None:
        super().__init__(registry.store.database)
        self.registry = registry
        self._found: set[tuple[str, str]] = set()
        """This pairs each address with the codes it knows.

        One player's typos must not slow a class that shares an address.
        """

    def group(self, visit: Visit) -> str:
        code = read_code(visit.query.get("room", ""))
        return code if len(code) == CODE_LENGTH else ""

    @contextmanager
    def hold(self, group: str) -> Iterator[None]:
        with ExitStack() as held:
            with suppress(NoRoomError):  # `act` says so, and counts the guess
                held.enter_context(self.registry.room(group))
            yield

    def delay(self, visit: Visit) -> float:
        seconds, code = self.registry.code_guesses.delay(visit.address), self.group(visit)
        return seconds if code and (visit.address, code) not in self._found else 0

    def _guest(self, visit: Visit) -> Guest:
        device, address, query = visit
        code = find_room(self.registry, query.get("room", ""), device, address, delayed=True)
        if len(self._found) >= MAX_TRACKED:
            self._found.clear()
        self._found.add((address, code))
        return guest_at(self.registry, code, device, query.get("test", ""))

    def act(self, visit: Visit, action: Action) -> None:
        perform = ACTIONS.get(str(action.get("kind")))
        if perform is None:
            raise InputError("A player's phone cannot do that.")
        perform(self._guest(visit), action)

    def screen(self, visit: Visit) -> Screen:
        if not visit.query.get("room"):
            return self._code_screen(visit, None)
        try:
            guest = self._guest(visit)
            test = "" if guest.test_player is None else f"&test={guest.test_player}"
            return {**watched_screen(guest), "search": f"?room={guest.code}{test}"}
        except StorageError:
            raise
        except InputError as error:
            return self._code_screen(visit, str(error))

    def _code_screen(self, visit: Visit, problem: str | None) -> Screen:
        last = self.registry.store.last_joined(visit.device)
        back = last and tag("a", f"Back to room {last}", href=f"join?room={last}")
        return {
            "room": "mechgame",
            "html": headed(self.title, problem and notice(problem, "warning")),
            "form": {"type": "code"},
            "footer": tag("p.mg-links", back, tag("a", "Home", href="./")),
        }
