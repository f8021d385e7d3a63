"""A learner gains from a habit, and only from a habit. Human-like players sometimes lie."""

from functools import partial
from random import Random

import pytest

from mechgame.classroom.rounds import runner
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.points import round_points, round_scores
from mechgame.classroom.rounds.round import Status
from mechgame.classroom.rounds.simulated import picked_numbers, simulated_answer
from mechgame.values.origins import Origin
from tests.classroom.rounds.dealt_rounds import GAMES, PARITY, finish, start


@pytest.fixture(autouse=True)
def _seeded(monkeypatch):
    monkeypatch.setattr(runner, "simulated_answer", partial(simulated_answer, random=Random(1)))


def mean_points(game, habit, rounds, number_at=None):
    """Return what a learner earns against a habit, or against a person who plays `number_at`."""
    histories, total = {0: {}, 1: {}}, 0
    for index in range(rounds):
        table = start(*game, ["learner", habit], histories=histories)
        if table.round.status == Status.OPEN:
            answer = {"numbers": [str(number_at(index))]}
            table.submit(table.round.step_id, 1, answer, Origin.HUMAN)
        total += round_points(finish(table))[0]
        for seat, by_range in picked_numbers(table.round).items():
            for bound, numbers in by_range.items():
                histories[seat].setdefault(bound, []).extend(numbers)
    return total / rounds


def test_a_learner_beats_a_person_who_alternates():
    assert mean_points(PARITY, "", 40, lambda index: index % 2) > 0.8


def test_a_learner_does_not_beat_uniform_numbers():
    # The standard error of 400 fair rounds is 0.025.
    assert 0.42 < mean_points(PARITY, "uniform", 400) < 0.58


@pytest.mark.parametrize(
    ("name", "hands"),
    [
        ("parity", ({"0": 1}, {"1": 1})),
        ("dictator", ({"Hill": 1}, {"Lake": 1})),
        ("priority", ({"Hill": 1},)),
    ],
)
def test_a_learner_takes_what_it_wants_from_a_fixed_player(name, hands):
    assert mean_points((GAMES[name][0], Deal(hands)), "fixed:1", 40) > 0.8


@pytest.mark.parametrize("name", ["dictator", "site", "chores", "boston", "elimination"])
def test_human_like_players_are_mostly_but_not_always_sincere(name):
    histories = {seat: {2: [0, 1], 4: [3]} for seat in range(4)}
    rounds = (
        finish(start(*GAMES[name], ["human-like"] * 4, histories=histories)) for _ in range(20)
    )
    sincere = [score.sincere for round_ in rounds for score in round_scores(round_).values()]
    assert 0.3 < sum(sincere) / len(sincere) < 1
