import json
import re
import time
from hashlib import sha256
from random import Random

import pytest

from mechgame.classroom.experiment.experimenter import (
    Experimenter,
    MoveBatch,
    play_moves,
    take_part,
)
from mechgame.classroom.experiment.trial_screens import recap, trial
from mechgame.classroom.rooms.human_numbers import clear_device
from mechgame.classroom.rooms.single_device import EXPERIMENTS, SingleDeviceRoom
from mechgame.cli import main
from mechgame.experiments.design import Condition, Design, MoveSet
from mechgame.experiments.export import codebook_sheet, draws_sheet, measures_sheet
from mechgame.experiments.findings import findings_of
from mechgame.experiments.scores import payoffs, scored_moves
from mechgame.randomness.model.machine import Machine
from mechgame.values.errors import InputError
from mechgame.web.sheets import to_csv
from tests.classroom.classroom import Classroom

SOLO, MACHINE, CLASSMATE = Condition


def begin(room, *conditions, alphabet=MoveSet.HANDS, length=10):
    Experimenter(room.host).start(Design(conditions, alphabet, length))
    for guest in room.guests:
        take_part(guest, room.state.experiment.id)
    return room.state.experiment


def send(room, seat, condition, start, values):
    moves = [[value, 200, None, None] for value in values]
    play_moves(room.guests[seat], MoveBatch(room.state.experiment.id, condition, start, moves))


def ended(room):
    experimenter, id_ = Experimenter(room.host), room.state.experiment.id
    experimenter.end(id_)
    return experimenter.load(id_)


def test_a_repeated_batch_counts_once_and_outlives_a_restart(room):
    begin(room, SOLO)
    send(room, 0, SOLO, 0, [0, 1, 2])
    room.restart()
    send(room, 0, SOLO, 1, [1, 2, 2])
    for start, values, message in (
        (9, [0], "out of turn"),
        (4, [3], "not one"),
        (4, [0] * 7, "more"),
    ):
        with pytest.raises(InputError, match=message):
            send(room, 0, SOLO, start, values)
    assert [move.value for move in ended(room).participants[0].moves[SOLO]] == [0, 1, 2, 2]
    with pytest.raises(InputError, match="has ended"):
        send(room, 0, SOLO, 4, [0])


@pytest.mark.parametrize(
    ("rival", "firsts"),
    [(MACHINE, "solo machine " * 2), (CLASSMATE, "solo " * 2 + "classmate " * 2)],
)
def test_the_order_is_counterbalanced(room, rival, firsts):
    experiment = begin(room, SOLO, rival)
    assert [experiment.condition(player) for player in experiment.participants] == firsts.split()


def test_a_move_is_hidden_from_the_partner_and_the_host_until_it_is_answered(room):
    experiment = begin(room, CLASSMATE)
    send(room, 0, CLASSMATE, 0, [0, 0, 0])
    send(room, 1, CLASSMATE, 0, [1])
    ben = experiment.participants[1]
    assert (len(experiment.replies(ben)), scored_moves(experiment, ben, CLASSMATE)) == (1, [(0, 1)])
    with pytest.raises(InputError, match="no such finished"):
        Experimenter(room.host).load(experiment.id)
    with pytest.raises(InputError, match="no such participant"):
        Experimenter(room.host).play_moves(1, MoveBatch(experiment.id, CLASSMATE, 1, [[0]]))
    with pytest.raises(InputError, match="more moves than"):
        send(room, 0, CLASSMATE, 3, [0] * 4)


def test_the_payoffs_are_those_of_the_games(room):
    hands = begin(room, CLASSMATE)
    assert payoffs(hands, 0) == [[0, -1, 1], [1, 0, -1], [-1, 1, 0]]
    ended(room)
    bits = begin(room, CLASSMATE, alphabet=MoveSet.BITS)
    assert (payoffs(bits, 0), payoffs(bits, 1)) == ([[1, -1], [-1, 1]], [[-1, 1], [1, -1]])


def test_only_an_idle_partner_is_replaced_and_those_moves_are_never_human(room, monkeypatch):
    experiment = begin(room, CLASSMATE)
    send(room, 0, CLASSMATE, 0, [0, 1, 2])
    send(room, 1, CLASSMATE, 0, [1])
    assert Experimenter(room.host).simulate_partners(experiment.id) == 0
    later = time.time() + 60
    monkeypatch.setattr(time, "time", lambda: later)
    assert Experimenter(room.host).simulate_partners(experiment.id) == 1
    send(room, 0, CLASSMATE, 3, [0] * 7)
    analysis = findings_of(ended(room)).analyses[CLASSMATE]
    assert [(player.name, player.length) for player in analysis.players] == [
        ("Ana", 10),
        ("Ben", 1),
    ]


def test_a_planted_effect_is_found_and_the_export_analyses_alike(registry, tmp_path, capsys):
    room = Classroom(registry, [f"Student {n}" for n in range(8)])
    experiment = begin(room, SOLO, MACHINE, length=40)
    for seat in range(8):
        for condition in experiment.design.order(seat):
            cycling = [(seat + move) % 3 for move in range(40)]
            values = cycling if condition == SOLO else Random(seat).choices(range(3), k=40)
            send(room, seat, condition, 0, values)
    experiment = ended(room)
    findings = findings_of(experiment)
    [comparison] = findings.comparisons
    assert comparison.score.low > 0 and comparison.score.p == 2 / 2**8

    draws = draws_sheet(experiment, pseudonyms=True)
    measures = measures_sheet(experiment, findings, pseudonyms=True)
    assert (len(draws.rows), len(measures.rows)) == (640, 16)
    assert "Student" not in repr([draws, measures])
    explained = {row[1] for row in codebook_sheet(experiment).rows}
    assert {name.removesuffix("_p") for name in [*draws.header, *measures.header]} <= explained

    (file := tmp_path / "draws.csv").write_bytes(to_csv(draws))
    assert main(["analyse", str(file), "--json"]) == 0
    again = {p["name"]: p["p"] for p in json.loads(capsys.readouterr().out)["players"]}
    assert again == {f"{row[0]} ({row[1]})": row[3] for row in measures.rows}


def test_the_machines_seed_is_sealed_first_and_shown_afterwards(room):
    experiment = begin(room, MACHINE)
    ana, moves = experiment.participants[0], [0, 1, 2, 2, 1, 0, 0, 1, 1, 2]
    before = json.dumps(trial(experiment, MACHINE, [ana]))
    send(room, 0, MACHINE, 0, moves)
    [seed] = re.findall(r"seed was (\w+)", recap(experiment, ana))
    assert seed not in before and sha256(seed.encode()).hexdigest()[:20] in before
    guesses = [Machine(3, seed, moves[:at]).guess() for at in range(10)]
    assert [scored.against for scored in scored_moves(ended(room), ana, MACHINE)] == guesses


@pytest.mark.parametrize(
    "fields",
    [
        {"conditions": ()},
        {"conditions": (SOLO, SOLO)},
        {"conditions": (CLASSMATE,)},
        {"length": 1001},
        {"lowest": 9},
        {"beat_ms": 10},
    ],
)
def test_an_impossible_design_is_refused(fields):
    with pytest.raises(InputError):
        Design(**{"conditions": (SOLO,), "alphabet": MoveSet.NUMBERS, "length": 10, **fields})


def test_clearing_a_device_spares_its_experiments_until_they_are_deleted(registry):
    device_room = SingleDeviceRoom(registry, "laptop", EXPERIMENTS)
    experimenter = Experimenter(device_room.host)
    with device_room.room() as room:
        experimenter.start(Design((SOLO,), MoveSet.COIN, 10))
    experimenter.enrol(room.experiment.id, ["Ana"])
    experimenter.play_moves(0, MoveBatch(room.experiment.id, SOLO, 0, [[1]]))
    clear_device(registry, "laptop")
    [listing] = experimenter.listings()
    experimenter.delete(listing.id)
    assert registry.store.database.query("SELECT count(*) FROM moves") == [(0,)]
