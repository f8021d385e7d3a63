"""Which outcome a page shows: the latest round under any of its rules, or else its example."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain, repeat
from typing import Any

from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.mechanisms.scenario import read_scenario
from mechgame.mechanisms.switching import under_mechanism
from mechgame.pictures.scene import Scene
from mechgame.ui.domains.table import Table
from mechgame.ui.memory import latest
from mechgame.values.errors import InputError
from mechgame.values.exact import write_integer

_OTHER_RANGE = (
    "The numbers were picked for another rule's range. Each counts here as its remainder in this "
    "rule's range, or as 0 if it was not asked for, so this shows an outcome and is no fair draw."
)


@dataclass(frozen=True)
class Outcome:
    title: str
    identity: str
    scene: Scene
    data: Mapping[str, Any]
    """This is the scenario as plain data."""
    round: Round | None = None
    """The example has none."""
    caveat: str = ""

    @property
    def is_as_played(self) -> bool:
        return self.round is not None and self.identity == self.round.id


def under_rule(outcome: Outcome, key: str) -> Outcome:
    """Return what the same plays give under another mechanism, or raise InputError."""
    switched, played = under_mechanism(outcome.data, key), outcome.scene.scenario
    players = [{k: v for k, v in p.items() if k != "numbers"} for p in switched["players"]]
    ranges = read_scenario({**switched, "players": players}).mechanism.game_set.ranges
    for player, numbers, bounds in zip(players, played.numbers, ranges, strict=True):
        if player["name"] not in played.absent:
            given = zip(chain(numbers, repeat(0)), bounds, strict=False)
            player["numbers"] = [write_integer(number % bound) for number, bound in given]
    data = {**switched, "players": players}
    scene = Scene(read_scenario(data), outcome.scene.marks)
    caveat = "" if ranges == played.mechanism.game_set.ranges else _OTHER_RANGE
    title = f"{outcome.title}, had the rule been {scene.scenario.mechanism.title.lower()}"
    return Outcome(title, f"{outcome.identity}:{key}", scene, data, outcome.round, caveat)


def _played(table: Table, round_id: str, count: int) -> Outcome:
    round_ = table.room.host.finished_round(round_id)
    revealed = revealed_scenarios(round_)[0]
    return Outcome(f"Your round {count}", round_id, Scene.of(revealed), revealed.data, round_)


def outcome_of(table: Table) -> Outcome:
    """Return the page's newest round that the table's rule can take, or else the example."""
    listings = [(t, t.room.host.finished()) for t in (table, *table.rivals) if t.room.used]
    newest = [(found[-1], len(found), t) for t, found in listings if found]
    for listing, count, source in sorted(newest, key=lambda entry: -entry[0].created):
        load = partial(_played, source, listing.id, count)
        outcome = latest(f"outcome-{source.room.page}", listing.id, load)
        if source is table:
            return outcome
        with suppress(InputError):
            switch = partial(under_rule, outcome, table.kind.key)
            return latest(f"switched-outcome-{table.room.page}", listing.id, switch)
    return Outcome("A worked example", table.room.page, Scene(table.scenario), table.example)


def rival_outcome(table: Table, rival: Table) -> Outcome:
    """Return the plays of the table's outcome under a rival's rule, or raise InputError."""
    shown, theirs = outcome_of(table), outcome_of(rival)
    if (shown.round and shown.round.id) == (theirs.round and theirs.round.id):
        return theirs
    return under_rule(shown, rival.kind.key)
