"""A scenario from a file as a finished round, so that it is kept and audited like any other."""

from collections.abc import Collection, Mapping
from typing import Any

from mechgame.exact import read_quantity, to_digits, write_quantity
from mechgame.mechanisms.reading import positions
from mechgame.mechanisms.scenario import FORMAT, read_scenario
from mechgame.rounds.round import Flow, Origin, Seat, Status
from mechgame.rounds.runner import RoundRunner


def _written(quantity: object) -> str:
    return write_quantity(read_quantity(quantity, "A quantity"))


def _answers(data: Mapping[str, Any]) -> list[dict[str, Any]]:
    scenario = read_scenario(data)
    mechanism, absent = scenario.mechanism, set(scenario.absent)
    position_of, answers = positions(mechanism.options), []
    for seat, player in enumerate(data["players"]):
        picks = (position_of[name] for name in player.get("ranking") or ())
        answer: dict[str, Any] = {
            "ranking": [pick for pick in picks if pick in mechanism.candidates_for(seat)],
            "location": _written(player.get("location", 0)),
            "times": list(map(_written, player.get("times", ()))),
        }
        if player["name"] not in absent:
            answer["numbers"] = list(map(to_digits, scenario.numbers[seat]))
        answers.append(answer)
    return answers


def play_scenario(
    data: Mapping[str, Any], rolled: Collection[str], number: int, *, human: bool = False
) -> RoundRunner:
    """Nobody can tell who made up a file's numbers, so the person who brings it says."""
    answers, rolled = _answers(data), set(rolled)
    given = Origin.HUMAN if human else Origin.PREFILLED
    settings = {name: value for name, value in data.items() if name != "players"}
    seats = [Seat(player["name"]) for player in data["players"]]
    runner = RoundRunner.start(number, {"format": FORMAT, **settings}, Flow.TOGETHER, seats)
    while runner.round.status == Status.OPEN:
        step_id = runner.round.step_id
        for seat in list(runner.asks):
            origin = Origin.ROLLED if seats[seat].name in rolled else given
            runner.submit(step_id, seat, answers[seat], origin, strict=False)
    runner.advance()
    return runner
