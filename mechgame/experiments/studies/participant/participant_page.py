"""The page on which people take part in a study, alone."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from mechgame.experiments.studies.participant.screens import refusal_screen, study_screen
from mechgame.experiments.studies.store import StudyStore
from mechgame.experiments.studies.taking_part import Visitor
from mechgame.values.errors import InputError
from mechgame.web.database.database import Database, StorageError
from mechgame.web.light_page.base import Action, Page, Screen, Visit

_ACTIONS: dict[str, Callable[[Visitor, Action], None]] = {
    "consent": lambda visitor, _: visitor.consent(),
    "moves": Visitor.play,
    "answers": lambda visitor, action: visitor.answer(action.get("answers")),
    "withdraw": lambda visitor, _: visitor.withdraw(),
}


class StudyPage(Page):
    name = "study"
    title = "A study"
    sheets = (
        "web/base.css",
        "web/controls.css",
        "experiments/trials/trial.css",
        "web/light_page/light_page.css",
        "experiments/studies/participant/study.css",
    )
    script = Path(__file__).resolve().with_name("study.js")

    def __init__(self, database: Database) -> None:
        super().__init__(database)
        self._store = StudyStore(database)

    def group(self, visit: Visit) -> str:
        """Put all studies in one group, as their only state is the database."""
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
