"""Rounds that a host can start without typing anything."""

from mechgame.classroom.rounds.round import Flow
from mechgame.classroom.rounds.setup import Setup
from mechgame.mechanisms.option_list import Option


def _options(*names: str) -> list[Option]:
    return [Option(name) for name in names]


_TOPICS = _options("Auctions", "Voting", "Matching", "Fair division")

PRESETS = {
    "Vote on lunch": Setup("random-dictator", _options("Pizza", "Sushi", "Tacos", "Curry")),
    "Evens against odds": Setup("modular-game", extra={"modulus": 2}),
    "Pick one of us": Setup("modular-game"),
    "Pick a number below 10": Setup("modular-game", extra={"modulus": 10}),
    "Place the café": Setup("left-right-middle"),
    "Split the chores": Setup("biased-min-work", _options("Shop", "Cook", "Clean")),
    "Elect a class rep": Setup("sequential-elimination"),
    "Knock out films, turn by turn": Setup(
        "sequential-elimination",
        _options("Comedy", "Thriller", "Musical", "Western", "Cartoon"),
        flow=Flow.TURNS,
    ),
    "Award a prize impartially": Setup("partition"),
    "Choose a school": Setup(
        "deferred-acceptance", _options("Hill", "Lake", "Park"), room_for_all=True
    ),
    "Choose a school, Boston style": Setup(
        "immediate-acceptance", _options("Hill", "Lake", "Park"), room_for_all=True
    ),
    "Share out essay topics": Setup(
        "probabilistic-serial", _TOPICS, {"draw": "balanced", "per_player": 1}, room_for_all=True
    ),
    "Queue for essay topics": Setup("random-priority", _TOPICS, room_for_all=True),
}
