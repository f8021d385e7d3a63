"""Tables are full, partners are kept or mixed as asked, and everyone has each seat in turn."""

from collections import Counter
from random import Random

import pytest

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.rounds.round import Seat
from mechgame.classroom.rounds.setup import Setup
from mechgame.classroom.series.seating import next_layout, seats_at


def rounds_of(present_by_round, mechanism="modular-game", **fields):
    activity, layout, random = Activity("A", Setup(mechanism), **fields), [], Random(1)
    for number, present in enumerate(present_by_round, 1):
        layout = next_layout(activity, layout, list(present), number, random)
        rows = ([None if m is None else Seat(f"P{m}", member=m) for m in row] for row in layout)
        yield [[seat.member for seat in seats_at(row, number)] for row in rows]


def partners(tables):
    return {frozenset(table) - {None} for table in tables}


@pytest.mark.parametrize("reshuffle", [False, True])
@pytest.mark.parametrize("size", [2, 3, 6, None])
def test_everyone_has_each_seat_equally_often(size, reshuffle):
    seats = size or 13
    rounds = list(rounds_of([range(13)] * 2 * seats, table_size=size, reshuffle=reshuffle))
    held = Counter(
        (member, seat)
        for tables in rounds
        for table in tables
        for seat, member in enumerate(table)
        if member is not None
    )
    assert held == {(member, seat): 2 for member in range(13) for seat in range(seats)}
    assert {len(table) for tables in rounds for table in tables} == {seats}
    assert all(partners(tables) == partners(rounds[0]) for tables in rounds) != bool(
        reshuffle and size
    )


def test_reshuffled_players_can_all_meet():
    rounds = rounds_of([range(6)] * 50, table_size=2, reshuffle=True)
    assert len(set().union(*map(partners, rounds))) == 15


def test_a_latecomer_fills_a_gap_and_fixed_partners_stay():
    first, second, third = rounds_of([range(5), range(7), range(1, 7)], table_size=3)
    assert all(any(old <= new for new in partners(second)) for old in partners(first))
    assert sorted(map(len, partners(second))) == [1, 3, 3]
    assert partners(third) == {table - {0} for table in partners(second)} - {frozenset()}


def test_a_whole_class_grows_and_shrinks_at_one_table():
    classes = [range(3), range(5), [0, 4], [0, 1, 4]]
    assert [sorted(table) for [table] in rounds_of(classes, rounds=4)] == list(map(list, classes))


@pytest.mark.parametrize(
    ("mechanism", "players", "sizes"), [("biased-min-work", 5, [2, 2, 2]), ("partition", 2, [4])]
)
def test_a_mechanism_has_the_table_that_it_needs(mechanism, players, sizes):
    [tables] = rounds_of([range(players)], mechanism, rounds=2)
    assert list(map(len, tables)) == sizes
