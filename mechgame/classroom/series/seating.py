"""Who sits with whom in each round of a series, and in which seat."""

from collections.abc import Sequence
from itertools import count
from random import Random, SystemRandom

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.rounds.round import Seat
from mechgame.classroom.rounds.simulated import UNIFORM
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.values.origins import Role
from mechgame.values.typed_text import name_key

Layout = list[list[int | None]]
"""This is a row of members for each table, with None where a simulated partner fills in.

A member keeps their column, and the seats turn under the columns by one each round.
"""

_RANDOM = SystemRandom()


def _table_size(activity: Activity, players: int) -> int:
    """A mechanism's own limits go before the activity's wish."""
    kinds = [find_mechanism(key) for key in (activity.setup.mechanism, activity.rival) if key]
    fixed = next((kind.table_size for kind in kinds if kind.table_size), None)
    return fixed or max(activity.table_size or players, *(kind.min_players for kind in kinds))


def next_layout(
    activity: Activity,
    before: Layout,
    present: Sequence[int],
    round_number: int,
    random: Random = _RANDOM,
) -> Layout:
    """Return a round's tables. Latecomers take the places of simulated partners first."""
    size = _table_size(activity, len(present))
    # Players in one column never meet, so columns are drawn afresh after each full turn of seats.
    if activity.reshuffle and (round_number - 1) % size == 0:
        before = []
    here, seated = set(present), {member for row in before for member in row}
    rows = [[member if member in here else None for member in row] for row in before]
    rows = [row for row in rows if any(member is not None for member in row)]
    if len(rows) == 1 and len(rows[0]) != size:  # The whole class has grown or shrunk.
        staying = [member for member in rows[0] if member is not None]
        rows = [[*staying, *[None] * (size - len(staying))]]
    waiting = [member for member in present if member not in seated]
    random.shuffle(waiting)
    gaps = sum(row.count(None) for row in rows)
    rows += ([None] * size for _ in range(gaps, len(waiting), size))
    arrivals = iter(waiting)
    rows = [[next(arrivals, None) if member is None else member for member in row] for row in rows]
    if activity.reshuffle:
        columns = (random.sample(column, len(column)) for column in zip(*rows, strict=True))
        rows = [list(row) for row in zip(*columns, strict=True)]
    return [row for row in rows if any(member is not None for member in row)]


def seats_at(row: Sequence[Seat | None], round_number: int) -> list[Seat]:
    """Return a table's seats in this round's order, with a simulated partner in each gap."""
    taken = {name_key(seat.name) for seat in row if seat}
    free = (name for k in count(1) if name_key(name := f"Partner {k}") not in taken)
    seats = [seat or Seat(next(free), Role.SIMULATED, UNIFORM) for seat in row]
    turn = (round_number - 1) % len(seats)
    return seats[turn:] + seats[:turn]
