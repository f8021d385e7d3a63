"""Whole activities played straight through the round runner, by scripted people."""

from collections.abc import Callable
from dataclasses import replace
from random import Random
from typing import NamedTuple

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.rounds.asks import Ask
from mechgame.classroom.rounds.round import Round, Seat, SeriesPlace, Status, Value
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.rounds.simulated import simulated_digits
from mechgame.classroom.series.played import PlayedActivity
from mechgame.mechanisms.base import Report
from mechgame.values.origins import Origin, Role


class Moment(NamedTuple):
    member: int
    round: Round
    seat: int
    ask: Ask


Script = Callable[[Moment], Value | None]
"""A script gives what differs from a sincere answer with uniform numbers. None misses the play."""


def sincere_answer(moment: Moment, random: Random) -> Value:
    ask, round_ = moment.ask, moment.round
    answer: Value = {"numbers": [simulated_digits("uniform", r, random) for r in ask.ranges]}
    if not (ask.eliminates or ask.report.field):
        return answer
    truth, options = round_.truths[moment.seat], round_.options(round_.names)
    if ask.report == Report.LOCATION:
        return answer | {"location": truth}
    if ask.report == Report.TIMES:
        return answer | {"times": [truth[task] for task in ask.choices]}
    ranking = sorted(ask.choices, key=lambda option: -truth.get(options[option], 0))
    if ask.eliminates:
        return answer | {"eliminate": ranking[-1]}
    return answer | {"ranking": ranking[:1] if ask.report == Report.FAVOURITE else ranking}


def careless(random: Random, lying: float = 0.3, habit: str = "uniform") -> Script:
    """Return a script that reports at random in a share of its plays."""

    def script(moment: Moment) -> Value:
        ask = moment.ask
        answer: Value = {"numbers": [simulated_digits(habit, r, random) for r in ask.ranges]}
        if random.random() < lying:
            length = 1 if ask.report == Report.FAVOURITE else len(ask.choices)
            answer |= {
                "ranking": random.sample(ask.choices, length),
                "eliminate": random.choice(ask.choices or [0]),
                "location": str(random.randint(0, 12)),
                "times": [str(random.randint(12, 36)) for _ in ask.choices],
            }
        return answer

    return script


def _finish(runner: RoundRunner, script: Script, origin: Origin, random: Random) -> Round:
    round_ = runner.round
    while round_.running:
        step = round_.step_id
        for seat in runner.awaited():
            moment = Moment(round_.seats[seat].member, round_, seat, runner.asks[seat])
            if (changes := script(moment)) is not None:
                runner.submit(step, seat, sincere_answer(moment, random) | changes, origin)
        if round_.step_id == step:
            runner.advance()
    return round_


def play(
    activity: Activity,
    players: int,
    script: Script = lambda moment: {},
    *,
    seed: int = 0,
    origin: Origin = Origin.HUMAN,
    simulated: int = 0,
) -> PlayedActivity:
    """Members count from 0, and the last `simulated` of them play by themselves."""
    random, rounds, size = Random(seed), [], activity.table_size or players
    everybody = [Seat(f"Pupil {k}", member=k) for k in range(players)]
    for k in range(players - simulated, players):
        everybody[k] = replace(everybody[k], role=Role.SIMULATED, habit="human-like")
    for number in range(1, activity.rounds + 1):
        for table in range(players // size):
            seats = everybody[table * size : (table + 1) * size]
            seats = [seats[(at + number - 1) % size] for at in range(size)]
            place, first = (
                SeriesPlace("s", number, activity.rounds, table + 1, players // size),
                None,
            )
            for rule in filter(None, [activity.setup.mechanism, activity.rival]):
                setup = replace(activity.setup, mechanism=rule)
                runner = RoundRunner.start(
                    len(rounds) + 1,
                    setup.settings(seats),
                    setup.flow,
                    seats,
                    deal=activity.deal,
                    place=place._replace(rival=first is not None),
                    numbers_from=first,
                )
                rounds.append(first := _finish(runner, script, origin, random))
    finished = [round_ for round_ in rounds if round_.status == Status.FINISHED]
    return PlayedActivity(f"played-{seed}", 1, activity.title, finished)
