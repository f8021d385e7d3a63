"""Going on without players who hold a place in the range, which takes a round of its own.

Numbers that were picked from 0 to 3 give three voters unequal chances, so they are picked again.
"""

from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.round import Flow, Round
from mechgame.classroom.rounds.runner import RoundRunner


def replay_among_reporters(round_: Round, number: int) -> RoundRunner:
    """Start a round of those who have played, with their reports entered and numbers to come."""
    plays = round_.steps[0].plays
    kept = sorted(seat for seat, play in plays.items() if play.value)
    seats = [round_.seats[seat] for seat in kept]
    deal = Deal(tuple(round_.truths[seat] for seat in kept), as_given=True) if round_.deal else None
    runner = RoundRunner.start(number, round_.settings, Flow.STAGED, seats, deal=deal)
    step_id = runner.round.step_id
    for seat in runner.awaited():
        play = plays[kept[seat]]
        runner.submit(step_id, seat, play.value, play.origin)
    return runner
