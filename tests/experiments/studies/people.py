"""Simulated participants, who use a study's page as a browser does."""

from mechgame.experiments.studies.design_file import read_design
from mechgame.experiments.studies.owning import create_study
from mechgame.experiments.studies.participant.participant_page import StudyPage
from mechgame.experiments.studies.store import StudyStore
from mechgame.web.light_page.base import Visit

SMALLEST = {
    "format": 1,
    "conditions": ["solo"],
    "minimum": 1,
    "maximum": 9,
    "length": 30,
    "consent": "May we keep your moves?",
    "completion_code": "K7Q2",
}


def new_study(registry, **changes):
    store = StudyStore(registry.store.database)
    return store, create_study(store, read_design(SMALLEST | changes))


class Browser:
    def __init__(self, registry, study, device, **query):
        self.page = StudyPage(registry.store.database)
        self.visit = Visit(device, "127.0.0.1", {"code": study.code, **query})

    @property
    def screen(self):
        return self.page.screen(self.visit)

    @property
    def trial(self):
        form = self.screen.get("form", {})
        return form if form.get("type") == "trial" else None

    def act(self, kind, **more):
        self.page.act(self.visit, {"kind": kind, **more})
        return self

    def play(self, values, **more):
        trial = self.trial
        moves = [[value, 400, None, None] for value in values]
        start = len(trial["players"][0]["moves"])
        return self.act("moves", part=trial["part"], start=start, moves=moves, **more)

    def finish(self, choose):
        """`choose(condition, length)` gives the moves of each part."""
        while trial := self.trial:
            self.play(choose(trial["condition"], trial["length"]))
        return self
