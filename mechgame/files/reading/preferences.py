"""From ballots to a scenario's rankings, and to the options or schools that they rank."""

from collections import Counter
from difflib import get_close_matches
from typing import Any

from mechgame.files.reading.ballots import Ballots
from mechgame.files.reading.column import as_unused
from mechgame.files.reading.column_map import Fix
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.header import is_numeric
from mechgame.files.reading.lists import Offer, Priorities
from mechgame.files.reading.misspellings import doubt_misspellings
from mechgame.files.reading.names import Names
from mechgame.files.reading.values import as_missing
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.option_list import Option
from mechgame.mechanisms.reading import MAX_OPTIONS
from mechgame.values.errors import InputError, quoted
from mechgame.values.words import counted, listed


def ranks_players(kind: type[Mechanism], ballots: Ballots, players: Names, is_export: bool) -> bool:
    """Return whether the players rank each other, where no list of options is given."""
    if not (kind.ranks_peers and kind.option_list.field) or is_export:
        return kind.ranks_peers
    shared = sum(players.find(cell.text) is not None for cell in ballots.options.first)
    # Players 1 to 30 who rank projects 1 to 5 share those names by accident.
    if ballots.lists_options or all(is_numeric(c.text) for c in ballots.options.first):
        return shared == len(ballots.options) == len(players)
    return 2 * shared > len(ballots.options)


def strict_rankings(
    ballots: Ballots, options: Names, among: str, reading: FileReading
) -> list[list[str]]:
    """Return each ranking in the spelling of `options`, whose order breaks ties."""
    table, notes = reading.table, reading.notes
    for cell in ballots.options.first:
        if table and options.find(cell.text) is None:
            close = get_close_matches(cell.text[:40], options.spelt()[:MAX_OPTIONS], 1)
            fixes = [Fix(f"Read it as {quoted(n)}", {"read_as": {cell.text: n}}) for n in close]
            fixes.append(as_missing(cell.text))
            if cell.row is table.header:
                fixes = [as_unused([table.columns[cell.column]])]
            with table.checking(cell, *fixes):
                options.position(cell, among)
    if table and any(options.find(cell.text) is None for cell in ballots.options.first):
        raise table.refusal()
    positions = [options.position(cell, among) for cell in ballots.options.first]
    spelt = options.spelt()
    if tied := sum(any(len(tier) > 1 for tier in tiers) for tiers in ballots.rankings):
        notes.append(
            f"Ties in {counted(tied, 'ranking')} were broken in favour of the option listed first."
        )
    return [
        [spelt[at] for tier in tiers for at in sorted(positions[option] for option in tier)]
        for tiers in ballots.rankings
    ]


def note_inferred_options(ballots: Ballots, reading: FileReading) -> None:
    if not ballots.options:
        raise InputError("Nobody in the table has ranked anything.")
    if ballots.lists_options:
        return
    reading.notes.append("The options are those that somebody ranked, in order of first mention.")
    if reading.table and not reading.table.is_export:
        doubt_misspellings(reading.table, ballots)


def option_fields(
    kind: type[Mechanism], offer: Offer, priorities: Priorities, players: Names, notes: list[str]
) -> dict[str, Any]:
    listing, options = kind.option_list, offer.names.spelt()
    if listing.priorities:
        return listing.fields_for(_schools(offer, priorities, players, notes))
    capacities = {o: c for o, c in zip(options, offer.capacities, strict=True) if c is not None}
    if capacities and listing.capacities:
        return {listing.field: options, "capacities": capacities}
    if capacities:
        notes.append(f"The capacities were not used: {kind.key} has none.")
    return {listing.field: options}


def _schools(
    offer: Offer, priorities: Priorities, players: Names, notes: list[str]
) -> list[Option]:
    share = -(-len(players) // len(offer.names))
    named = zip(offer.names.spelt(), offer.capacities, strict=True)
    schools = [Option(name, share if capacity is None else capacity) for name, capacity in named]
    if None in offer.capacities:
        notes.append(
            f"Each school without a capacity has {counted(share, 'seat')}: the students divided "
            "by the schools, rounded up."
        )
    if not priorities:
        notes.append("No priorities were given, so the lottery alone orders the students.")
    names = players.spelt()
    strangers: Counter[str] = Counter()
    for school, tiers in priorities:
        seats = [[(players.find(cell.text), cell.text) for cell in tier] for tier in tiers]
        strangers.update(text for tier in seats for seat, text in tier if seat is None)
        kept = ([names[seat] for seat, _ in tier if seat is not None] for tier in seats)
        at = offer.names.position(school, "the schools")
        schools[at] = schools[at]._replace(priorities=list(filter(None, kept)))
    if strangers:
        who = listed(map(quoted, strangers), 6)
        if not any(school.priorities for school in schools):
            raise InputError(f"The priorities name none of the players, only {who}.")
        notes.append(f"In the priorities but not among the players, so left out: {who}.")
    return schools
