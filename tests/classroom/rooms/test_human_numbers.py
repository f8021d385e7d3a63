import gc
import weakref

import pytest

from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.human_numbers import clear_device, human_numbers
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.classroom.rounds.setup import Setup
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.option_list import Option
from mechgame.mechanisms.samples import sample
from mechgame.randomness import Draw
from mechgame.randomness.sequences.human_numbers import PlayedResidue
from mechgame.values.errors import InputError
from mechgame.values.origins import Origin, Role
from tests.randomness.rounds import any_round, current, finish, room_of, sum_game


def numbers_of(host):
    return human_numbers(host.registry, host.device, host.code)


def typed_table(modulus, **numbers):
    players = [{"name": name, "numbers": [number]} for name, number in numbers.items()]
    draft = draft_of({"mechanism": "modular-game", "modulus": modulus, "players": players})
    for player in draft.players:
        player.origins = [Origin.HUMAN]
    return draft


def test_only_what_people_typed_counts_across_moduli(registry):
    host, guests = room_of(registry, ["Ann", "Bob", "Cy"])
    sum_game(host, guests, [1, 4, None], 5)
    host.add_players(Role.SIMULATED, 1, "fixed:2")
    host.add_players(Role.TEST, 1)
    tester = Guest(registry, host.code, host.device, test_player=4)
    sum_game(host, [*guests, tester], [7, 8, 9, 5], 10, rolled=guests[:1])
    found = numbers_of(host)
    assert found.draws == (("Ann", 1, 5), ("Bob", 4, 5), ("Bob", 8, 10), ("Cy", 9, 10))
    assert found.residues == (PlayedResidue(0, 5, helped=False), PlayedResidue(1, 10, helped=True))
    assert (found.rounds, found.left_out) == (2, 3)


def test_sealed_and_cancelled_numbers_never_show(registry):
    host, guests = room_of(registry, ["Ann", "Bob"])
    sum_game(host, guests, [1, 2], 5, reveal=False)
    assert numbers_of(host).draws == ()
    host.cancel(current(host).stage)
    sum_game(host, guests, [3, 4], 5, reveal=False)
    assert numbers_of(host).draws == numbers_of(host).residues == ()
    finish(host)
    assert [draw.value for draw in numbers_of(host).draws] == [3, 4]


def test_only_the_host_reads_a_room(registry):
    host, guests = room_of(registry, ["Ann", "Bob"])
    sum_game(host, guests, [1, 2], 5)
    assert numbers_of(host).draws
    with pytest.raises(InputError, match="Only the host"):
        human_numbers(registry, guests[0].device, host.code)
    assert human_numbers(registry, host.device).draws == ()


def test_a_member_is_one_person_whatever_their_name(registry):
    host, guests = room_of(registry, ["Ann", "Bob", "Removed player 1"])
    sum_game(host, guests, [1, 2, 0], 5)
    assert numbers_of(host).draws[0].player == "Ann"
    host.remove(1)
    host.rename(0, "Bob")
    sum_game(host, guests, [3, None, None], 5)
    assert [draw[:2] for draw in numbers_of(host).draws] == [
        ("Bob", 1),
        ("Removed player 2", 2),
        ("Removed player 1", 0),
        ("Bob", 3),
    ]


def test_numbers_keep_the_names_that_they_were_played_under(registry):
    host, guests = room_of(registry, ["Ann", "Bob", "Rude"])
    sum_game(host, guests, [1, 2, 0], 5)
    for member, name in ((0, "Spare"), (1, "Ann"), (0, "Bob")):
        host.rename(member, name)
    host.hide_name("Rude")
    assert [draw.player for draw in numbers_of(host).draws] == ["Ann", "Bob", "Hidden player 1"]


def test_a_long_number_counts_digit_by_digit_with_its_zeros(registry):
    host, guests = room_of(registry, [f"P{seat}" for seat in range(10)])
    setup = Setup("random-priority", [Option("A"), Option("B")], room_for_all=True)
    any_round(host, guests, setup, lambda bound: "009876543")
    found = numbers_of(host)
    assert found.draws[:9] == tuple(Draw("P0", int(digit), 10) for digit in "009876543")
    assert len(found.draws) == 90
    assert found.residues == (PlayedResidue(10 * 9876543 % 3628800, 3628800),)


@pytest.mark.parametrize("key", MECHANISMS)
def test_every_mechanism_gives_the_numbers_that_it_asked_for(registry, key):
    host, guests = room_of(registry, ["Ann", "Bob", "Cy", "Di"])
    listing, asked = MECHANISMS[key].option_list, []
    has_options = listing.field and not listing.optional

    def highest(bound):
        asked.append(bound)
        return str(bound - 1)

    any_round(host, guests, Setup(key, list(map(Option, "XYZ" * bool(has_options)))), highest)
    found = numbers_of(host)
    assert found.draws and found.residues
    assert sorted(d[1:] for d in found.draws) == sorted((b - 1, b) for b in asked if b > 1)


def test_a_name_is_one_person_across_a_devices_pages(registry):
    first, second = (
        SingleDeviceRoom(registry, "laptop", "one"),
        SingleDeviceRoom(registry, "laptop", "two"),
    )
    first.play_table(typed_table(5, ann=1, Bob=2))
    second.play_table(typed_table(3, Bob=0, ann=2))
    again = typed_table(5, Ann=4, Bob=3)
    first.play_table(again)
    first.play_table(again)  # revealed twice, typed once
    SingleDeviceRoom(registry, "other", "one").play_table(typed_table(5, Ann=0, Cy=0))
    found = human_numbers(registry, "laptop")
    assert [draw[1:] for draw in found.draws if draw.player == "Ann"] == [(1, 5), (2, 3), (4, 5)]
    assert [residue.value for residue in found.residues] == [3, 2, 2]
    assert (len(found.draws), found.rounds, found.left_out) == (6, 4, 2)


def test_clearing_spares_rooms_and_other_devices(registry):
    host, guests = room_of(registry, ["Ann", "Bob"], "laptop")
    sum_game(host, guests, [1, 2], 5)
    SingleDeviceRoom(registry, "laptop", "voting").play_table(draft_of(sample("random-dictator")))
    SingleDeviceRoom(registry, "other", "one").play_table(typed_table(5, Ann=0, Cy=0))
    assert human_numbers(registry, "laptop").rounds == 1
    clear_device(registry, "laptop")
    assert human_numbers(registry, "laptop").rounds == 0
    assert human_numbers(registry, "other").rounds == numbers_of(host).rounds == 1


def test_a_round_is_read_once_and_forgotten_with_its_room(registry):
    host, guests = room_of(registry, ["Ann", "Bob"])
    read = []
    for _ in range(3):
        sum_game(host, guests, [1, 2], 5)
        human_numbers(registry, host.device, host.code, read.append)
    assert len(read) == 3
    assert numbers_of(host) is numbers_of(host)
    with host.room() as room:
        assert current(host).id in room.readings
    holder = weakref.ref(room)
    del room
    host.delete()
    gc.collect()
    assert holder() is None
