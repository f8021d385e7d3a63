"""Jobs for the pool: the visitor's changes to a scenario."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from random import Random

from mechgame.classroom.rounds.draft_scenario import with_settings
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.mechanisms.switching import reports_under
from mechgame.values.errors import InputError
from mechgame.values.exact import brief, to_digits, write_integer
from mechgame.values.origins import Origin
from mechgame.values.words import counted
from mechgame.whatif.edits import Play, fitted, playing, ranges_of
from mechgame.whatif.profile import Data
from mechgame.whatif.sandbox.editor_state import scenario_of
from mechgame.whatif.sandbox.opening import Opened, open_scenario
from mechgame.whatif.strategies import MAX_WEIGHTS


def edit(table: Data, reshaped: bool) -> Opened:
    """A number typed out of range is refused, but one whose range has shrunk wraps round."""
    scenario = scenario_of(table)
    return open_scenario(fitted(scenario) if reshaped else scenario)


def configure(text: str, settings: Data) -> Opened:
    typed = {str(name): str(value) for name, value in settings.items()}
    scenario = json.loads(text)
    return open_scenario(fitted(with_settings(scenario, typed, len(scenario["players"]))))


def switch(text: str, key: str) -> Opened:
    return open_scenario(fitted(reports_under(json.loads(text), key)))


def give_report(text: str, seats: Sequence[int], report: object) -> Opened:
    scenario = json.loads(text)
    for seat in seats:
        scenario["players"][seat][find_mechanism(scenario["mechanism"]).report.field] = report
    return open_scenario(fitted(scenario))


def give_plays(text: str, plays: Mapping[int, Play]) -> Opened:
    return open_scenario(playing(json.loads(text), plays))


def roll_numbers(text: str, seats: Sequence[int], seed: str) -> Opened:
    ranges, random = ranges_of(json.loads(text)), Random(seed)
    rolled = {seat: [write_integer(random.randrange(r)) for r in ranges[seat]] for seat in seats}
    return give_plays(text, {seat: {"numbers": numbers} for seat, numbers in rolled.items()})


def compact_ends(text: str) -> Opened:
    """Switch to the compact ordering, with everyone but the two end seats uniform."""
    scenario = {**json.loads(text), "lottery": "compact"}
    last = len(scenario["players"]) - 1
    plays: dict[int, Play] = {seat: {"strategy": "uniform"} for seat in range(last)}
    plays |= {0: {"numbers": [0, last // 2]}, last: {"numbers": [0, 0]}}
    return open_scenario(fitted(playing(scenario, plays)))


def _typed_by_people(rounds: Iterable[Round]) -> Counter[tuple[int, int]]:
    """Return how often each number was typed, with the range that it was typed in."""
    counts: Counter[tuple[int, int]] = Counter()
    for table in (table for round_ in rounds for table in revealed_scenarios(round_)):
        draw = table.scenario.mechanism.game_set
        for play in zip(table.scenario.numbers, draw.ranges, table.origins, strict=True):
            counts.update(
                (number, bound)
                for number, bound, origin in zip(*play, strict=True)
                if origin == Origin.HUMAN and bound > 1
            )
    return counts


def give_habits(text: str, seats: Sequence[int], rounds: Sequence[Round]) -> tuple[Opened, str]:
    """Give seats the weights that a room's people typed, and say how they were measured."""
    widest, counts = max(map(max, ranges_of(json.loads(text)))), _typed_by_people(rounds)
    if not counts:
        raise InputError(
            "Nobody has typed a number in a finished round of that room. "
            "Rolled, simulated and test numbers do not count."
        )
    same = {entry: count for entry, count in counts.items() if entry[1] == widest}
    weights: Counter[int] = Counter()
    for (number, _), count in (same or counts).items():
        weights[number % widest] += count
    kept = sorted(weights.most_common(MAX_WEIGHTS))
    measured = counted(sum(count for _, count in kept), "number")
    note = f"These weights count {measured} that people typed from 0 to {brief(widest - 1)}."
    if not same:
        note = (
            f"Nobody in that room has played from 0 to {brief(widest - 1)}, so these weights "
            f"count {measured} typed in other ranges, wrapped round to fit."
        )
    play = {"strategy": {to_digits(number): count for number, count in kept}}
    return give_plays(text, dict.fromkeys(seats, play)), note
