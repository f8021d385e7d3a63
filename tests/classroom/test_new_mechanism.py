"""A mechanism that is declared here alone works in rooms, forms and flags."""

import json
from functools import cached_property
from random import Random

import pytest
from streamlit.testing.v1 import AppTest

import mechgame
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.classroom.rounds.from_draft import play
from mechgame.classroom.rounds.round import Status
from mechgame.classroom.rounds.setup import Setup
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.cli import main
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism, Report, StepKind, step
from mechgame.mechanisms.games.modular import common_game_set
from mechgame.mechanisms.option_list import Option, OptionList
from mechgame.mechanisms.settings import Count
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.views import VIEWS
from mechgame.pictures.views.base import View
from mechgame.ui.settings import table_shape
from mechgame.web.markup import tag
from tests.classroom.classroom import Classroom
from tests.classroom.test_screens import screens
from tests.test_round_trips import ROUTES, content

SKIP = Count("skip", "Seats to skip", least=0, default=0)
SCENARIO = {
    "mechanism": "raffle",
    "prizes": ["Mug", "Pen"],
    "players": [{"name": name, "ranking": ["Pen"], "numbers": [1, 0]} for name in "ABC"],
}


class Raffle(Mechanism):
    """A game for each prize, whose residue is the seat that wins it."""

    key = "raffle"
    title = "Raffle"
    steps = (StepKind.TASK,)
    report = Report.RANKING
    option_list = OptionList("prizes", "Prize")
    settings = (SKIP,)

    def __init__(self, source):
        super().__init__(source)
        self.skip = SKIP.read(source.fields)

    @cached_property
    def game_set(self):
        return common_game_set(len(self.names), [len(self.names)] * len(self.options))

    def decide(self, residues):
        won = {name: [] for name in self.names}
        for prize, residue in zip(self.options, residues, strict=True):
            won[self.names[(residue + self.skip) % len(self.names)]].append(prize)
        return {"assignment": won}

    def explain(self, residues):
        return [step("prize", f"{prize} is drawn.") for prize in self.options]

    def check(self, outcome):
        return []


class RaffleView(View):
    def headline(self):
        return "Drawn"

    def frames(self):
        return [Frame("Prizes", "Drawn", tag("p", "Drawn"))]

    def verdicts(self):
        won = self.mechanism.received(self.scenario.outcome)
        return [PlayerResult(f"You won {len(prizes)}", "") for prizes in won.values()]


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(MECHANISMS, "raffle", Raffle)
    monkeypatch.setitem(VIEWS, "raffle", RaffleView)


@pytest.mark.parametrize(
    "declared",
    [
        {},
        {"steps": (StepKind.REPORT, StepKind.TASK)},
        {"report": Report.NONE},
        {"report": Report.TIMES},
        {"min_players": 3, "max_players": 3},
    ],
)
def test_a_room_plays_it_game_by_game(registry, declared):
    kind = MECHANISMS["raffle"] = type("Variant", (Raffle,), declared)
    room, rng, prizes = Classroom(registry, "ABCDE"), Random(0), ["Mug", "Pen", "Hat"]
    room.host.start(Setup("raffle", list(map(Option, prizes)), {"skip": 1}))
    sums = dict.fromkeys(prizes, 0)
    while room.round.running:
        assert "partner" not in str(screens(room)) or kind.table_size or kind.report == Report.TIMES
        number, stage = sum(s.kind == StepKind.TASK for s in room.round.steps), room.round.stage
        for seat, ask in list(room.state.runner.asks.items())[:5]:
            if room.round.status == Status.OPEN:
                answer = simulated_answer("uniform", ask, rng)
                room.play(seat, **answer)
                if seat < (kind.table_size or 5):
                    sums[prizes[number - 1]] += sum(map(int, answer["numbers"]))
        room.host.advance(stage)
    names = room.scenario.mechanism.names
    assert room.scenario.outcome["assignment"] == {
        name: [prize for prize in prizes if (sums[prize] + 1) % len(names) == seat]
        for seat, name in enumerate(names)
    }
    assert all(room.scenario.mechanism.rankings)
    assert "You won" in str(screens(room))
    assert verify(json.loads(write_transcript(room.round))).holds


def test_its_setting_is_validated_and_gets_a_flag(tmp_path, capsys):
    with pytest.raises(mechgame.InputError, match="skip: -1 is not between 0"):
        mechgame.run({**SCENARIO, "skip": -1})
    (file := tmp_path / "raffle.json").write_text(json.dumps(SCENARIO))
    assert main(["run", str(file), "--skip", "2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["outcome"]["assignment"]["C"] == ["Mug", "Pen"]


def test_files_links_and_the_sandbox_take_it():
    scenario = {**SCENARIO, "skip": 2}
    for route in ROUTES.values():
        assert content(route(scenario)) == content(scenario)


def test_the_table_offers_its_setting_and_plays_it():
    shape, draft = table_shape(Raffle, turns_made=False), draft_of(SCENARIO)
    assert (shape["noun"], shape["settings"][0]["label"]) == ("Prize", "Seats to skip")
    draft.settings["skip"] = "1"
    assert play(draft, 1).tables[0].scenario.outcome["assignment"]["B"] == ["Mug", "Pen"]


def test_the_hosts_form_starts_it_with_its_setting(room):
    def page(host):
        from mechgame.ui.classroom.custom_round import show_custom_round

        show_custom_round(host)

    form = AppTest.from_function(page, args=(room.host,), default_timeout=60).run()
    form.selectbox[1].set_value("raffle").run()
    assert (form.text_area[0].label, form.text_input[-1].label) == (
        "Prizes, one per line",
        SKIP.label,
    )
    form.text_area[0].set_value("Mug\nPen")
    form.text_input[-1].set_value("3")
    form.button[0].click().run()
    assert (room.round.settings["prizes"], room.round.settings["skip"]) == (["Mug", "Pen"], 3)
