"""Collect the numbers that people typed in a room's finished rounds."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from operator import attrgetter
from typing import Any, NamedTuple

from mechgame.classroom.rooms.hosts import Host, played_activity
from mechgame.classroom.rooms.registry import NoRoomError, RoomRegistry
from mechgame.classroom.rooms.single_device import EXPERIMENTS
from mechgame.classroom.rounds.revealed import Revealed, picks, revealed_scenarios
from mechgame.classroom.rounds.round import Status
from mechgame.classroom.series.played import PlayedActivity
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.randomness.sequences.draws import Draw, check_draw_count, digit_draws
from mechgame.randomness.sequences.human_numbers import HumanNumbers, PlayedResidue, RoundCount
from mechgame.values.errors import InputError
from mechgame.values.exact import to_digits
from mechgame.values.origins import Origin
from mechgame.values.typed_text import name_key
from mechgame.web.database.damage import DamagedError, reading

Person = int | str
"""This is a room's member by id, or on one device the key of a name."""


class _Typed(NamedTuple):
    person: Person
    name: str
    digits: str
    bound: int


@dataclass(frozen=True, eq=False)
class _Reading:
    """All that the lab needs of one finished round or series, which never changes."""

    id: str
    typed: list[_Typed]
    residues: list[PlayedResidue]
    left_out: int


def human_numbers(
    registry: RoomRegistry,
    device: str,
    code: str | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> HumanNumbers:
    """Return the people of a room that the device hosts or, without a code, of its own rounds."""
    if code:
        with Host(registry, code, device).room():
            codes = [code]
    else:
        codes = [listing.code for listing in registry.store.list_rooms(device, personal=True)]
    return _numbers_in(registry, codes, progress)


def watched_numbers(
    registry: RoomRegistry, device: str, code: str, round_id: str
) -> tuple[HumanNumbers, bool]:
    """Return a room's numbers for a screen on its latest round, and whether a host is watching."""
    watching = hosting = False
    with suppress(NoRoomError), registry.room(code) as room:
        latest = room.round
        watching = latest is not None and (latest.id, latest.status) == (round_id, Status.FINISHED)
        if room.series:
            watching = room.series.id == round_id and not room.series.running
        hosting = device in room.hosts
    # A room that does not exist gets the same answer, so that codes cannot be tried here.
    if not watching:
        raise InputError("The room has moved on from this round.")
    return _numbers_in(registry, [code], lambda share: None), hosting


def _numbers_in(
    registry: RoomRegistry, codes: list[str], progress: Callable[[float], None]
) -> HumanNumbers:
    removed: set[Person] = set()
    hidden: set[str] = set()
    finished: list[tuple[Any, str, dict[str, Any]]] = []
    total = 0
    for code in codes:
        store = registry.store
        series = store.series.list_played(code, running_too=False)
        listings = sorted([*store.list_finished(code), *series], key=attrgetter("number"))
        total += len(listings)
        with suppress(DamagedError), registry.room(code) as room:
            removed.update(id_ for id_, member in room.members.items() if member.removed)
            hidden |= room.hidden
            known = room.readings
            finished += [(listing, code, known) for listing in listings]
    if len(codes) > 1:
        finished.sort(key=lambda entry: entry[0].created)
    # Read round by round, so that a long history never holds up the room's players.
    for done, (listing, code, known) in enumerate(finished):
        if listing.id not in known:
            progress(done / len(finished))
            with suppress(DamagedError), reading(f"Round {listing.number} ({listing.id})"):
                known[listing.id] = _read(played_activity(registry, code, listing.id))
    readings = tuple(known[listing.id] for listing, _, known in finished if listing.id in known)
    return _gather(readings, frozenset(removed), frozenset(hidden), total - len(readings))


def clear_device(registry: RoomRegistry, device: str) -> None:
    """Delete a device's own rounds and tables. Its experiments and the rooms it hosts stay."""
    for listing in registry.store.list_rooms(device, personal=True):
        if listing.title != EXPERIMENTS:
            registry.delete(listing.code)


def _shown_names(
    played_as: dict[Person, str], removed: frozenset[Person], hidden: frozenset[str]
) -> dict[Person, str]:
    """Return each person's name in the last round that they played, despite later changes.

    A removed player's nickname may be why they were removed, so it is left out like a hidden one.
    """
    names, taken, numbers = {}, set(), {"Removed": count(1), "Hidden": count(1)}
    played = set(played_as.values())
    for person, name in played_as.items():
        if why := "Removed" if person in removed else "Hidden" * (name_key(name) in hidden):
            name = next(label for k in numbers[why] if (label := f"{why} player {k}") not in played)
        while name in taken:
            name += "′"
        taken.add(name)
        names[person] = name
    return names


def _read(played: PlayedActivity) -> _Reading:
    typed, residues, left_out = [], list[PlayedResidue](), 0
    # A rival rule is played with the same numbers, which must not count twice.
    rounds = (round_ for round_ in played.rounds if not (round_.place and round_.place.rival))
    for round_, table in ((r, table) for r in rounds for table in revealed_scenarios(r)):
        for place, seat in enumerate(round_.seats[index] for index in table.seats):
            person = name_key(seat.name) if seat.member is None else seat.member
            for digits, origin, bound in picks(round_, table, place):
                if digits is None or bound == 1:
                    continue
                if origin == Origin.HUMAN:
                    typed.append(_Typed(person, seat.name, digits, bound))
                else:
                    left_out += 1
        residues += _residues(table)
    return _Reading(played.id, typed, residues, left_out)


def _residues(table: Revealed) -> Iterator[PlayedResidue]:
    scenario = table.scenario
    for game, value in zip(scenario.mechanism.game_set.games, scenario.residues, strict=True):
        origins = {table.origins[seat][slot] for seat, slot in game.entries}
        if game.modulus > 1 and Origin.HUMAN in origins:
            helped = bool(origins & {Origin.ROLLED, Origin.SIMULATED})
            yield PlayedResidue(value, game.modulus, helped)


def _free_digits(digits: str, bound: int) -> str:
    """A number as long as its bound had to stay below it, so its first digit was no free choice."""
    return digits[1:] if len(digits) == len(to_digits(bound)) else digits


@lru_cache(maxsize=8)
def _gather(
    readings: tuple[_Reading, ...], removed: frozenset[Person], hidden: frozenset[str], damaged: int
) -> HumanNumbers:
    latest = {entry.person: entry.name for played in readings for entry in played.typed}
    names = _shown_names(latest, removed, hidden)
    draws: list[Draw] = []
    counts = []
    for played in readings:
        before, long = len(draws), False
        for person, _, digits, bound in played.typed:
            if digits_to_ask(bound):
                draws += digit_draws(names[person], _free_digits(digits, bound))
                long = True
            else:
                draws.append(Draw(names[person], int(digits), bound))
        check_draw_count(len(draws))
        counts.append(RoundCount(played.id, len(draws) - before, played.left_out, long))
    residues = tuple(residue for played in readings for residue in played.residues)
    return HumanNumbers(tuple(draws), residues, tuple(counts), damaged)
