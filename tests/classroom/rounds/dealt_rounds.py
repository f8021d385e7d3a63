"""Rounds for points, played without a room."""

import json

from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.round import Flow, Seat
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.rounds.setup import Setup
from mechgame.classroom.rounds.transcript import write_transcript
from mechgame.mechanisms.option_list import Option
from mechgame.values.origins import Role

NAMES = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo"]
PLACES = [Option("Hill"), Option("Lake"), Option("Park")]
VALUES = Deal(({"Hill": 16, "Lake": 11}, {"Hill": 15, "Park": "5/2"}, {"Lake": 9, "Park": 7}))
PARITY = Setup("modular-game", extra={"modulus": 2}), Deal(({"0": 1}, {"1": 1}))
PEERS = Deal(({"+0": 10, "+1": 3},))
GAMES = {
    "parity": PARITY,
    "own residue": (Setup("modular-game"), Deal(({"+0": 1},))),
    "dictator": (Setup("random-dictator", PLACES), VALUES),
    "site": (Setup("left-right-middle"), Deal(("0", "3/2", "10"))),
    "chores": (Setup("biased-min-work", PLACES), Deal((("1", "5", "2"), ("4", "3", "2")))),
    "priority": (Setup("random-priority", PLACES), VALUES),
    "serial": (Setup("probabilistic-serial", PLACES), VALUES),
    "boston": (Setup("immediate-acceptance", PLACES), VALUES),
    "partition": (Setup("partition"), PEERS),
    "elimination": (Setup("sequential-elimination", PLACES, flow=Flow.TURNS), VALUES),
    "ranked elimination": (Setup("sequential-elimination"), PEERS),
}


def start(setup, deal, habits, **more):
    """A seat without a habit is a person's."""
    seats = [
        Seat(name, Role.SIMULATED if habit else Role.HUMAN, habit)
        for name, habit in zip(NAMES, habits, strict=False)
    ]
    return RoundRunner.start(1, setup.settings(seats), setup.flow, seats, deal=deal, **more)


def finish(runner):
    while runner.round.running:
        runner.advance()
    return runner.round


def written(round_):
    return json.loads(write_transcript(round_))
