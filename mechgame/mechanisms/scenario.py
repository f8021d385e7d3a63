"""A scenario: a mechanism with its reports, and the numbers that were played."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, zip_longest
from typing import Any

from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Check, Mechanism, Method, Outcome, Step, step
from mechgame.mechanisms.games.modular import Game
from mechgame.mechanisms.reading import (
    MAX_NAME_LENGTH,
    MAX_OPTIONS,
    MAX_PLAYERS,
    ScenarioFields,
    hint,
    read_list,
    read_names,
    read_object,
    refuse_unknown,
)
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import brief, read_integer, write_integer
from mechgame.values.words import counted, listed

FORMAT = 1


@dataclass(frozen=True)
class Scenario:
    mechanism: Mechanism
    numbers: tuple[tuple[int, ...], ...]
    """This holds each seat's numbers, with zeros for the absent."""
    absent: tuple[str, ...]

    @cached_property
    def totals(self) -> list[int]:
        """Return each game's sum."""
        return [game.total(self.numbers) for game in self.mechanism.game_set.games]

    @cached_property
    def residues(self) -> tuple[int, ...]:
        return self.mechanism.game_set.residues(self.numbers)

    @cached_property
    def outcome(self) -> Outcome:
        return self.mechanism.decide(self.residues)

    @cached_property
    def steps(self) -> list[Step]:
        """Return the working, in the order of the mechanism's method."""
        known = len(self.mechanism.preview())
        working = self.mechanism.explain(self.residues)
        sums = [self._explain_sum(game) for game in self.mechanism.game_set.games if game.entries]
        if self.mechanism.method is Method.INTERLEAVED:
            turns = chain.from_iterable(zip_longest(sums, working[known:]))
            return [*working[:known], *filter(None, turns)]
        return [*working[:known], *sums, *working[known:]]

    @cached_property
    def checks(self) -> list[Check]:
        rule = self.mechanism
        return rule.check(self.outcome) + rule.check_plays(self.numbers) + rule.check_rule()

    def _explain_sum(self, game: Game) -> Step:
        total = game.total(self.numbers)
        terms = " + ".join(brief(self.numbers[seat][slot]) for seat, slot in game.entries[:12])
        terms += " + …" if len(game.entries) > 12 else ""
        if len(game.entries) < len(self.numbers):
            seats = dict.fromkeys(seat for seat, _ in game.entries)
            terms = f"{listed(self.mechanism.names[seat] for seat in seats)}: {terms}"
        return step(
            "sum",
            f"{terms} = {brief(total)}, which leaves {brief(total % game.modulus)} "
            f"modulo {brief(game.modulus)}.",
            total=write_integer(total),
        )

    def summary(self) -> dict[str, Any]:
        """Return the result without its working."""
        games = [
            {"modulus": write_integer(game.modulus), "residue": write_integer(residue)}
            for game, residue in zip(self.mechanism.game_set.games, self.residues, strict=True)
        ]
        return {"games": games, "absent": list(self.absent), "outcome": self.outcome}


def find_mechanism(key: object) -> type[Mechanism]:
    if not isinstance(key, str) or key not in MECHANISMS:
        problem = " is missing." if key is None else f": {quoted(key)} is unknown."
        raise InputError(
            f"mechanism{problem}{hint(key, MECHANISMS)} The mechanisms are {', '.join(MECHANISMS)}."
        )
    return MECHANISMS[key]


def _read_source(fields: Mapping[str, Any], kind: type[Mechanism]) -> ScenarioFields:
    declared = [*kind.option_list.fields, *(setting.name for setting in kind.settings)]
    refuse_unknown(fields, ("format", "mechanism", "players", *declared), "The scenario")
    given = read_list(fields.get("players"), "players", MAX_PLAYERS)
    if not kind.min_players <= len(given) <= kind.max_players:
        bound = "exactly" if kind.min_players == kind.max_players else "at least"
        raise InputError(
            f"players: {kind.key} needs {bound} {counted(kind.min_players, 'player')}, "
            f"not {len(given):,}."
        )
    players = [read_object(player, "Each player") for player in given]
    names = read_names([player.get("name") for player in players], "players", MAX_PLAYERS)
    allowed = ["name", *filter(None, [kind.report.field]), "numbers", "truth"]
    for name, player in zip(names, players, strict=True):
        where = f"Player {quoted(name, MAX_NAME_LENGTH)}"
        if "strategy" in player:
            raise InputError(f"{where}: a strategy goes with odds. A run needs numbers.")
        refuse_unknown(player, allowed, where)
    return ScenarioFields(fields, players, names)


def read_number(given: object, bound: int, where: str) -> int:
    number = read_integer(given, where)
    if not 0 <= number < bound:
        raise InputError(
            f"{where}: {brief(number)} is out of range. "
            f"It must be between 0 and {brief(bound - 1)}."
        )
    return number


def read_numbers(given: object, ranges: tuple[int, ...], where: str) -> tuple[int, ...]:
    values = read_list(given, where, max(MAX_OPTIONS, len(ranges)))
    if len(values) != len(ranges):
        raise InputError(f"{where}: give {counted(len(ranges), 'number')}, not {len(values)}.")
    return tuple(read_number(n, bound, where) for n, bound in zip(values, ranges, strict=True))


def read_reports(data: object) -> tuple[Mechanism, ScenarioFields]:
    """Validate all of a scenario but its numbers, whose ranges can take work to find."""
    fields = read_object(data, "A scenario")
    version = fields.get("format", FORMAT)
    if type(version) is not int or version != FORMAT:
        raise InputError(
            f"format: this mechgame reads scenarios of format {FORMAT}, not {quoted(version)}."
        )
    kind = find_mechanism(fields.get("mechanism"))
    source = _read_source(fields, kind)
    return kind(source), source


def read_scenario(data: object) -> Scenario:
    """Validate a plain scenario. Raises InputError, naming the player and the field."""
    mechanism, source = read_reports(data)
    numbers, absent = [], []
    for seat, ranges in enumerate(mechanism.game_set.ranges):
        given = source.players[seat].get("numbers")
        if given is None:
            absent.append(source.names[seat])
            numbers.append((0,) * len(ranges))
        else:
            numbers.append(read_numbers(given, ranges, source.where(seat, "numbers")))
    return Scenario(mechanism, tuple(numbers), tuple(absent))
