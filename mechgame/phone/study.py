"""The page on which people take part in a study, alone."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

from mechgame.errors import InputError
from mechgame.phone.page import SCRIPTS, Action, Page, Screen, Visit
from mechgame.phone.study_screens import refusal_screen, study_screen
from mechgame.rooms.hall import Hall
from mechgame.rooms.store.database import StorageError
from mechgame.studies.store import StudyStore
from mechgame.studies.taking_part import Visitor

_ACTIONS: dict[str, Callable[[Visitor, Action], None]] = {
    "consent": lambda visitor, _: visitor.consent(),
    "moves": Visitor.play,
    "answers": lambda visitor, action: visitor.answer(action.get("answers")),
    "withdraw": lambda visitor, _: visitor.withdraw(),
}


class StudyPage(Page):
    name = "study"
    title = "A study"
    script = SCRIPTS / "study.js"

    def __init__(self, hall: Hall) -> None:
        super().__init__(hall)
        self._store = StudyStore(hall.store.database)

    def group(self, visit: Visit) -> str:
        """One for all studies, whose only state is the database."""
        return self.name

    def hold(self, group: str) -> AbstractContextManager[object]:
        return nullcontext()

    def act(self, visit: Visit, action: Action) -> None:
        perform = _ACTIONS.get(str(action.get("kind")))
        if perform is None:
            raise InputError("A participant cannot do that.")
        perform(Visitor.at(self._store, visit.device, visit.query), action)

    def screen(self, visit: Visit) -> Screen:
        try:
            screen = study_screen(Visitor.at(self._store, visit.device, visit.query))
        except StorageError:
            raise
        except InputError as error:
            screen = refusal_screen(str(error))
        return {"room": "mechgame", **screen}
